// C's arithmetic on exact values. Constants, `#if` and the running program's 64-bit operations all use it.

import { BOOL, type IntegerType, type NumberType } from './types';

/** An integer or a pointer's bits as a bigint, or a floating-point number. */
export type Constant = bigint | number;

/** Division gives null where the processor would trap. Only the low bits of a shift's count matter, as on x86. */
export const INTEGER_OPERATIONS = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y, type) => (traps(x, y, type) ? null : x / y),
  '%': (x, y, type) => (traps(x, y, type) ? null : x % y),
  '&': (x, y) => x & y,
  '|': (x, y) => x | y,
  '^': (x, y) => x ^ y,
  '<<': (x, y, type) => x << (y & (type.size === 8 ? 63n : 31n)),
  '>>': (x, y, type) => x >> (y & (type.size === 8 ? 63n : 31n)),
} satisfies Record<string, (x: bigint, y: bigint, type: IntegerType) => bigint | null>;

export type Operator = keyof typeof INTEGER_OPERATIONS;

export const OPERATORS = Object.keys(INTEGER_OPERATIONS) as Operator[];

export const FLOAT_OPERATIONS: Partial<Record<Operator, (x: number, y: number) => number>> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y) => x / y,
};

export const COMPARISONS = {
  '<': (x, y) => x < y,
  '>': (x, y) => x > y,
  '<=': (x, y) => x <= y,
  '>=': (x, y) => x >= y,
  '==': (x, y) => x === y,
  '!=': (x, y) => x !== y,
} satisfies Record<string, (x: Constant, y: Constant) => boolean>;

export type Comparison = keyof typeof COMPARISONS;

export const isComparison = (sign: string): sign is Comparison => Object.hasOwn(COMPARISONS, sign);

export const isTrue = (value: Constant) => value !== 0n && value !== 0;

function traps(x: bigint, y: bigint, type: IntegerType): boolean {
  return y === 0n || (y === -1n && x === -(1n << BigInt(type.size * 8 - 1)));
}

/** What does not fit becomes the lowest number, as x86 has it. */
function truncated(value: number, type: IntegerType): bigint {
  const bits = type.size === 8 || (type.size === 4 && !type.signed) ? 63 : 31;
  const top = type.size === 8 && !type.signed ? 2 ** 64 : 2 ** bits;
  return value > -(2 ** bits) && value < top ? BigInt(Math.trunc(value)) : -(1n << BigInt(bits));
}

/** Rounds once: by way of a double, a long could round twice. */
function nearestFloat(value: bigint): number {
  if (value < 0n) return -nearestFloat(-value);
  return Math.fround(Number(value < 2n ** 53n || value % 2048n === 0n ? value : (value & ~2047n) | 2048n));
}

export function converted(value: Constant, type: NumberType): Constant {
  if (type.kind === 'float') {
    if (type.size === 8) return Number(value);
    return typeof value === 'bigint' ? nearestFloat(value) : Math.fround(value);
  }
  if (type === BOOL) return isTrue(value) ? 1n : 0n;
  const whole = typeof value === 'bigint' ? value : truncated(value, type);
  return type.signed ? BigInt.asIntN(type.size * 8, whole) : BigInt.asUintN(type.size * 8, whole);
}
