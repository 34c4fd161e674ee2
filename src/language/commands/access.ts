import { access, accessCache, checkAddress, reference, requirePaging } from '../../core/access';
import { LIMITS } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import type { Arguments } from '../arguments';
import { type Change, type Command, change } from '../command';
import { addressOf, Misuse, parseNumber, parsePlace } from '../values';

const DIRECTIONS = { r: false, w: true, read: false, write: true };

const place = (args: Arguments) => parsePlace(args.withUnit(args.word('address')));

function parseAccess(args: Arguments, direction?: boolean): Change {
  const at = place(args);
  const write = direction ?? args.maybe(DIRECTIONS) ?? false;
  const size = args.done ? 1 : args.size('size');
  return change((machine, follow) => access(machine, addressOf(machine, at, follow), size, write));
}

function parseVirtualAccess(args: Arguments): Change {
  const plain = parseAccess(args);
  return change((machine, follow) => {
    requirePaging(machine, 'vm_access');
    plain.run(machine, 0, follow);
  });
}

function parseScan(args: Arguments): Change {
  const written = args.withUnit(args.word('first address'));
  const start = parsePlace(written);
  const count = args.size('count');
  const stride = /^[-\d]/.test(args.peek()) ? args.size('stride') : 1;
  const write = args.maybe(DIRECTIONS) ?? false;
  if (count < 1) throw new Misuse('A scan needs a count of at least 1.');
  if (count > LIMITS.accessesPerCommand) {
    throw new Refusal(`${count} accesses are past the limit of 10^7 in one scan; split it, or use a trace.`);
  }
  return {
    kind: 'change',
    steps: count,
    run(machine, step, follow) {
      const first = addressOf(machine, start, follow);
      if (step === 0) checkAddress(machine, first + (count - 1) * stride, 1);
      access(machine, first + step * stride, 1, write);
    },
    label: (step) => `scan ${step + 1}/${count}`,
    cutTo: (steps) => `scan ${written} ${steps} ${stride}${write ? ' write' : ''}`,
  };
}

function parsePages(args: Arguments): Change {
  const items = [args.word('page numbers'), ...args.rest()].flatMap((word) => word.split(',')).filter(Boolean);
  const then = items.findIndex((item) => item.toLowerCase() === 'then');
  const references = items.filter((_, index) => index !== then);
  const steps = then < 0 ? references.length : then;
  const pages = references.map((item) => parseNumber(item.replace(/(?<=.)[rw]$/i, ''), 'page number'));
  if (steps === 0) throw new Misuse('Give at least one page number.');
  return {
    kind: 'change',
    steps,
    run(machine, step) {
      const count = requirePaging(machine, 'pages').config.pages;
      const outside = step === 0 ? pages.find((page) => page >= count) : undefined;
      if (outside !== undefined) {
        throw new Refusal(`There is no page ${outside}; use 0 to ${count - 1}, or init vm pages=${outside + 1}.`);
      }
      reference(machine, pages, step, /w$/i.test(references[step]));
    },
    label: (step) => `page ${references[step]} (${step + 1}/${steps})`,
    cutTo: (count) => `pages ${references.toSpliced(count, 0, 'then').join(' ')}`,
  };
}

export const ACCESS_COMMANDS: readonly Command[] = [
  {
    name: 'read',
    usage: 'ADDR [SIZE]',
    summary: 'read memory: an address (0x40), or a block and offset (A+8, @2+8)',
    example: 'read A+8',
    dialects: { access: parseAccess, 'vm access': parseVirtualAccess },
    offers: ['blocks', []],
    parse: (args) => parseAccess(args, false),
  },
  {
    name: 'write',
    usage: 'ADDR [SIZE]',
    summary: 'write memory, 1 byte unless a size is given',
    example: 'write 0x40 4',
    offers: ['blocks', []],
    parse: (args) => parseAccess(args, true),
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
    details: ['Pages after the word "then" are not run, but OPT sees them coming.'],
    parse: parsePages,
  },
  {
    name: 'cache access',
    usage: 'ADDR [r|w]',
    summary: 'go straight to L1 with any physical address',
    example: 'cache access 0x1f40 w',
    offers: ['blocks', ['r', 'w']],
    parse(args) {
      const at = place(args);
      const write = args.maybe(DIRECTIONS) ?? false;
      return change((machine, follow) => accessCache(machine, addressOf(machine, at, follow), write));
    },
  },
];
