// The values of numbers, characters and strings as C writes them.

import { quoted } from '../../core/refusal';
import { type Constant, converted } from '../arithmetic';
import { Problem } from '../listing';
import { CHAR, DOUBLE, FLOAT, INT, LONG, type NumberType, UNSIGNED, UNSIGNED_LONG } from '../types';
import type { Token } from './tokens';

export interface Literal {
  readonly type: NumberType;
  readonly value: Constant;
}

const WHOLE = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/;
const DECIMAL_FRACTION = /^((?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[-+]?\d+)?)([fl]?)$/;
const HEX_FRACTION = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)([fl]?)$/;

function wholeNumber(token: Token, digits: string, suffix: string): Literal {
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const mayBeUnsigned = suffix.includes('u') || digits.startsWith('0');
  const type = [INT, UNSIGNED, LONG, UNSIGNED_LONG].find(
    (type) =>
      (type.size === 8 || !suffix.includes('l')) &&
      (type.signed ? !suffix.includes('u') : mayBeUnsigned || type.size === 8) &&
      converted(value, type) === value,
  );
  if (!type) throw new Problem(token, `${quoted(token.text)} does not fit in 64 bits; use a smaller number.`);
  return { type, value };
}

export function numberOf(token: Token): Literal {
  const text = token.text.toLowerCase();
  const whole = WHOLE.exec(text);
  if (whole) return wholeNumber(token, whole[1], whole[2]);
  const [decimal, hex] = [DECIMAL_FRACTION.exec(text), HEX_FRACTION.exec(text)];
  const suffix = decimal?.[2] ?? hex?.[4];
  if (suffix === undefined) throw new Problem(token, `${quoted(token.text)} is no number; write 42, 0x2a or 4.2.`);
  if (suffix === 'l') throw new Problem(token, 'long double is not supported; leave out the L.');
  const value = hex
    ? Number.parseInt(`0${hex[1]}${hex[2]}`, 16) * 2 ** (Number(hex[3]) - 4 * hex[2].length)
    : Number(decimal?.[1]);
  const type = suffix === 'f' ? FLOAT : DOUBLE;
  return { type, value: converted(value, type) };
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** The bytes between the quotes, in UTF-8. */
export function bytesOf({ text }: Token): number[] {
  const pieces = text.slice(1, -1).matchAll(/\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|(.))|[^\\]+/gsu);
  return [...pieces].flatMap(([piece, octal, hex, unicode, letter]) => {
    if (octal || hex) return [Number.parseInt(octal ?? hex.slice(-2), octal ? 8 : 16) & 255];
    if (letter && Object.hasOwn(ESCAPES, letter)) return [ESCAPES[letter]];
    return [...Buffer.from(unicode ? String.fromCharCode(Number.parseInt(unicode, 16)) : (letter ?? piece))];
  });
}

export function characterOf(token: Token): Literal {
  const bytes = bytesOf(token);
  if (bytes.length === 1) return { type: INT, value: converted(BigInt(bytes[0]), CHAR) };
  throw new Problem(token, `${token.text.slice(0, 40)} is not one character; a string takes double quotes.`);
}
