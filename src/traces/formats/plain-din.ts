// Nearly every line of a real din trace is a digit, a blank and bare hex. A loop that knows only such
// lines reads them several times as fast, and leaves any other line to the general reader.

import type { Batch } from '../batch';
import { type Cursor, DIGITS } from '../cursor';

enum Line {
  End = 10,
  Blank = 32,
  /** 13 hex digits stay below 2^53. */
  MostDigits = 13,
  /** The loop reads no further than this from a line's start. */
  Reach = 24,
}

/** The value of two hex digits by their two bytes; -1 for any other two bytes. */
const PAIRS = new Int16Array(2 ** 16).fill(-1);
const DIGIT_BYTES = Buffer.from('0123456789abcdefABCDEF');
for (const high of DIGIT_BYTES)
  for (const low of DIGIT_BYTES) PAIRS[(high << 8) | low] = 16 * DIGITS[high] + DIGITS[low];

export function readPlainDin(cursor: Cursor, batch: Batch, kinds: Uint8Array, word: number): void {
  const { view } = cursor;
  const pairs = PAIRS;
  const last = view.byteLength - Line.Reach;
  let { at, line } = cursor;
  while (at < last && !batch.full) {
    const start = view.getUint16(at);
    const label = (start >> 8) ^ 48;
    if (label >= kinds.length || (start & 255) !== Line.Blank) break;
    const first = at + 2;
    let end = first;
    let address = 0;
    let four = view.getInt32(end);
    while (four >>> 24 !== Line.End && end - first <= Line.MostDigits) {
      const value = (pairs[four >>> 16] << 8) | pairs[four & 0xffff];
      if (value < 0) break;
      address = address * 2 ** 16 + value;
      end += 4;
      four = view.getInt32(end);
    }
    for (; four >>> 24 !== Line.End && DIGITS[four >>> 24] < 16; four <<= 8, end++)
      address = address * 16 + DIGITS[four >>> 24];
    if (four >>> 24 !== Line.End || end === first || end - first > Line.MostDigits) break;
    batch.add(kinds[label], address - (address & (word - 1)), word, line++);
    at = end + 1;
  }
  cursor.skipTo(at, line);
}
