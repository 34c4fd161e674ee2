import { LIMITS } from '../core/limits';
import { Refusal } from '../core/refusal';
import { LINE_TOO_LONG } from '../input/source';
import { linesOf } from '../input/text';

const [TAB, LF, CR, SPACE, HASH, ZERO, SEMICOLON] = [9, 10, 13, 32, 35, 48, 59];
const LOWER_CASE = 0x20;

export const code = (letter: string) => letter.charCodeAt(0);
const LETTER_X = code('x');

/** Each byte's value as a digit; 255 for the rest. */
export const DIGITS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const value = Number.parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? 255 : value;
});

/** 1 to 26 for a letter in either case; 0 for the rest. */
export const LETTERS = Uint8Array.from({ length: 256 }, (_, byte) =>
  /[a-z]/i.test(String.fromCharCode(byte)) ? byte & 31 : 0,
);

/** A word of up to 11 letters as one number, so that reading it makes no string. */
export const wordKey = (word: string) => [...word].reduce((key, letter) => key * 27 + LETTERS[code(letter)], 0);

export const NONE = -1;

/** Blanks that editors leave: no-break spaces, a byte-order mark, a zero-width space, form feed, Ctrl-Z. */
const ODD_BLANKS = [[0xc2, 0xa0], [0xa0], [0xef, 0xbb, 0xbf], [0xe2, 0x80, 0x8b], [0x0c], [0x1a]];

/** The line is not a record of the trace's format. */
export class Malformed extends Refusal {}

/** Reads the fields of a trace straight from its bytes, which must end with a line end. */
export class Cursor {
  bytes: Uint8Array = new Uint8Array(0);
  /** The same bytes, to read several at a time. */
  view: DataView = new DataView(this.bytes.buffer);
  at = 0;
  /** Counts from 1. */
  line = 1;
  lineStart = 0;
  /** Where the digits of the latest number began, if it was hex. */
  hexDigitsAt = NONE;

  start(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.at = 0;
    this.lineStart = 0;
  }

  /** Skips blanks, and returns the byte after them. */
  peek(): number {
    const { bytes } = this;
    let byte = bytes[this.at];
    while (byte === SPACE || byte === TAB) byte = bytes[++this.at];
    return byte > 127 || (byte < SPACE && byte !== LF && byte !== CR) ? this.skipOddBlank() : byte;
  }

  /** True when only blanks or a comment are left on the line. */
  atLineEnd(): boolean {
    const byte = this.peek();
    return byte === LF || byte === CR || byte === HASH;
  }

  /** True when only blanks are left on the line. */
  atLineBreak(): boolean {
    const byte = this.peek();
    return byte === LF || byte === CR;
  }

  /** Takes the next byte if it is this sign, or this letter in either case. */
  take(expected: number): boolean {
    const byte = this.peek();
    const found = byte === expected || (byte > SPACE && (byte | LOWER_CASE) === expected);
    if (found) this.at++;
    return found;
  }

  /** Takes the letters that follow, and returns their `wordKey`. */
  word(): number {
    let key = 0;
    for (let letter = LETTERS[this.peek()]; letter > 0; letter = LETTERS[this.bytes[++this.at]])
      key = key * 27 + letter;
    return key;
  }

  /** A number in this radix, or in hex after `0x`; `NONE` if there is none. Blanks may pad it after the `0x`. */
  number(radix: number): number {
    const { bytes } = this;
    const prefixed = this.peek() === ZERO && (bytes[this.at + 1] | LOWER_CASE) === LETTER_X;
    if (prefixed) {
      this.at += 2;
      this.peek();
    }
    const base = prefixed ? 16 : radix;
    const first = this.at;
    let at = first;
    let value = 0;
    for (let digit = DIGITS[bytes[at]]; digit < base; digit = DIGITS[bytes[++at]]) value = value * base + digit;
    if (at === first) return NONE;
    if (value >= 2 ** 53) throw new Refusal('A number of 2^53 or more cannot be held exactly; mask its top bits.');
    this.at = at;
    this.hexDigitsAt = base === 16 ? first : NONE;
    return value;
  }

  /** Whether what was just read is followed by a blank, a semicolon or the line's end. */
  endsField(): boolean {
    const { at } = this;
    return this.bytes[at] <= SPACE || this.bytes[at] === SEMICOLON || this.atLineEnd() || this.at > at;
  }

  /** Goes on to the next blank or line end. */
  skipField(): void {
    const { bytes } = this;
    this.peek();
    while (bytes[this.at] > SPACE && bytes[this.at] !== 0xc2 && bytes[this.at] !== 0xa0) this.at++;
  }

  nextLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    if (at - this.lineStart > LIMITS.lineBytes) throw new Refusal(LINE_TOO_LONG);
    if (bytes[at++] === CR && at < bytes.length && bytes[at] === LF) at++;
    this.skipTo(at, this.line + 1);
  }

  /** Goes on from the start of a later line. */
  skipTo(at: number, line: number): void {
    this.at = at;
    this.lineStart = at;
    this.line = line;
  }

  /** Without its end, and cut off just past the limit. */
  wholeLine(): string {
    const { bytes, lineStart } = this;
    let end = lineStart;
    while (bytes[end] !== LF && bytes[end] !== CR && end - lineStart <= LIMITS.lineBytes) end++;
    return linesOf(bytes.subarray(lineStart, end))[0] ?? '';
  }

  lineText(): string {
    return this.wholeLine().trim();
  }

  private skipOddBlank(): number {
    const blank = ODD_BLANKS.find((odd) => odd.every((byte, index) => this.bytes[this.at + index] === byte));
    if (!blank) return this.bytes[this.at];
    this.at += blank.length;
    // The bound keeps a line of nothing but odd blanks from overflowing the stack.
    return this.at - this.lineStart < 256 ? this.peek() : this.bytes[this.at];
  }
}
