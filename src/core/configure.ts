// Commands that set the machine up. Each checks the whole new configuration before it changes anything.

import { requirePaging } from './access';
import { type CacheConfig, type CachePolicy, type CacheShape, cacheConfig, levelName } from './cache/config';
import { checkConfig, type MachineConfig, problemWith, type Settings, sizeOrderProblem } from './config';
import type { ConfigChange } from './events';
import { ALLOCATORS, type AllocatorName } from './heap/allocators';
import { Heap } from './heap/heap';
import { LIMITS } from './limits';
import type { Machine } from './machine';
import { ceilPowerOfTwo, isPowerOfTwo } from './numbers';
import { PAGING_DEFAULTS, type PagingConfig, type PagingPolicy } from './paging/config';
import { Refusal } from './refusal';

export type CacheRequest = CacheShape & Partial<CacheConfig>;

/** The configuration as the commands so far asked for it, so that a pinned value never passes for the script's own. */
const asked = ({ pin, config }: Machine) => pin?.asked ?? config;

/** The configuration to take on, once a comparison's pin has had its say. */
function settle(machine: Machine, wanted: MachineConfig, rebuilds: boolean): MachineConfig {
  const { pin } = machine;
  if (!pin) return checked(wanted);
  const pinned = pin.apply(wanted);
  const problem = (rebuilds ? null : pin.problem) ?? problemWith(pinned);
  const config = problem === null ? pinned : checked(pin.fallback?.(wanted) ?? wanted);
  pin.problem = problem;
  pin.asked = problemWith(wanted) === null ? wanted : config;
  return problem === null || rebuilds ? config : machine.config;
}

function checked(config: MachineConfig): MachineConfig {
  checkConfig(config);
  return config;
}

function rebuild(machine: Machine, wanted: MachineConfig, change: ConfigChange): void {
  machine.config = settle(machine, wanted, true);
  if (change === 'caches') machine.clearCaches();
  else if (change === 'paging') machine.clearPaging();
  else machine.clearHeap();
  const problem = change === 'memory' || change === 'caches' ? sizeOrderProblem(machine.config) : null;
  if (problem) machine.events.warn(`${problem}; real machines grow at each level.`);
  machine.events.emit({ type: 'configured', change, config: machine.config });
}

/** Applies a change that keeps contents and counters. */
function adjust(machine: Machine, wanted: MachineConfig, change: ConfigChange): void {
  const config = settle(machine, wanted, false);
  const [before, after] = [machine.config.heap, config.heap];
  const busy = [machine.process, ...machine.heaps.keys()].find((process) => machine.heaps.get(process)?.blockCount);
  const regrouped = ALLOCATORS[before.allocator].family !== ALLOCATORS[after.allocator].family;
  if (busy !== undefined && (regrouped || before.minBlock !== after.minBlock)) {
    const what = regrouped ? 'Switching to or from buddy' : 'Changing min-block';
    const live = machine.heaps.get(busy)?.blockCount;
    const where = busy === machine.process ? '' : ` in process ${busy}`;
    const blocks = live === 1 ? '1 block is' : `${live} blocks are`;
    throw new Refusal(`${what} needs an empty heap, and ${blocks} live${where}; free or reset first.`);
  }
  machine.config = config;
  for (const heap of machine.heaps.values()) heap.config = config.heap;
  for (const level of machine.caches.levels) level.follow(config.caches[level.index], config.seed);
  machine.caches.memoryLatency = config.memoryLatency;
  if (config.paging) machine.pager?.follow(config.paging);
  machine.events.emit({ type: 'configured', change, config });
}

export function startOver(machine: Machine, config: MachineConfig): void {
  rebuild(machine, config, 'machine');
}

export function reset(machine: Machine): void {
  rebuild(machine, asked(machine), 'reset');
}

export function initMemory(machine: Machine, size: number, allocator?: AllocatorName): void {
  const config = asked(machine);
  const fallsBack = !allocator && config.heap.allocator === 'buddy' && !isPowerOfTwo(size);
  const heap = { ...config.heap, size, allocator: allocator ?? (fallsBack ? 'first_fit' : config.heap.allocator) };
  rebuild(machine, { ...config, heap }, 'memory');
  if (fallsBack) machine.events.warn(`Buddy needs a power of two and ${size} is none, so the heap uses first_fit.`);
}

export function setAllocator(machine: Machine, allocator: AllocatorName): void {
  adjust(machine, { ...asked(machine), heap: { ...asked(machine).heap, allocator } }, 'allocator');
}

export function setMinBlock(machine: Machine, minBlock: number): void {
  adjust(machine, { ...asked(machine), heap: { ...asked(machine).heap, minBlock } }, 'setting min-block');
}

export function setSetting(machine: Machine, name: string, setting: Partial<Settings>): void {
  adjust(machine, { ...asked(machine), ...setting }, `setting ${name}`);
}

function requested(machine: Machine, level: number, request: CacheRequest): CacheConfig {
  return cacheConfig(level, { policy: asked(machine).caches[level]?.policy ?? 'fifo', ...request });
}

/** Sets one level or, given null, removes it and those below. */
export function initCache(machine: Machine, level: number, request: CacheRequest | null): void {
  const caches = asked(machine).caches.slice(0, request ? undefined : level);
  if (request && level > caches.length) {
    const missing = levelName(caches.length);
    throw new Refusal(`${levelName(level)} needs an ${missing} above it; first init cache ${missing} SIZE BLOCK WAYS.`);
  }
  if (request) caches[level] = requested(machine, level, request);
  rebuild(machine, { ...asked(machine), caches }, 'caches');
}

export function replaceCaches(machine: Machine, requests: readonly CacheRequest[]): void {
  const caches = requests.map((request, level) => requested(machine, level, request));
  rebuild(machine, { ...asked(machine), caches }, 'caches');
}

/** Sets the policy of one level or, given null, of all. */
export function setCachePolicy(machine: Machine, level: number | null, policy: CachePolicy): void {
  const config = asked(machine);
  if ((level ?? 0) >= config.caches.length) {
    const name = levelName(level ?? 0);
    throw new Refusal(`This machine has no ${name}; make one with init cache ${name} SIZE BLOCK WAYS.`);
  }
  const caches = config.caches.map((cache, index) => ((level ?? index) === index ? { ...cache, policy } : cache));
  adjust(machine, { ...config, caches }, 'cache-policy');
}

/** Turns paging on, with defaults for what is left out, or given null turns it off. */
export function initPaging(machine: Machine, request: Partial<PagingConfig> | null): void {
  const pages = Math.max(1, request?.pages ?? PAGING_DEFAULTS.pages);
  const pageSize = ceilPowerOfTwo(Math.ceil(machine.heap.size / pages));
  rebuild(machine, { ...asked(machine), paging: request && { ...PAGING_DEFAULTS, pageSize, ...request } }, 'paging');
}

export function setPagingPolicy(machine: Machine, policy: PagingPolicy): void {
  const paging = { ...requirePaging(machine, 'A paging policy').config, policy };
  adjust(machine, { ...asked(machine), paging }, 'paging-policy');
}

export function switchProcess(machine: Machine, process: number): void {
  const pager = requirePaging(machine, 'process');
  if (process < 1) throw new Refusal('Processes are numbered from 1; try process 2.');
  const created = !machine.heaps.has(process);
  if (created && machine.heaps.size === LIMITS.processes) {
    throw new Refusal('That is past the limit of 64 processes; switch to one that exists.');
  }
  const switches = process !== pager.process;
  machine.heap = machine.heaps.get(process) ?? new Heap(machine.config.heap, machine.events);
  machine.heaps.set(process, machine.heap);
  pager.switchTo(process);
  machine.events.emit({ type: 'process-switched', process, created });
  if (switches && machine.config.tlbFlush) pager.flushTlb();
}
