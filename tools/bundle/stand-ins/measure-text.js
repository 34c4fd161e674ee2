// For Ink's measure-text.js, which keeps every text that it has ever measured.

import stringWidth from './string-width.js';

export default function measureText(text) {
  const lines = text === '' ? [] : text.split('\n');
  return { width: Math.max(0, ...lines.map((line) => stringWidth(line))), height: lines.length };
}
