// What `dump` prints: the machine's contents as text.

import type { CacheLevel } from '../core/cache/level';
import type { Machine } from '../core/machine';
import { bitsFor, endOf, hex, type Range } from '../core/numbers';
import { describeCache, describePaging } from './configuration';
import { aligned, bytes, counted, fixedAddress } from './format';

const span = ({ config }: Machine, range: Range) =>
  `[${fixedAddress(config, range.address)} - ${fixedAddress(config, endOf(range) - 1)}]`;

export function dumpFreeLists({ heap, config }: Machine): string[] {
  const lines = ['Free lists:'];
  for (let size = heap.size; size >= config.heap.minBlock; size /= 2) {
    const free = heap.holes.ofSize(size, Infinity).addresses.map((address) => fixedAddress(config, address));
    lines.push(`  order ${bitsFor(size)} (${bytes(size)}): ${free.join(' ') || 'empty'}`);
  }
  return lines;
}

/** Line by line, since a heap may hold millions of blocks. */
export function* dumpMemory(machine: Machine): Iterable<string> {
  for (const part of machine.heap.parts()) {
    yield `${span(machine, part)} ${'id' in part ? `USED (id=${part.id}, ` : 'FREE ('}size=${part.size})`;
  }
  if (machine.config.heap.allocator === 'buddy') yield* dumpFreeLists(machine);
}

function dumpLevel(machine: Machine, level: CacheLevel): string[] {
  const lines = [describeCache(level.config, level.index)];
  for (let set = 0; set < level.sets; set++) {
    const slots = level.store.slotsInVictimOrder(set).sort((one, other) => one - other);
    const victim = slots.length > 0 ? level.store.nextVictim(set) : -1;
    for (const slot of slots) {
      const place = level.placeOf(slot);
      const marks = `${level.isDirty(slot) ? ' dirty' : ''}${slot === victim ? ' next victim' : ''}`;
      lines.push(`  set ${set} way ${place.way}: tag ${hex(place.tag)} ${span(machine, place)}${marks}`);
    }
  }
  return lines.length > 1 ? lines : [...lines, '  empty'];
}

export function dumpCaches(machine: Machine): string[] {
  const lines = machine.caches.levels.flatMap((level) => dumpLevel(machine, level));
  return lines.length > 0 ? lines : ['No caches; make one with init cache l1 SIZE BLOCK WAYS.'];
}

export const PAGING_IS_OFF = 'Paging is off; turn it on with init vm.';

export function dumpPaging({ pager }: Machine): string[] {
  if (!pager) return [PAGING_IS_OFF];
  const { frames } = pager;
  const victim = frames.nextVictim;
  const rows = frames.resident().map(({ frame, process, page, referenced, dirty }) => {
    const marks = [frame === frames.hand && 'hand', frame === victim && 'next victim'].filter(Boolean).join(', ');
    const bits = `V${referenced ? ' R' : ''}${dirty ? ' D' : ''}`;
    return [`  ${frame}`, `${process}`, `${page}`, bits, pager.inTlb(frame) ? 'yes' : 'no', marks];
  });
  const tables = [...pager.tables].map(
    ([process, table]) =>
      `Process ${process}: tables per level ${table.tablesPerLevel.join(', ')}, ${bytes(table.bytes)}`,
  );
  return [
    `Paging: ${describePaging(pager.config)}`,
    ...aligned([['  frame', 'process', 'page', 'bits', 'in TLB'], ...rows], 6),
    `${counted(frames.count - frames.filled, 'frame')} free; process ${pager.process} is running`,
    ...tables,
  ];
}
