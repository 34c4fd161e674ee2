// What the machine flags fix in a problem. A value is fixed only if a flag names it: `init vm frames=3` says
// nothing of the policy, though it sets one.

import { CACHE_POLICY_NAMES, type CacheShape } from '../core/cache/config';
import type { MachineConfig } from '../core/config';
import { ALLOCATOR_NAMES } from '../core/heap/allocators';
import { PAGING_POLICY_NAMES } from '../core/paging/config';

interface Part<Value> {
  /** Matches a line that names it, in lower case and with blanks for `_` and `-`. */
  readonly namedBy: RegExp;
  read(config: MachineConfig): Value | undefined;
}

const part = <Value>(namedBy: string, read: Part<Value>['read']): Part<Value> => ({
  namedBy: new RegExp(namedBy),
  read,
});

const anyOf = (names: readonly string[]) => `\\b(${names.map((name) => name.split(/[-_]/)[0]).join('|')})`;

const PRESET = '^preset';
const SHAPE = '\\d\\w* \\d\\w* (\\d+( ?ways?)?|full)';
/** The options of the nth level, where one line makes them all. */
const optionsOf = (level: number) =>
  `^((init cache|cache configure) l?${level}|cache init l${level}|cache init( ${SHAPE}( [a-z]\\S*)*){${level - 1}}) ${SHAPE}( [a-z]\\S*)*`;
const VM = '^(init vm|vm init)';
const vmSize = (key: string) => `${VM}( \\d|.* ${key} ?=)`;

const PARTS = {
  heapSize: part('^init( memory| buddy)? \\d', ({ heap }) => heap.size),
  allocator: part(`^(set|select|init)\\b.*${anyOf(ALLOCATOR_NAMES)}`, ({ heap }) => heap.allocator),
  header: part('^set header', ({ heap }) => heap.header),
  footer: part('^set footer', ({ heap }) => heap.footer),
  align: part('^set align', ({ heap }) => heap.align),
  minHole: part('^set min ?hole', ({ heap }) => heap.minHole),
  cacheShape: part<CacheShape>(`${PRESET}|${optionsOf(1)}`, ({ caches }) => caches[0]),
  cachePolicy: part(
    `${PRESET}|(${optionsOf(1)}|^set cache( l?1)?( policy)?) ${anyOf(CACHE_POLICY_NAMES)}`,
    ({ caches }) => caches[0]?.policy,
  ),
  l2Shape: part<CacheShape>(optionsOf(2), ({ caches }) => caches[1]),
  l1Latency: part(`${PRESET}|${optionsOf(1)} latency ?=`, ({ caches }) => caches[0]?.latency),
  l2Latency: part(`${PRESET}|${optionsOf(2)} latency ?=`, ({ caches }) => caches[1]?.latency),
  memoryLatency: part(`${PRESET}|^set memory ?latency`, ({ memoryLatency }) => memoryLatency),
  pageSize: part(vmSize('page'), ({ paging }) => paging?.pageSize),
  pages: part(vmSize('pages'), ({ paging }) => paging?.pages),
  frames: part(vmSize('frames'), ({ paging }) => paging?.frames),
  pagingPolicy: part(
    `\\b(vm|paging)\\b.*(?<!tlb policy ?= ?)${anyOf(PAGING_POLICY_NAMES)}`,
    ({ paging }) => paging?.policy,
  ),
  tlbEntries: part(`${VM}.* tlb ?=`, ({ paging }) => paging?.tlbEntries),
  tlbWays: part(`${VM}.* tlb ways ?=`, ({ paging }) => paging?.tlbWays),
  tlbPolicy: part(`${VM}.* tlb policy ?=`, ({ paging }) => paging?.tlbPolicy),
  cores: part('^init cores', ({ cores }) => cores),
  protocol: part('^init cores \\d+ [a-z]|^set protocol', ({ protocol }) => protocol),
  segmentSpaces: part('^init segments', ({ segments }) => segments ?? undefined),
};

type PartName = keyof typeof PARTS;

export type Fixed = { readonly [Name in PartName]?: ReturnType<(typeof PARTS)[Name]['read']> };

export function partsNamedBy(line: string): PartName[] {
  const words = line.toLowerCase().replace(/[-_\s]+/g, ' ');
  return (Object.keys(PARTS) as PartName[]).filter((name) => PARTS[name].namedBy.test(words.trim()));
}

/** `config` is the machine that the lines set up. */
export function fixedBy(lines: readonly string[], config: MachineConfig): Fixed {
  return Object.fromEntries(lines.flatMap(partsNamedBy).map((name) => [name, PARTS[name].read(config)]));
}
