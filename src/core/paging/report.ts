import { share } from '../numbers';
import { ENTRY_BYTES } from './page-table';
import type { Pager } from './pager';

export function pagingFigures(pager: Pager) {
  const { accesses, counts, config } = pager;
  const tables = [...pager.tables.values()];
  return {
    virtualSize: pager.virtualSize,
    pageSize: config.pageSize,
    frames: config.frames,
    policy: config.policy,
    tlbEntries: config.tlbEntries,
    levels: config.levels,
    process: pager.process,
    processes: tables.length,
    accesses,
    ...counts,
    hitRate: share(counts.hits, accesses),
    faultRate: share(counts.faults, accesses),
    tlbHitRate: share(counts.tlbHits, counts.tlbHits + counts.tlbMisses),
    tables: tables.flatMap((table) => table.tablesPerLevel).reduce((sum, count) => sum + count),
    tableBytes: tables.reduce((sum, table) => sum + table.bytes, 0),
    flatTableBytes: tables.length * config.pages * ENTRY_BYTES,
  };
}

export function* residentPages({ frames }: Pager) {
  for (let number = 0; number < frames.filled; number++) {
    const held = frames.at(number);
    if (held) yield { process: held.process, page: held.page, frame: held.frame, dirty: held.dirty };
  }
}
