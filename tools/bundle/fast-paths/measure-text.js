// Ink keeps every text that it has ever measured, which in a long lecture is hundreds of megabytes.

import inkMeasureText from 'original:measure-text.js';
import { NARROW, unstyled } from '../../../src/dashboard/drawing/patterns';

export default function measureText(text) {
  const lines = unstyled(text).split('\n');
  if (text === '' || !lines.every((line) => NARROW.test(line))) return inkMeasureText(text);
  return { width: lines.reduce((widest, line) => Math.max(widest, line.length), 0), height: lines.length };
}
