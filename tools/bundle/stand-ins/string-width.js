// For string-width, whose emoji pattern takes longer to compile than Node takes to start.
// It is loaded when the first text that is not plainly narrow needs it.

import { NARROW, unstyled } from '../../../src/dashboard/drawing/patterns';

export default function stringWidth(text, options) {
  const plain = unstyled(text);
  return NARROW.test(plain) ? plain.length : require('string-width').default(text, options);
}
