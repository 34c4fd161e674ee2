// Nearly every line of a real din trace is a digit, a blank and bare hex. A loop that knows only such
// lines reads them three times as fast, and leaves any other line to the general reader.

import type { Batch } from '../batch';
import { type Cursor, DIGITS } from '../cursor';

const LF = 10;
const SPACE = 32;
/** 13 hex digits stay below 2^53. */
const MOST_DIGITS = 13;

export function readPlainDin(cursor: Cursor, batch: Batch, kinds: Uint8Array, word: number): void {
  const { bytes } = cursor;
  const digits = DIGITS;
  let { at, line } = cursor;
  while (at + 2 < bytes.length && !batch.full) {
    const label = digits[bytes[at]];
    if (label >= kinds.length || bytes[at + 1] !== SPACE) break;
    let end = at + 2;
    let high = 0;
    let low = 0;
    for (let digit = digits[bytes[end]]; digit < 16; digit = digits[bytes[++end]]) {
      high = (high << 4) | (low >>> 28);
      low = (low << 4) | digit;
    }
    if (bytes[end] !== LF || end === at + 2 || end > at + 2 + MOST_DIGITS) break;
    batch.add(kinds[label], high * 2 ** 32 + ((low & -word) >>> 0), word, line++);
    at = end + 1;
  }
  cursor.skipTo(at, line);
}
