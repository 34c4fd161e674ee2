// Finding a page's frame: in the TLB, or else by a walk of the table.

import type { Pager } from './pager';
import type { Tlb } from './tlb';

/** The frame of the running process's page, or -1 if it is not in memory. */
export function lookUp(pager: Pager, page: number): number {
  const { tlb, process, counts } = pager;
  const { events } = pager.host;
  if (tlb === null) return walk(pager, page);
  const frame = tlb.lookUp(page);
  if (frame >= 0) {
    counts.tlbHits++;
    if (events.listening) events.emit({ part: 'paging', type: 'tlb-hit', process, page, frame });
    return frame;
  }
  counts.tlbMisses++;
  if (events.listening) events.emit({ part: 'paging', type: 'tlb-miss', process, page });
  return walk(pager, page);
}

function walk(pager: Pager, page: number): number {
  const { process, table } = pager;
  const { events, config } = pager.host;
  const frame = table.frameOf(page);
  const cycles = pager.config.levels * config.memoryLatency;
  const tablesMade = frame < 0 ? table.makeTables(page) : 0;
  pager.cycles += cycles;
  if (events.listening) {
    const found = { indexes: table.indexesOf(page), tablesMade, frame: frame < 0 ? null : frame, cycles };
    events.emit({ part: 'paging', type: 'table-walked', process, page, ...found });
  }
  return frame;
}

/** Makes the page's entry, or after a copy corrects it. */
export function noteInTlb({ process, host: { events } }: Pager, tlb: Tlb, page: number, frame: number): void {
  if (tlb.repoint(page, frame)) return;
  const set = tlb.setOf(page);
  const way = tlb.wayToFill(set);
  const before = events.listening ? tlb.at(set, way) : null;
  tlb.put(way, page, frame);
  if (!events.listening) return;
  const evicted = before && before.frame !== null ? { process: before.process, page: before.page } : null;
  events.emit({ part: 'paging', type: 'tlb-filled', process, page, frame, evicted });
}
