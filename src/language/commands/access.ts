import {
  access,
  accessCache,
  accessInSlices,
  checkAddress,
  isLongAccess,
  reference,
  requirePaging,
} from '../../core/access';
import { type AccessKind, FETCH, READ, WRITE } from '../../core/cache/access-kind';
import { resetCounters } from '../../core/configure/apply';
import { LIMITS } from '../../core/limits';
import type { Machine } from '../../core/machine';
import { checkPage } from '../../core/paging/given';
import { Refusal } from '../../core/refusal';
import { pageReference, referenceItems } from '../../traces/reference-string';
import type { Arguments } from '../arguments';
import { type Change, type Command, change } from '../command';
import { addressOf, Misuse, parseNumber, parsePlace, parseSize, type ResolveBlock } from '../values';
import { addressInSegment } from './segments';

/** No shorter access has enough pieces to need a pause. */
const LONG_ACCESS = 1024;
const DIRECTIONS = { r: READ, w: WRITE, read: READ, write: WRITE } as const;

type Target = (machine: Machine, resolve: ResolveBlock) => number;

/** An address, an offset into a block, or `SEGMENT:OFFSET`. */
function parseTarget(word: string): Target {
  const [, segment, offset] = /^(\d\w*):(.+)$/.exec(word) ?? [];
  if (segment === undefined) {
    const place = parsePlace(word);
    return (machine, resolve) => addressOf(machine, place, resolve);
  }
  const [number, distance] = [parseNumber(segment, 'segment number'), parseSize(offset, 'offset')];
  return (machine) => addressInSegment(machine, number, distance);
}

const target = (args: Arguments) => parseTarget(args.withUnit(args.word('address')));

function parseAccess(args: Arguments, given?: AccessKind): Change {
  const at = target(args);
  const kind = given ?? args.maybe(DIRECTIONS) ?? READ;
  const size = args.done ? 1 : args.size('size');
  const whole = change((machine, resolve) => access(machine, at(machine, resolve), size, kind));
  if (size < LONG_ACCESS) return whole;
  return {
    ...whole,
    slices: (machine, _step, resolve) =>
      isLongAccess(machine, size) ? accessInSlices(machine, at(machine, resolve), size, kind) : null,
  };
}

function parseVirtualAccess(args: Arguments, name: string): Change {
  const plain = parseAccess(args);
  const checked = (machine: Machine) => (machine.segments ?? requirePaging(machine, name)) && machine;
  return {
    ...change((machine, resolve) => plain.run(checked(machine), 0, resolve)),
    slices: plain.slices && ((machine, step, resolve) => plain.slices?.(checked(machine), step, resolve) ?? null),
  };
}

function parseCacheAccess(args: Arguments, given?: AccessKind): Change {
  const at = target(args);
  const kind = given ?? args.maybe(DIRECTIONS) ?? READ;
  return change((machine, resolve) => accessCache(machine, at(machine, resolve), kind));
}

function parseScan(args: Arguments): Change {
  const written = args.withUnit(args.word('first address'));
  const start = parseTarget(written);
  const count = args.size('count');
  const stride = /^[-\d]/.test(args.peek()) ? args.size('stride') : 1;
  const kind = args.maybe(DIRECTIONS) ?? READ;
  if (count < 1) throw new Misuse('A scan needs a count of at least 1.');
  if (count > LIMITS.accessesPerCommand) {
    throw new Refusal(`${count} accesses are past the limit of 10^7 in one scan; split it, or use a trace.`);
  }
  return {
    kind: 'change',
    steps: count,
    run(machine, step, resolve) {
      const first = start(machine, resolve);
      if (step === 0) checkAddress(machine, first + (count - 1) * stride, 1);
      access(machine, first + step * stride, 1, kind);
    },
    label: (step) => `scan ${step + 1}/${count}`,
    cutTo: (steps) => `scan ${written} ${steps} ${stride}${kind === WRITE ? ' write' : ''}`,
  };
}

/** What is no plain reference may still be a number in another form, or else is refused as one. */
const parseReference = (item: string) =>
  pageReference(item) ?? {
    page: parseNumber(item.replace(/(?<=.)[rw]$/i, ''), 'page number'),
    write: /w$/i.test(item),
    isLetter: false,
  };

function parsePages(args: Arguments): Change {
  const items = [args.word('page numbers'), ...args.rest()].flatMap(referenceItems);
  const then = items.findIndex((item) => item.toLowerCase() === 'then');
  const references = items.filter((_, index) => index !== then);
  const steps = then < 0 ? references.length : then;
  const read = references.map(parseReference);
  const [pages, writes] = [read.map(({ page }) => page), read.map(({ write }) => write)];
  const odd = read.findIndex(({ isLetter }) => isLetter !== read[0].isLetter);
  if (odd >= 0) {
    throw new Misuse(
      `Name the pages by numbers or by letters, not both, as ${references[0]} and ${references[odd]} do.`,
    );
  }
  if (steps === 0) throw new Misuse('Give at least one page number.');
  return {
    kind: 'change',
    steps,
    run(machine, step) {
      const pager = requirePaging(machine, 'pages');
      if (step === 0) for (const page of pages) checkPage(pager, page);
      reference(machine, pages, step, writes[step], writes);
    },
    label: (step) => `page ${references[step]}${read[step].isLetter ? ` = ${pages[step]}` : ''} (${step + 1}/${steps})`,
    cutTo: (count) => `pages ${references.toSpliced(count, 0, 'then').join(' ')}`,
  };
}

export const ACCESS_COMMANDS: readonly Command[] = [
  {
    name: 'read',
    usage: 'ADDR [SIZE]',
    summary: 'read memory: an address (0x40), or a block and offset (A+8, @2+8)',
    example: 'read A+8',
    dialects: {
      access: parseAccess,
      'vm access': (args) => parseVirtualAccess(args, 'vm_access'),
      translate: (args) => parseVirtualAccess(args, 'translate'),
    },
    offers: ['blocks', []],
    parse: (args) => parseAccess(args, READ),
  },
  {
    name: 'write',
    usage: 'ADDR [SIZE]',
    summary: 'write memory, 1 byte unless a size is given',
    example: 'write 0x40 4',
    offers: ['blocks', []],
    parse: (args) => parseAccess(args, WRITE),
  },
  {
    name: 'fetch',
    usage: 'ADDR [SIZE]',
    summary: 'fetch an instruction, through L1i if there is one',
    example: 'fetch 0x40 4',
    offers: ['blocks', []],
    parse: (args) => parseAccess(args, FETCH),
  },
  {
    name: 'scan',
    usage: 'ADDR COUNT [STRIDE] [write]',
    summary: 'COUNT accesses STRIDE bytes apart, one step each',
    example: 'scan A 8 4',
    offers: ['blocks', [], ['write']],
    parse: parseScan,
  },
  {
    name: 'pages',
    usage: 'PAGE...',
    summary: 'a reference string, one step a page; 2w writes page 2',
    example: 'pages 7 0 1 2w 0 3',
    details: [
      'Commas and brackets may stand between them. Letters name pages too: A is page 0, B is page 1.',
      'Pages after the word "then" are not run, but OPT sees them coming.',
    ],
    parse: parsePages,
  },
  {
    name: 'cache access',
    usage: 'ADDR [r|w]',
    summary: 'go straight to L1 with any physical address',
    example: 'cache access 0x1f40 w',
    offers: ['blocks', ['r', 'w']],
    dialects: {
      'cache read': (args) => parseCacheAccess(args, READ),
      'cache write': (args) => parseCacheAccess(args, WRITE),
    },
    parse: parseCacheAccess,
  },
  {
    name: 'reset counters',
    usage: '',
    summary: 'clear the counters, and keep the contents',
    example: 'reset counters',
    parse: () => change(resetCounters),
  },
];
