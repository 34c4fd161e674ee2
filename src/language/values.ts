// Numbers, sizes, blocks and addresses as people write them.

import { aimAt, type BlockRef } from '../core/blocks';
import type { Machine } from '../core/machine';
import { quoted, Refusal } from '../core/refusal';

/** The words are wrong for the command, so the refusal gains its usage. */
export class Misuse extends Refusal {}

export const UNIT = /^(?:b|bytes?|([kmgt])(?:i?b)?)$/i;
export const NAME = /^\p{L}[\p{L}\p{N}_]*$/u;
const PLAIN = /^\d{1,15}$/;
const WHOLE = /^(?:0x[\da-f]+|0b[01]+|\d+|[1-9]\d{0,2}(?:,\d{3})+)$/i;

function exact(value: number, word: string): number {
  if (Number.isSafeInteger(value)) return value;
  throw new Misuse(`${quoted(word)} is too large; numbers stop below 2^53.`);
}

function notANumber(word: string, what: string): Misuse {
  if (/^-\.?\d/.test(word)) return new Misuse(`The ${what} cannot be negative, and ${quoted(word)} is.`);
  if (/^\d*[.,]\d+[a-z]*$/i.test(word)) return new Misuse(`The ${what} must be a whole number, not ${quoted(word)}.`);
  const hint = /^[\da-f]+$/i.test(word) && /\d/.test(word) ? `; for hex, write 0x${word.slice(0, 16)}` : '';
  return new Misuse(`The ${what} must be a number, such as 64 or 0x40, not ${quoted(word)}${hint}.`);
}

export function parseNumber(word: string, what: string): number {
  if (PLAIN.test(word)) return Number(word);
  if (!WHOLE.test(word)) throw notANumber(word, what);
  return exact(Number(word.replaceAll(',', '')), word);
}

/** A number, or a decimal number with a unit; the units are powers of 1024. */
export function parseSize(word: string, what: string): number {
  if (PLAIN.test(word)) return Number(word);
  const [, digits = '', suffix = ''] = WHOLE.test(word) ? [] : (/^([\d,]+)([a-z]+)$/i.exec(word) ?? []);
  const unit = UNIT.exec(suffix);
  if (!unit || !WHOLE.test(digits)) return parseNumber(word, what);
  const power = unit[1] ? 'kmgt'.indexOf(unit[1].toLowerCase()) + 1 : 0;
  return exact(parseNumber(digits, what) * 1024 ** power, word);
}

export function parseBlock(word: string): BlockRef {
  if (PLAIN.test(word)) return { id: Number(word) };
  if (NAME.test(word)) return { name: word };
  if (/^0x/i.test(word)) return { address: parseNumber(word, 'address') };
  if (/^(@|id=)?-?[\d.]/i.test(word)) return { id: parseNumber(word.replace(/^(@|id=)/i, ''), 'id') };
  throw new Misuse(`${quoted(word)} is no block; give an id (2), a name (A) or a start address (0x64).`);
}

/** An address, or an offset into a block. */
export interface Place {
  readonly block: BlockRef | null;
  readonly offset: number;
}

export function parsePlace(word: string): Place {
  if (PLAIN.test(word)) return { block: null, offset: Number(word) };
  const [, base, sign, offset] = /^(@\d+|\p{L}[\p{L}\p{N}_]*)(?:([+-])(.+))?$/u.exec(word) ?? [];
  if (base === undefined) return { block: null, offset: parseSize(word, 'address') };
  const distance = offset === undefined ? 0 : parseSize(offset, 'offset');
  return { block: parseBlock(base), offset: sign === '-' ? -distance : distance };
}

/** Lets a comparison swap a block for the one that the same request made in its own run. */
export type ResolveBlock = (block: BlockRef) => BlockRef;

export const asWritten: ResolveBlock = (block) => block;

export function addressOf(machine: Machine, { block, offset }: Place, resolve: ResolveBlock): number {
  return block ? aimAt(machine, resolve(block)) + offset : offset;
}
