import { requirePaging } from '../../core/access';
import { initPaging, setPagingPolicy } from '../../core/configure/paging';
import { checkPageSize, PAGING_POLICY_NAMES, type PagingRequest } from '../../core/paging/config';
import { giveTlbEntry, mapPage, protectPages } from '../../core/paging/given';
import { PROTECTIONS, type Protection } from '../../core/paging/protections';
import { fork, kill, switchProcess } from '../../core/processes';
import { Refusal } from '../../core/refusal';
import { listed } from '../../explain/format';
import { type Arguments, type Choices, choicesOf } from '../arguments';
import { type Command, change } from '../command';
import { OPTION_OFFERS, PAGING_OPTIONS, POLICY_CHOICES, readOption } from '../settings/paging-options';
import { Misuse, parseNumber } from '../values';
import { SEGMENT_COMMANDS } from './segments';

const POLICY_LIST = listed(PAGING_POLICY_NAMES, 'or');
const PROTECTION_CHOICES: Choices<Protection> = { ...choicesOf(PROTECTIONS), 'read-only': 'r', 'read-write': 'rw' };

function parseSizes(args: Arguments): PagingRequest {
  const virtual = args.size('virtual size');
  const pageSize = args.size('page size');
  const physical = args.size('physical size');
  const order = 'The order is VIRTUAL PAGE PHYSICAL, all in bytes.';
  checkPageSize(pageSize);
  for (const [what, size] of Object.entries({ virtual, physical })) {
    if (size >= pageSize && size % pageSize === 0) continue;
    throw new Refusal(`The ${what} size must be a whole number of ${pageSize} B pages, and ${size} is not. ${order}`);
  }
  return { virtual, pageSize, physical };
}

function parseOption(args: Arguments): PagingRequest {
  for (const key of Object.keys(PAGING_OPTIONS)) {
    const value = args.keyed(key);
    if (value !== undefined) return readOption(key, value);
  }
  const policy = args.maybe(POLICY_CHOICES);
  if (policy) return { policy };
  throw args.unknown('paging option', { ...POLICY_CHOICES, ...choicesOf(OPTION_OFFERS) });
}

function parseInitVm(args: Arguments) {
  if (args.maybe({ off: true })) return change((machine) => initPaging(machine, null));
  const isInBytes = /^[-\d]/.test(args.peek());
  let request = isInBytes ? parseSizes(args) : {};
  while (!args.done) {
    const option = parseOption(args);
    if (isInBytes && (option.pages ?? option.frames ?? option.pageSize) !== undefined) {
      throw new Misuse('Give the sizes in bytes or by name (pages=8 frames=3 page=64), not both.');
    }
    request = { ...request, ...option };
  }
  return change((machine) => initPaging(machine, request));
}

function parseProtect(args: Arguments) {
  const [from, to = from] = args.word('page, or pages such as 0..3').split(/\.{2,3}(.*)/, 2);
  const [first, last] = [from, to].map((word) => parseNumber(word, 'page number'));
  if (last < first) throw new Misuse(`The lower page comes first: ${last}..${first}.`);
  const protection = args.choice('protection', PROTECTION_CHOICES);
  return change((machine) => protectPages(requirePaging(machine, 'protect'), first, last, protection));
}

export const PAGING_COMMANDS: readonly Command[] = [
  {
    name: 'init vm',
    usage: '[VIRTUAL PAGE PHYSICAL] [OPTION...]',
    summary: 'turn paging on; init vm off ends it',
    example: 'init vm pages=8 frames=3 lru',
    details: [
      `Options: ${POLICY_LIST}; tlb=N; levels=N; and the sizes by name, pages=N frames=N page=BYTES.`,
      'Left out: 16 pages that cover the heap, 8 frames, fifo, a TLB of 4, one level.',
      'More: tlb-ways=N (full), tlb-policy=lru|fifo (lru), entry=BYTES in a table entry (8), window=N references in the working set (none), tick=N references between the ticks of aging (4).',
    ],
    spellings: ['vm init'],
    offers: [[...OPTION_OFFERS, ...PAGING_POLICY_NAMES, 'off']],
    parse: parseInitVm,
  },
  {
    name: 'set paging',
    usage: 'POLICY',
    summary: 'change the replacement policy, and keep the pages',
    example: 'set paging clock',
    details: [`The policies are ${listed(PAGING_POLICY_NAMES)}.`],
    spellings: ['vm policy', 'set paging policy'],
    offers: [PAGING_POLICY_NAMES],
    parse(args) {
      const policy = args.choice('paging policy', POLICY_CHOICES);
      return change((machine) => setPagingPolicy(machine, policy));
    },
  },
  {
    name: 'map',
    usage: 'PAGE FRAME [dirty]',
    summary: 'put a page in a frame, as an exercise gives it',
    example: 'map 2 1',
    details: ['It counts nothing. Pages that are mapped to one frame share it, and a write copies nothing.'],
    offers: [[], [], ['dirty']],
    parse(args) {
      const [page, frame] = [args.number('page number'), args.number('frame number')];
      const dirty = args.maybe({ dirty: true, clean: false }) ?? false;
      return change((machine) => mapPage(requirePaging(machine, 'map'), page, frame, dirty));
    },
  },
  {
    name: 'tlb',
    usage: 'PAGE [FRAME|invalid]',
    summary: 'put a page in the next way of its TLB set',
    example: 'tlb 5 2',
    details: ['With a frame, the page is mapped too. An invalid entry shows its tag, and is replaced first.'],
    offers: [[], ['invalid']],
    parse(args) {
      const page = args.number('page number');
      const frame = args.done ? null : (args.maybe({ invalid: 'invalid' as const }) ?? args.number('frame number'));
      return change((machine) => giveTlbEntry(requirePaging(machine, 'tlb'), page, frame));
    },
  },
  {
    name: 'protect',
    usage: 'PAGE[..PAGE] none|r|rw',
    summary: 'say what the running process may do to its pages',
    example: 'protect 0..1 r',
    details: ['A forbidden access is a protection fault: it is counted, and goes no further.'],
    offers: [[], PROTECTIONS],
    parse: parseProtect,
  },
  {
    name: 'tick',
    usage: '',
    summary: "under aging, shift each page's R bit into its age",
    example: 'tick',
    parse: () => change((machine) => requirePaging(machine, 'tick').tick()),
  },
  {
    name: 'process',
    usage: 'N',
    summary: 'switch to process N, which has its own heap and page table',
    example: 'process 2',
    parse(args) {
      const process = args.number('process number');
      return change((machine) => switchProcess(machine, process));
    },
  },
  {
    name: 'fork',
    usage: '',
    summary: 'copy this process; the two share frames until one writes',
    example: 'fork',
    details: ['The child is the lowest unused process, with the same blocks and names. The parent runs on.'],
    parse: () => change(fork),
  },
  {
    name: 'kill',
    usage: 'N',
    summary: 'end a process that is not running, and free its frames',
    example: 'kill 2',
    parse(args) {
      const process = args.number('process number');
      return change((machine) => kill(machine, process));
    },
  },
  ...SEGMENT_COMMANDS,
];
