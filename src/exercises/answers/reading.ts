// Finding the numbers in a reply, whether it is bare or copied from one of memsim's own lines.

/** Without what an editor or Markdown adds. */
export function tidied(reply: string): string {
  return reply
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\\`"“”\p{Cf}]|\*\*|(?<![\da-z])_+|_+(?![\da-z])/gu, '')
    .replace(/\b0×(?=[\da-f])/g, '0x')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A number's other form or a block's size, in brackets after it. */
export const withoutAsides = (reply: string) => reply.replace(/(?<=[\w%\]] ?)\([^()]*\)/g, ' ');

/** What a sum or a translation comes to. */
export const outcomeOf = (reply: string) => reply.split(/=|→|->|≈/).at(-1) ?? '';

/** Without numbers such as `frame 2`, which the label shows to be something else. */
export const withoutLabelled = (reply: string, labels: string) =>
  reply.replace(new RegExp(`\\b(?:${labels}) ?[=:]? ?(?:0x[\\da-f]+|\\d+)\\b`, 'g'), ' ');

const NUMERAL = /(?<![\w.])(?:(?<!\S)-)?(?:0x[\da-f]+|0b[01]+|\d+(?:\.\d+)?|\.\d+)/g;
/** Hex without its 0x is plain where it has both a digit and a letter. */
const BARE_HEX = /\b(?!0b[01]+\b)(?=[\da-f]*\d)(?=[\da-f]*[a-f])[\da-f]+\b/g;

export const numeralsIn = (reply: string): string[] => reply.match(NUMERAL) ?? [];

/** The numbers in a reply, in decimal, hex or binary. Words between them are skipped. */
export const numbersIn = (reply: string) => numeralsIn(reply).map(Number);

export const withHexMarked = (reply: string) => reply.replace(BARE_HEX, '0x$&');

/** For a reply of one number: 10,000 is grouped, and 24,5 has a decimal comma. */
export const withPlainDecimals = (reply: string) =>
  reply.replace(/\b\d{1,3}(,\d{3})+\b/g, (digits) => digits.replaceAll(',', '')).replace(/(\d),(\d)/g, '$1.$2');

const SIZE = /\b\d[\d,]*(?: b| ?[kmgt]ib| ?bytes?)\b|\(\d+b\)|\b\d+b(?= at\b)/g;
/** A dash may also part a list, but a block's last byte is odd and its first is not. */
const RANGE_END = /(?<=[\da-f]) ?(?:(?:\.\.+|\bto\b) ?\d\w*|[-–—] ?(?:0x[\da-f]*[13579bdf]|\d*[13579])\b)/g;

/** The addresses in a reply, without the sizes, ends and names that memsim prints beside them. */
export function addressesIn(reply: string): string[] {
  const bare = withoutLabelled(withoutAsides(reply).replace(SIZE, ' '), 'id|size|order|page|frame|segment|offset');
  return numeralsIn(withHexMarked(bare).replace(RANGE_END, ' '));
}

/** Null unless the reply has one number, though it may have it in two forms. */
export function isOnly(numbers: readonly number[], expected: number | null): boolean | null {
  return new Set(numbers).size === 1 ? numbers[0] === expected : null;
}

export const isBinary = (numeral: string) => /^[01]+$/.test(numeral);

/**
 * Bare noughts and ones are binary if they fill the field, as memsim prints it, or are too large for it in decimal.
 * Neither can be mistaken: 10 in a field of two bits cannot be ten.
 */
export function isPlainlyBinary(numeral: string, bits: number): boolean {
  return isBinary(numeral) && numeral.length > 1 && (numeral.length >= bits || Number(numeral) >= 2 ** bits);
}
