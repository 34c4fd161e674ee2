// Translation by segments in a lecturer's words.

import type { MachineConfig } from '../../core/config';
import type { EventOf } from '../../core/events';
import type { PagingEvent } from '../../core/paging/events';
import { partSize, physicalRangeOf, type Segment, type SegmentsConfig } from '../../core/paging/segments-config';
import { address, bytes } from '../format';
import type { Sentences } from '../sentences';

interface Reach {
  readonly segment: Segment;
  readonly offset: number;
}

/** How far below the top of its part an offset lies. */
const depth = (config: MachineConfig, offset: number) => partSize(config.segments as SegmentsConfig) - offset;

/** The check against the limit, whichever way it comes out. */
export function limitCheck(config: MachineConfig, { segment: { limit, down }, offset }: Reach): string {
  if (!down) return `offset ${offset} ${offset < limit ? '<' : '≥'} limit ${limit}`;
  const below = depth(config, offset);
  return `${below} below the top ${below <= limit ? '≤' : '>'} limit ${limit}`;
}

export function relocation(config: MachineConfig, { segment: { base, down }, offset }: Reach): string {
  const distance = down ? -depth(config, offset) : offset;
  return `base ${base} ${down ? '-' : '+'} ${Math.abs(distance)} = ${base + distance}`;
}

/** Radix hex shows the sum's result again, as the caches will. */
export const physicalToo = (config: MachineConfig, physical: number) =>
  config.radix === 'dec' ? '' : ` (${address(config, physical)})`;

export function segmentFaultCause(config: MachineConfig, { cause, number, segment, offset }: EventOf<'segment-fault'>) {
  if (!segment) return `segment ${number} is not set`;
  if (cause === 'read-only') return `segment ${number} may only be read`;
  return `in segment ${number}, ${limitCheck(config, { segment, offset })}`;
}

export function describeSegment(config: MachineConfig, segment: Segment): string {
  const { number, limit, down, protection } = segment;
  const start = physicalRangeOf(segment).address;
  const where = limit === 0 ? '' : ` at physical ${address(config, start)} to ${address(config, start + limit - 1)}`;
  return `Segment ${number}: ${bytes(limit)}${where}${down ? ', growing down' : ''}${protection === 'r' ? ', read-only' : ''}`;
}

export const SEGMENT_PHASES: Sentences<PagingEvent> = {
  'segment-picked': ({ address: virtual, number, offset }, config) =>
    `Split the address: virtual ${address(config, virtual)} is segment ${number}, offset ${offset}.`,
  'limit-checked': (reach, config) => `Check the limit: ${limitCheck(config, reach)}, so the address is valid.`,
  relocated: (reach, config) =>
    `Relocate: physical is ${relocation(config, reach)}${physicalToo(config, reach.physical)}.`,
  'segment-fault': (fault, config) => `Segment fault: ${segmentFaultCause(config, fault)}. Memory is not touched.`,
};
