// A trace has millions of lines but few shapes: only the address changes, and in Pin's the instruction's too.
//
//     0x401135:   " R 0x"   7ffd1159   ",8\n"
//     skipped     lead      digits     tail
//
// The general reader teaches what each lead and tail mean. This loop then reads lines of those shapes several
// times as fast, in any format, and leaves every other line to the general reader.

import { type Batch, FULL, MODIFY, SKIPPED_INSTRUCTION } from '../batch';
import { type Cursor, DIGITS } from '../cursor';
import type { Fields } from './fields';

// Enums, since the bundler inlines them.
enum Byte {
  LF = 10,
  CR = 13,
  Blank = 32,
  Hash = 35,
}

enum Longest {
  Skipped = 24,
  Lead = 8,
  Digits = 16,
  Tail = 12,
  /** The loop reads no further than this from a line's start. */
  Reach = 72,
}

/** A shape's entry in a table. Its lead and tail are held four bytes a cell, with zeros after their ends. */
enum Entry {
  Lead = 0,
  LeadRest = 1,
  Tail = 2,
  TailMiddle = 3,
  TailEnd = 4,
  /** The tail's length, the kind and the core, a byte each from the lowest. 0 marks an empty entry. */
  Meaning = 5,
  Size = 6,
  Width = 8,
  Bits = 12,
}

/** How many lines in a row may have leads of other lengths before the loop turns to one of those. */
const PATIENCE = 16;

/** The value of two hex digits by their two bytes, the first lowest; -1 for any other two bytes. */
const PAIRS = new Int16Array(2 ** 16).fill(-1);
const DIGIT_BYTES = [...'0123456789abcdefABCDEF'].map((digit) => digit.charCodeAt(0));
for (const high of DIGIT_BYTES) {
  for (const low of DIGIT_BYTES) PAIRS[high | (low << 8)] = 16 * DIGITS[high] + DIGITS[low];
}

/** Only a blank, a sign or 0x ends a lead whatever digit follows. */
const ENDS_LEAD = new Set([...' \txX,;|"'].map((sign) => sign.charCodeAt(0)));

/** Keeps the first `count` of four bytes. */
const firstBytes = (count: number) => (count >= 4 ? -1 : (1 << (8 * Math.max(0, count))) - 1);

/** The lowest bit set is the top bit of the first LF among four bytes; 0 if there is none. */
function lineEnds(four: number): number {
  const zeroAtEnds = four ^ 0x0a0a0a0a;
  return (zeroAtEnds - 0x01010101) & ~zeroAtEnds & 0x80808080;
}

/** Likewise for the first blank, control or byte past ASCII. */
const fieldEnds = (four: number) => ((four - 0x21212121) | four) & 0x80808080;

/** Four bytes up to and with the first of these ends, or all four. */
const upTo = (four: number, ends: number) => four & (ends ^ ((ends - 1) | 0));

function entryOf(lead: number, leadRest: number, tail: number, tailRest: number): number {
  const mixed =
    Math.imul(lead ^ Math.imul(leadRest, 31), 0x2c1b3c6d) ^ Math.imul(tail ^ Math.imul(tailRest, 131), 0x01000193);
  return (Math.imul(mixed, 0x9e3779b1) >>> (32 - Entry.Bits)) * Entry.Width;
}

export class KnownShapes {
  /** By the length of the lead. */
  private readonly tables: Int32Array[] = [];
  private leadLength = -1;
  private patience = 0;

  /** `wordMask` has the low bits that an address loses. */
  constructor(
    private readonly skipsField: boolean,
    private readonly wordMask: number,
  ) {}

  /** Remembers the shape of the line that the cursor is on, if it is short enough. */
  learn({ bytes, view, lineStart }: Cursor, { digitsAt, digitsEnd, kind, size, core }: Fields): void {
    let start = lineStart;
    while (this.skipsField && bytes[start] > Byte.Blank && bytes[start] < 128) start++;
    const length = digitsAt - start;
    if (length < 0 || length > Longest.Lead || size >= 2 ** 31 || digitsEnd + Longest.Reach > bytes.length) return;
    if (this.skipsField && start === lineStart) return;
    if (length > 0 && !ENDS_LEAD.has(bytes[digitsAt - 1])) return;
    let end = digitsEnd;
    while (bytes[end] !== Byte.LF && bytes[end] !== Byte.CR) end++;
    if (bytes[end] === Byte.CR) end++;
    const tailLength = end + 1 - digitsEnd;
    if (tailLength > Longest.Tail || bytes[end] !== Byte.LF) return;
    if (length !== this.leadLength && this.patience-- > 0) return;
    this.leadLength = length;
    this.patience = PATIENCE;
    const cell = (from: number, count: number) => view.getInt32(from, true) & firstBytes(count);
    const [lead, leadRest] = [cell(start, length), cell(start + 4, length - 4)];
    const [tail, middle, last] = [0, 4, 8].map((offset) => cell(digitsEnd + offset, tailLength - offset));
    const meaning = tailLength | (kind << 8) | (core << 16);
    this.tables[length] ??= new Int32Array(Entry.Width << Entry.Bits);
    this.tables[length].set(
      [lead, leadRest, tail, middle, last, meaning, size],
      entryOf(lead, leadRest, tail, middle ^ last),
    );
  }

  read(cursor: Cursor, batch: Batch): void {
    const { leadLength, skipsField, wordMask } = this;
    if (leadLength < 0) return;
    const table = this.tables[leadLength];
    const { view } = cursor;
    const { kinds, subjects, sizes, coreColumn, lines } = batch;
    const pairs = PAIRS;
    const digits = DIGITS;
    const leadMask = firstBytes(leadLength);
    const leadRestMask = firstBytes(leadLength - 4);
    const last = view.byteLength - Longest.Reach;
    let { at, line } = cursor;
    let { length } = batch;
    let skipped = 0;
    while (at < last && length < FULL) {
      let start = at;
      if (skipsField) {
        let ends = fieldEnds(view.getInt32(start, true));
        if ((ends & 0x80) !== 0 || view.getUint8(start) === Byte.Hash) break;
        while (ends === 0 && start - at < Longest.Skipped) {
          start += 4;
          ends = fieldEnds(view.getInt32(start, true));
        }
        if (ends === 0) break;
        start += (31 - Math.clz32(ends & -ends)) >> 3;
      }

      const first = start + leadLength;
      let end = first;
      let address = 0;
      let four = view.getInt32(end, true);
      let value = (pairs[four & 0xffff] << 8) | pairs[four >>> 16];
      while (value >= 0 && end - first < Longest.Digits) {
        address = address * 2 ** 16 + value;
        end += 4;
        four = view.getInt32(end, true);
        value = (pairs[four & 0xffff] << 8) | pairs[four >>> 16];
      }
      for (let digit = digits[four & 255]; digit < 16 && end - first < Longest.Digits; digit = digits[four & 255]) {
        address = address * 16 + digit;
        four = view.getInt32(++end, true);
      }

      let ends = lineEnds(four);
      const tail = upTo(four, ends);
      let middle = 0;
      let tailEnd = 0;
      if (ends === 0) {
        four = view.getInt32(end + 4, true);
        ends = lineEnds(four);
        middle = upTo(four, ends);
        four = view.getInt32(end + 8, true);
        if (ends === 0) tailEnd = upTo(four, lineEnds(four));
      }
      const lead = view.getInt32(start, true) & leadMask;
      const leadRest = view.getInt32(start + 4, true) & leadRestMask;
      const entry = entryOf(lead, leadRest, tail, middle ^ tailEnd);
      const meaning = table[entry | Entry.Meaning];
      const differs =
        (table[entry | Entry.Lead] ^ lead) |
        (table[entry | Entry.LeadRest] ^ leadRest) |
        (table[entry | Entry.Tail] ^ tail) |
        (table[entry | Entry.TailMiddle] ^ middle) |
        (table[entry | Entry.TailEnd] ^ tailEnd);
      if (differs !== 0 || meaning === 0 || end === first || address >= 2 ** 53) break;

      at = end + (meaning & 255);
      const kind = (meaning >> 8) & 255;
      if (kind === MODIFY) {
        batch.length = length;
        batch.add(kind, address, table[entry | Entry.Size], line++, meaning >> 16);
        length = batch.length;
        continue;
      }
      kinds[length] = kind;
      subjects[length] = wordMask === 0 ? address : address - (address & wordMask);
      sizes[length] = table[entry | Entry.Size];
      coreColumn[length] = meaning >> 16;
      lines[length] = line++;
      // The next entry overwrites a skipped one, with no branch to guess.
      const isSkipped = ((kind ^ SKIPPED_INSTRUCTION) - 1) >>> 31;
      skipped += isSkipped;
      length += 1 - isSkipped;
    }
    if (line > cursor.line) this.patience = PATIENCE;
    batch.length = length;
    batch.skippedInstructions += skipped;
    cursor.skipTo(at, line);
  }
}
