import { initSegments } from '../../core/configure/paging';
import type { Machine } from '../../core/machine';
import type { Segments } from '../../core/paging/segments';
import { checkSegmentNumber, type Segment } from '../../core/paging/segments-config';
import { Refusal } from '../../core/refusal';
import type { Arguments, Choices } from '../arguments';
import { type Command, change } from '../command';

const OPTIONS: Choices<Partial<Segment>> = {
  down: { down: true },
  r: { protection: 'r' },
  rw: { protection: 'rw' },
  up: { down: false },
};

function requireSegments({ segments }: Machine, what: string): Segments {
  if (segments) return segments;
  throw new Refusal(`${what} needs segments, which are off; turn them on with init segments SPACE COUNT PHYSICAL.`);
}

/** The address that is written `N:OFFSET`. */
export function addressInSegment(machine: Machine, number: number, offset: number): number {
  const { config, pieceSize } = requireSegments(machine, `The address ${number}:${offset}`);
  checkSegmentNumber(config, number);
  if (offset < pieceSize) return number * pieceSize + offset;
  throw new Refusal(
    `No address has the offset ${offset}, since each part holds ${pieceSize} B; give init segments a larger SPACE.`,
  );
}

function parseInitSegments(args: Arguments) {
  if (args.maybe({ off: true })) return change((machine) => initSegments(machine, null));
  const space = args.size('size of the address space');
  const count = args.number('number of segments');
  const physical = args.size('physical size');
  return change((machine) => initSegments(machine, { space, count, physical }));
}

function parseSegment(args: Arguments) {
  const [number, base, limit] = [args.number('segment number'), args.size('base'), args.size('limit')];
  let segment: Segment = { number, base, limit, down: false, protection: 'rw' };
  while (!args.done) segment = { ...segment, ...args.choice('segment option', OPTIONS) };
  return change((machine) => requireSegments(machine, 'segment').set(segment));
}

export const SEGMENT_COMMANDS: readonly Command[] = [
  {
    name: 'init segments',
    usage: 'SPACE COUNT PHYSICAL',
    summary: 'translate by segments, not pages; init segments off ends it',
    example: 'init segments 1K 4 2K',
    details: [
      'The address space is cut into COUNT equal parts; a COUNT of 1 is base and bounds.',
      'An address may then be written N:OFFSET, as in read 2:40.',
    ],
    offers: [['off'], []],
    parse: parseInitSegments,
  },
  {
    name: 'segment',
    usage: 'N BASE LIMIT [down] [r|rw]',
    summary: "set one of the running process's segments",
    example: 'segment 0 512 200',
    details: ['A segment that grows down fills the top of its part, and lies below its base.'],
    offers: [[], [], [], ['down', 'r', 'rw']],
    parse: parseSegment,
  },
];
