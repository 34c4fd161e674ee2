// Numbers in registers. An integer past 2^53 is the nearest double, with its low 32 bits beside it.

import { type Constant, converted, INTEGER_OPERATIONS, OPERATORS } from './arithmetic';
import { LONG, NUMBER_TYPES, type NumberType, UNSIGNED_LONG } from './types';

const EXACT = 2 ** 53;
const WORD = 2 ** 32;

const isExact = (value: number) => value < EXACT && value > -EXACT;

export const lowWord = (registers: Float64Array, at: number) =>
  isExact(registers[at]) ? registers[at] >>> 0 : registers[at + 1];

export const highWord = (registers: Float64Array, at: number) =>
  Math.round((registers[at] - lowWord(registers, at)) / WORD);

export function setWords(registers: Float64Array, at: number, high: number, low: number, signed: boolean): void {
  registers[at] = (signed ? high | 0 : high >>> 0) * WORD + (low >>> 0);
  registers[at + 1] = low >>> 0;
}

const integerAt = (registers: Float64Array, at: number) =>
  (BigInt(highWord(registers, at)) << 32n) + BigInt(lowWord(registers, at));

export const numberAt = (registers: Float64Array, at: number, type: NumberType): Constant =>
  type.kind === 'float' ? registers[at] : integerAt(registers, at);

export function setNumber(registers: Float64Array | number[], at: number, value: Constant): void {
  registers[at] = Number(value);
  registers[at + 1] = typeof value === 'bigint' ? Number(BigInt.asUintN(32, value)) : 0;
}

export function convert(registers: Float64Array, to: number, from: number, toKind: number, fromKind: number): void {
  const type = NUMBER_TYPES[toKind];
  const source = NUMBER_TYPES[fromKind];
  const value = registers[from];
  if (type.kind === 'float' && (source.kind === 'float' || isExact(value))) {
    registers[to] = Math.fround(value);
  } else if (type.kind === 'integer' && (source.kind === 'integer' || Math.abs(value) < 2 ** 31)) {
    const whole = source.kind === 'integer';
    const low = whole ? lowWord(registers, from) : value | 0;
    const spare = 32 - type.size * 8;
    if (type.size === 8) setWords(registers, to, whole ? highWord(registers, from) : low >> 31, low, type.signed);
    else registers[to] = type.signed ? (low << spare) >> spare : (low << spare) >>> spare;
  } else {
    setNumber(registers, to, converted(numberAt(registers, from, source), type));
  }
}

export function orderOfLongs(registers: Float64Array, left: number, right: number): number {
  const apart = registers[left] - registers[right];
  return Math.sign(apart || (lowWord(registers, left) - lowWord(registers, right)) | 0);
}

/** The result where doubles give it exactly, and else NaN or a number past 2^53. */
function roughly(operator: string, x: number, y: number): number {
  if (!isExact(x) || !isExact(y)) return Number.NaN;
  if (operator === '+') return x + y;
  if (operator === '-') return x - y;
  if (operator === '*') return x * y;
  if (operator === '/') return (x - (x % y)) / y;
  return operator === '%' ? x % y : Number.NaN;
}

/** Carries out `Op.Long`. False where the processor would trap. Only a large division needs a bigint, which is slow. */
export function longOperation(registers: Float64Array, to: number, left: number, right: number, code: number): boolean {
  const operator = OPERATORS[code >> 1];
  const signed = (code & 1) === 0;
  const result = roughly(operator, registers[left], registers[right]);
  if (isExact(result) && (signed || result >= 0)) {
    registers[to] = result + 0;
  } else if (operator === '/' || operator === '%') {
    const type = signed ? LONG : UNSIGNED_LONG;
    const exact = INTEGER_OPERATIONS[operator](integerAt(registers, left), integerAt(registers, right), type);
    if (exact === null) return false;
    setNumber(registers, to, exact);
  } else {
    onWords(registers, to, left, right, operator, signed);
  }
  return true;
}

function onWords(registers: Float64Array, to: number, left: number, right: number, operator: string, signed: boolean) {
  const xHigh = highWord(registers, left);
  const xLow = lowWord(registers, left);
  const yHigh = highWord(registers, right);
  const yLow = lowWord(registers, right);
  const count = yLow & 63;
  let high = xHigh;
  let low = xLow;
  if (operator === '+' || operator === '-') {
    low = operator === '+' ? xLow + yLow : xLow - yLow;
    high = (operator === '+' ? xHigh + yHigh : xHigh - yHigh) + Math.floor(low / WORD);
  } else if (operator === '*') {
    low = Math.imul(xLow, yLow) >>> 0;
    high = Math.round((xLow * yLow - low) / WORD) + Math.imul(xHigh, yLow) + Math.imul(xLow, yHigh);
  } else if (operator === '&') [high, low] = [xHigh & yHigh, xLow & yLow];
  else if (operator === '|') [high, low] = [xHigh | yHigh, xLow | yLow];
  else if (operator === '^') [high, low] = [xHigh ^ yHigh, xLow ^ yLow];
  else if (count > 0 && operator === '<<') {
    high = count < 32 ? (xHigh << count) | (xLow >>> (32 - count)) : xLow << count;
    low = count < 32 ? xLow << count : 0;
  } else if (count > 0) {
    high = Math.floor(xHigh / 2 ** count);
    low = count < 32 ? (xLow >>> count) | (xHigh << (32 - count)) : Math.floor(xHigh / 2 ** (count - 32));
  }
  setWords(registers, to, high, low, signed);
}
