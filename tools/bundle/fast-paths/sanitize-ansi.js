// Ink tokenizes each text twice a frame, to drop the escapes that are no styles. Most texts have none.

import inkSanitizeAnsi from 'original:sanitize-ansi.js';
import { unstyled } from '../../../src/dashboard/drawing/patterns';

const CONTROL = /[^\n\x20-\x7e\xa0-\uffff]/;

export default function sanitizeAnsi(text) {
  return CONTROL.test(unstyled(text)) ? inkSanitizeAnsi(text) : text;
}
