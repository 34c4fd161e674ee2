import { LIMITS } from '../limits';
import type { Range } from '../numbers';
import { Refusal } from '../refusal';

export interface SegmentsConfig {
  /** The virtual address space, which is cut into `count` equal parts. */
  readonly space: number;
  readonly count: number;
  readonly physical: number;
}

export interface Segment {
  readonly number: number;
  readonly base: number;
  readonly limit: number;
  /** It fills the top of its part, and lies below its base, as a stack does. */
  readonly down: boolean;
  readonly protection: 'r' | 'rw';
}

const MOST_SEGMENTS = 2 ** 16;

export const partSize = ({ space, count }: SegmentsConfig) => space / count;

export const physicalRangeOf = ({ base, limit, down }: Segment): Range => ({
  address: down ? base - limit : base,
  size: limit,
});

export function virtualRangeOf(config: SegmentsConfig, { number, limit, down }: Segment): Range {
  const size = partSize(config);
  return { address: number * size + (down ? size - limit : 0), size: limit };
}

export function checkSegments({ space, count, physical }: SegmentsConfig): void {
  if (Math.min(space, count, physical) < 1) {
    throw new Refusal('Segments need a space, a count and a physical size of at least 1; try init segments 1K 4 2K.');
  }
  if (Math.max(space, physical) > LIMITS.addressSpace)
    throw new Refusal('That is past the limit of 2^48 bytes (256T).');
  if (count > MOST_SEGMENTS) throw new Refusal(`${count} segments are past the limit of 65,536; use fewer.`);
  if (space % count !== 0) {
    const whole = Math.ceil(space / count) * count;
    throw new Refusal(
      `${space} B cannot be cut into ${count} equal parts; try init segments ${whole} ${count} ${physical}.`,
    );
  }
}

export function checkSegmentNumber({ count }: SegmentsConfig, number: number): void {
  if (number < count) return;
  throw new Refusal(`There is no segment ${number}; use 0 to ${count - 1}, or give init segments a larger COUNT.`);
}

export function checkSegment(config: SegmentsConfig, segment: Segment): void {
  const { number, base, limit, down } = segment;
  checkSegmentNumber(config, number);
  if (limit > partSize(config)) {
    throw new Refusal(
      `A limit of ${limit} is more than a segment's ${partSize(config)} B of the address space; give init segments a larger SPACE.`,
    );
  }
  if (down && limit > base) {
    throw new Refusal(
      `Growing down ${limit} B from ${base}, segment ${number} would start below address 0; raise its base.`,
    );
  }
  const end = down ? base : base + limit;
  if (end > config.physical) {
    throw new Refusal(
      `Segment ${number} would end at ${end}, past the ${config.physical} B of physical memory; move it, or give init segments a larger PHYSICAL.`,
    );
  }
}
