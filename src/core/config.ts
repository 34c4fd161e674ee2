import { type CacheConfig, cacheConfig, checkCaches, levelName } from './cache/config';
import type { HeapConfig } from './heap/heap';
import { LIMITS } from './limits';
import { isPowerOfTwo, nearestPowersOfTwo } from './numbers';
import { checkPaging, type PagingConfig } from './paging/config';
import { Refusal } from './refusal';

export interface Settings {
  readonly invalidateOnFree: boolean;
  readonly touchOnAlloc: boolean;
  readonly tlbFlush: boolean;
  readonly seed: number;
  readonly memoryLatency: number;
  readonly diskLatency: number;
  /** How addresses are shown. */
  readonly radix: 'hex' | 'dec';
}

export interface MachineConfig extends Settings {
  readonly heap: HeapConfig;
  readonly caches: readonly CacheConfig[];
  readonly paging: PagingConfig | null;
}

const KIB = 1024;

const standard: MachineConfig = {
  heap: { size: KIB, allocator: 'first_fit', minBlock: 1 },
  caches: [cacheConfig(0, { size: 64, blockSize: 16, ways: 2 }), cacheConfig(1, { size: 256, blockSize: 16, ways: 4 })],
  paging: null,
  invalidateOnFree: true,
  touchOnAlloc: false,
  tlbFlush: false,
  seed: 1,
  memoryLatency: 100,
  diskLatency: 10_000,
  radix: 'hex',
};

export const PRESETS = {
  default: standard,
  mixed: {
    ...standard,
    heap: { ...standard.heap, size: 4 * KIB },
    caches: [
      cacheConfig(0, { size: 512, blockSize: 32, ways: 2, policy: 'lru' }),
      cacheConfig(1, { size: 2 * KIB, blockSize: 32, ways: 4 }),
    ],
    touchOnAlloc: true,
  },
  desktop: {
    ...standard,
    heap: { ...standard.heap, size: 4 * KIB ** 3 },
    caches: [
      cacheConfig(0, { size: 32 * KIB, blockSize: 64, ways: 8, policy: 'lru' }),
      cacheConfig(1, { size: 256 * KIB, blockSize: 64, ways: 8, policy: 'lru' }),
      cacheConfig(2, { size: 8 * KIB ** 2, blockSize: 64, ways: 16, policy: 'lru' }),
    ],
    invalidateOnFree: false,
  },
} satisfies Record<string, MachineConfig>;

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

function checkHeap({ size, allocator, minBlock }: HeapConfig): void {
  if (size < 1) throw new Refusal('The heap needs at least 1 byte; try init memory 1024.');
  if (size > LIMITS.addressSpace) throw new Refusal('That heap is past the limit of 2^48 bytes (256T).');
  if (allocator === 'buddy' && !isPowerOfTwo(size)) {
    throw new Refusal(
      `Buddy needs a heap whose size is a power of two, and ${size} is not; try ${nearestPowersOfTwo(size)}.`,
    );
  }
  if (!isPowerOfTwo(minBlock)) {
    throw new Refusal(`min-block must be a power of two, and ${minBlock} is not; try ${nearestPowersOfTwo(minBlock)}.`);
  }
  if (minBlock > size) {
    throw new Refusal(`min-block ${minBlock} would be larger than the heap of ${size} B; set a smaller one.`);
  }
}

export function checkConfig(config: MachineConfig): void {
  checkHeap(config.heap);
  checkCaches(config.caches);
  if (config.paging) checkPaging(config.paging);
  if (Math.max(config.memoryLatency, config.diskLatency) > LIMITS.latency) {
    throw new Refusal('That latency is past the limit of 10^9 cycles.');
  }
}

/** Why the configuration would be refused, or null. */
export function problemWith(config: MachineConfig): string | null {
  try {
    checkConfig(config);
    return null;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** Says how the sizes break L1 < L2 < L3 < heap, or null if they keep it. */
export function sizeOrderProblem({ caches, heap }: MachineConfig): string | null {
  const sizes = [...caches.map(({ size }, level) => ({ name: levelName(level), size })), { ...heap, name: 'the heap' }];
  const index = sizes.findIndex((part, at) => at + 1 < sizes.length && part.size >= sizes[at + 1].size);
  if (index < 0) return null;
  const [upper, lower] = sizes.slice(index);
  return `${upper.name} (${upper.size} B) is not smaller than ${lower.name} (${lower.size} B)`;
}
