import { LIMITS } from '../limits';
import { bitsFor, ceilPowerOfTwo, isPowerOfTwo, nearestPowersOfTwo } from '../numbers';
import { Refusal } from '../refusal';
import { aging } from '../replacement/aging';
import { clock } from '../replacement/clock';
import { enhancedClock } from '../replacement/enhanced-clock';
import type { FrameHistory } from '../replacement/frame-history';
import { lfu } from '../replacement/lfu';
import { opt } from '../replacement/opt';
import type { Policy } from '../replacement/policy';
import { fifo, lru, mru } from '../replacement/queue';
import { random } from '../replacement/random';

export const PAGING_POLICIES = {
  fifo,
  lru,
  lfu: lfu('loaded first'),
  clock,
  random,
  opt,
  mru,
  'enhanced-clock': enhancedClock,
  aging,
} satisfies Record<string, Policy<FrameHistory>>;

export const TLB_POLICIES = { lru, fifo } satisfies Record<string, Policy>;

export type PagingPolicy = keyof typeof PAGING_POLICIES;

export const PAGING_POLICY_NAMES = Object.keys(PAGING_POLICIES) as PagingPolicy[];

export type TlbPolicy = keyof typeof TLB_POLICIES;

export const TLB_POLICY_NAMES = Object.keys(TLB_POLICIES) as TlbPolicy[];

/** The sizes as `init vm` gave them, so that `whatif page=128` changes what the line with that value would have. */
export interface GivenSizes {
  readonly pageSize?: number;
  readonly pages?: number;
  readonly frames?: number;
  /** In bytes. A number of pages or frames wins over them. */
  readonly virtual?: number;
  readonly physical?: number;
}

export type PagingRequest = GivenSizes & Partial<Omit<PagingConfig, 'given'>>;

export interface PagingConfig {
  /** With the size of the heap, which pages of no given size cover. */
  readonly given: GivenSizes & { readonly heapSize: number };
  readonly pageSize: number;
  readonly pages: number;
  readonly frames: number;
  readonly policy: PagingPolicy;
  readonly tlbEntries: number;
  readonly levels: number;
  readonly tlbWays: number | 'full';
  readonly tlbPolicy: TlbPolicy;
  /** The size of a page table's entry. */
  readonly entryBytes: number;
  /** How many of a process's last references make its working set; 0 keeps none. */
  readonly window: number;
  /** Aging ticks after this many references; at 0, only when told to. */
  readonly tick: number;
}

const DEFAULT_PAGES = 16;
const DEFAULT_FRAMES = 8;
const DEFAULTS = {
  policy: 'fifo',
  tlbEntries: 4,
  levels: 1,
  tlbWays: 'full',
  tlbPolicy: 'lru',
  entryBytes: 8,
  window: 0,
  tick: 4,
} as const;

const LARGEST_ENTRY = 1024;
const LONGEST_WINDOW = 10 ** 6;

/** With defaults for what is left out. */
export function pagingConfig(request: PagingRequest, heapSize: number): PagingConfig {
  return withOptions({ ...DEFAULTS, given: { heapSize } }, request);
}

export function withOptions(config: Omit<PagingConfig, keyof GivenSizes>, request: PagingRequest): PagingConfig {
  const { pageSize, pages, frames, virtual, physical, heapSize, ...options } = { ...config.given, ...request };
  const size = pageSize ?? ceilPowerOfTwo(Math.ceil(heapSize / Math.max(1, pages ?? DEFAULT_PAGES)));
  return {
    ...config,
    ...options,
    given: { pageSize, pages, frames, virtual, physical, heapSize },
    pageSize: size,
    pages: pages ?? (virtual === undefined ? DEFAULT_PAGES : virtual / size),
    frames: frames ?? (physical === undefined ? DEFAULT_FRAMES : physical / size),
  };
}

export function tlbShape({ tlbEntries, tlbWays }: PagingConfig): { sets: number; ways: number } {
  if (tlbWays === 'full' || tlbEntries === 0) return { sets: 1, ways: tlbEntries };
  return { sets: tlbEntries / tlbWays, ways: tlbWays };
}

/** The bits of the page number that index each table level, top first. */
export function levelBits({ pages, levels }: PagingConfig): number[] {
  const bits = bitsFor(pages);
  const each = Math.floor(bits / levels);
  return Array.from({ length: levels }, (_, level) => (level === 0 ? bits - each * (levels - 1) : each));
}

export function checkPageSize(pageSize: number): void {
  if (isPowerOfTwo(pageSize)) return;
  throw new Refusal(
    `The page size must be a power of two, and ${pageSize} is not; try ${nearestPowersOfTwo(pageSize)}.`,
  );
}

export function checkPaging(config: PagingConfig): void {
  const { pageSize, pages, frames, tlbEntries, tlbWays, levels, entryBytes, window } = config;
  checkPageSize(pageSize);
  if (!Number.isInteger(pages) || !Number.isInteger(frames)) {
    const [what, count] = Number.isInteger(pages) ? ['physical', frames] : ['virtual', pages];
    throw new Refusal(`The ${what} size, ${count * pageSize} B, is no whole number of ${pageSize} B pages.`);
  }
  if (pages < 1 || frames < 1) throw new Refusal('Paging needs at least 1 page and 1 frame.');
  if (frames > LIMITS.frames) {
    throw new Refusal(`${frames} frames are past the limit of 2^24; use fewer, or larger pages.`);
  }
  if (Math.max(pages, frames) * pageSize > LIMITS.addressSpace) {
    throw new Refusal('The address space is past the limit of 2^48 bytes; use fewer or smaller pages.');
  }
  if (tlbEntries > LIMITS.tlbEntries) {
    throw new Refusal(`${tlbEntries} TLB entries are past the limit of 4096; use fewer.`);
  }
  if (tlbWays !== 'full' && (tlbWays < 1 || tlbEntries % tlbWays !== 0)) {
    throw new Refusal(
      `A TLB of ${tlbEntries} entries cannot be cut into sets of ${tlbWays}; tlb-ways must divide tlb.`,
    );
  }
  if (entryBytes < 1 || entryBytes > LARGEST_ENTRY) {
    throw new Refusal(`A table entry takes 1 to ${LARGEST_ENTRY} bytes, not ${entryBytes}; try entry=4.`);
  }
  if (window > LONGEST_WINDOW)
    throw new Refusal(`A window of ${window} references is past the limit of 10^6; use a shorter one.`);
  if (levels < 1 || levels > LIMITS.tableLevels) {
    throw new Refusal(`A page table has 1 to 4 levels, not ${levels}.`);
  }
}
