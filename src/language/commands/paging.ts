import { initPaging, setPagingPolicy, switchProcess } from '../../core/configure/paging';
import { checkPageSize, PAGING_POLICY_NAMES, type PagingConfig } from '../../core/paging/config';
import { Refusal } from '../../core/refusal';
import { type Arguments, choicesOf } from '../arguments';
import { type Command, change } from '../command';
import { Misuse, parseSize } from '../values';

const POLICIES = choicesOf(PAGING_POLICY_NAMES);
const KEYS = { pages: 'pages', frames: 'frames', page: 'pageSize', tlb: 'tlbEntries', levels: 'levels' } as const;
const KEY_OFFERS = Object.keys(KEYS).map((key) => `${key}=`);

type Request = Partial<PagingConfig>;

function parseSizes(args: Arguments): Request {
  const virtual = args.size('virtual size');
  const pageSize = args.size('page size');
  const physical = args.size('physical size');
  const order = 'The order is VIRTUAL PAGE PHYSICAL, all in bytes.';
  checkPageSize(pageSize);
  for (const [what, size] of Object.entries({ virtual, physical })) {
    if (size >= pageSize && size % pageSize === 0) continue;
    throw new Refusal(`The ${what} size must be a whole number of ${pageSize} B pages, and ${size} is not. ${order}`);
  }
  return { pageSize, pages: virtual / pageSize, frames: physical / pageSize };
}

function parseOption(args: Arguments): Request {
  for (const [key, field] of Object.entries(KEYS)) {
    const value = args.keyed(key);
    if (value !== undefined) return { [field]: parseSize(value, `value of ${key}=`) };
  }
  const policy = args.maybe(POLICIES);
  if (policy) return { policy };
  throw args.unknown('paging option', { ...POLICIES, ...choicesOf(KEY_OFFERS) });
}

function parseInitVm(args: Arguments) {
  if (args.maybe({ off: true })) return change((machine) => initPaging(machine, null));
  const sizes = /^[-\d]/.test(args.peek()) ? parseSizes(args) : {};
  let request = sizes;
  while (!args.done) {
    const option = parseOption(args);
    if (Object.keys(option).some((key) => key in sizes)) {
      throw new Misuse('Give the sizes in bytes or by name (pages=8 frames=3 page=64), not both.');
    }
    request = { ...request, ...option };
  }
  return change((machine) => initPaging(machine, request));
}

export const PAGING_COMMANDS: readonly Command[] = [
  {
    name: 'init vm',
    usage: '[VIRTUAL PAGE PHYSICAL] [OPTION...]',
    summary: 'turn paging on; init vm off ends it',
    example: 'init vm pages=8 frames=3 lru',
    details: [
      'Options: fifo, lru, lfu, clock, random or opt; tlb=N; levels=N; and the sizes by name, pages=N frames=N page=BYTES.',
      'Left out: 16 pages that cover the heap, 8 frames, fifo, a TLB of 4, one level.',
    ],
    spellings: ['vm init'],
    offers: [[...KEY_OFFERS, ...PAGING_POLICY_NAMES, 'off']],
    parse: parseInitVm,
  },
  {
    name: 'set paging',
    usage: 'POLICY',
    summary: 'choose fifo, lru, lfu, clock, random or opt, and keep the pages',
    example: 'set paging clock',
    spellings: ['vm policy', 'set paging policy'],
    offers: [PAGING_POLICY_NAMES],
    parse(args) {
      const policy = args.choice('paging policy', POLICIES);
      return change((machine) => setPagingPolicy(machine, policy));
    },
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
];
