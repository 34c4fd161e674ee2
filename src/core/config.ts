import { cacheConfig, levelName } from './cache/config';
import { CACHE_SYSTEM_DEFAULTS, type CacheSystemConfig, checkCacheSystem } from './cache/system-config';
import { checkHeap } from './heap/check';
import { HEAP_DEFAULTS } from './heap/config';
import type { HeapConfig } from './heap/heap';
import { LIMITS } from './limits';
import { checkTranslation, TRANSLATION_DEFAULTS, type TranslationConfig } from './paging/translation-config';
import { Refusal } from './refusal';

interface Settings {
  readonly invalidateOnFree: boolean;
  readonly touchOnAlloc: boolean;
  readonly tlbFlush: boolean;
  readonly seed: number;
  readonly memoryLatency: number;
  readonly diskLatency: number;
  /** How addresses are shown. */
  readonly radix: 'hex' | 'dec';
}

export interface MachineConfig extends Settings, CacheSystemConfig, TranslationConfig {
  readonly heap: HeapConfig;
}

/** A change to a configuration, such as one setting makes. */
export type Vary = (config: MachineConfig) => MachineConfig;

const KIB = 1024;

const standard: MachineConfig = {
  heap: HEAP_DEFAULTS,
  ...CACHE_SYSTEM_DEFAULTS,
  caches: [cacheConfig(0, { size: 64, blockSize: 16, ways: 2 }), cacheConfig(1, { size: 256, blockSize: 16, ways: 4 })],
  ...TRANSLATION_DEFAULTS,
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

export function checkConfig(config: MachineConfig): void {
  checkHeap(config.heap);
  checkCacheSystem(config);
  checkTranslation(config);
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
