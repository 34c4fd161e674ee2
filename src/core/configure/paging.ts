// The commands that set address translation up.

import { requirePaging } from '../access';
import type { Machine } from '../machine';
import { type PagingPolicy, type PagingRequest, pagingConfig } from '../paging/config';
import type { SegmentsConfig } from '../paging/segments-config';
import { adjust, rebuild } from './apply';

/** Turns paging on, with defaults for what is left out, or given null turns it off. */
export function initPaging(machine: Machine, request: PagingRequest | null): void {
  const wanted = request ? { paging: pagingConfig(request, machine.heap.size), segments: null } : { paging: null };
  rebuild(machine, { ...machine.config, ...wanted }, 'paging');
}

/** Turns segments on in the place of paging, or given null turns them off. */
export function initSegments(machine: Machine, segments: SegmentsConfig | null): void {
  rebuild(machine, { ...machine.config, segments, ...(segments && { paging: null }) }, 'segments');
}

export function setPagingPolicy(machine: Machine, policy: PagingPolicy): void {
  const { config } = requirePaging(machine, 'A paging policy');
  adjust(machine, { ...machine.config, paging: { ...(machine.config.paging ?? config), policy } }, 'paging-policy');
}

export type PagingChange = 'paging' | 'segments' | 'paging-policy';
