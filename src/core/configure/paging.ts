// The commands that set paging and processes up.

import { requirePaging } from '../access';
import { Heap } from '../heap/heap';
import { LIMITS } from '../limits';
import type { Machine } from '../machine';
import { ceilPowerOfTwo } from '../numbers';
import { PAGING_DEFAULTS, type PagingConfig, type PagingPolicy } from '../paging/config';
import { Refusal } from '../refusal';
import { adjust, asked, rebuild } from './apply';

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
  machine.events.emit({ part: 'machine', type: 'process-switched', process, created });
  if (switches && machine.config.tlbFlush) pager.flushTlb();
}

export type PagingChange = 'paging' | 'paging-policy';
