import { LIMITS } from '../limits';
import { bitsFor, isPowerOfTwo, nearestPowersOfTwo } from '../numbers';
import { Refusal } from '../refusal';
import { clock } from '../replacement/clock';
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
} satisfies Record<string, Policy>;

export type PagingPolicy = keyof typeof PAGING_POLICIES;

export const PAGING_POLICY_NAMES = Object.keys(PAGING_POLICIES) as PagingPolicy[];

export interface PagingConfig {
  readonly pageSize: number;
  readonly pages: number;
  readonly frames: number;
  readonly policy: PagingPolicy;
  readonly tlbEntries: number;
  readonly levels: number;
}

export const PAGING_DEFAULTS = { pages: 16, frames: 8, policy: 'fifo', tlbEntries: 4, levels: 1 } as const;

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

export function checkPaging({ pageSize, pages, frames, tlbEntries, levels }: PagingConfig): void {
  checkPageSize(pageSize);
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
  if (levels < 1 || levels > LIMITS.tableLevels) {
    throw new Refusal(`A page table has 1 to 4 levels, not ${levels}.`);
  }
}
