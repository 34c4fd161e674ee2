// As string-width.js, for the older version under wrap-ansi, which takes a few narrow signs for emoji.

import { NARROW, unstyled } from '../../../src/dashboard/drawing/patterns';

const EMOJI = /[©®↔-↙↩↪▪▫▶◀◻◼]/;

export default function stringWidth(text, options) {
  const plain = typeof text === 'string' && options === undefined ? unstyled(text) : null;
  const isQuick = plain !== null && NARROW.test(plain) && !EMOJI.test(plain);
  return isQuick ? plain.length : require('original:index.js').default(text, options);
}
