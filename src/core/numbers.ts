// Addresses reach 2^53 and JavaScript's bit operators stop at 2^32, so these use plain arithmetic.

/** The number of bits that tell `count` things apart: 0 for 1, 3 for 5 to 8. */
export function bitsFor(count: number): number {
  if (count <= 1) return 0;
  const highest = count - 1;
  return highest < 2 ** 32 ? 32 - Math.clz32(highest) : 64 - Math.clz32(highest / 2 ** 32);
}

const POWERS_OF_TWO = Array.from({ length: 65 }, (_, exponent) => 2 ** exponent);

export function ceilPowerOfTwo(value: number): number {
  return POWERS_OF_TWO[bitsFor(value)];
}

export function isPowerOfTwo(value: number): boolean {
  return ceilPowerOfTwo(value) === value;
}

/** For refusals: "512 or 1024". */
export function nearestPowersOfTwo(value: number): string {
  const above = ceilPowerOfTwo(Math.ceil(value));
  return above === 1 ? '1' : `${above / 2} or ${above}`;
}

/** A fraction that is 0, not NaN, before anything is counted. */
export function share(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}

export interface Range {
  readonly address: number;
  readonly size: number;
}

export function endOf(range: Range): number {
  return range.address + range.size;
}

export function overlaps(one: Range, other: Range): boolean {
  return one.address < endOf(other) && other.address < endOf(one);
}

export function hex(value: number, digits = 1): string {
  return `0x${value.toString(16).padStart(digits, '0')}`;
}

/** The range that two neighbours make together. */
export function joined({ low, high }: { readonly low: Range; readonly high: Range }): Range {
  return { address: low.address, size: low.size + high.size };
}
