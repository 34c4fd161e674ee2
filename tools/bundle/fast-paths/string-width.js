// string-width goes by graphemes, and its emoji pattern takes longer to compile than Node takes to start.

import { NARROW, unstyled } from '../../../src/dashboard/drawing/patterns';

export default function stringWidth(text, options) {
  const plain = typeof text === 'string' && options === undefined ? unstyled(text) : null;
  return plain !== null && NARROW.test(plain) ? plain.length : require('original:index.js').default(text, options);
}
