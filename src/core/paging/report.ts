import { share } from '../numbers';
import { tlbShape } from './config';
import type { Pager } from './pager';
import type { Segments } from './segments';

export function pagingFigures(pager: Pager) {
  const { accesses, counts, config } = pager;
  const tables = [...pager.tables.values()];
  return {
    virtualSize: pager.virtualSize,
    pageSize: config.pageSize,
    frames: config.frames,
    policy: config.policy,
    tlbEntries: config.tlbEntries,
    tlbWays: tlbShape(config).ways,
    tlbPolicy: config.tlbPolicy,
    levels: config.levels,
    entryBytes: config.entryBytes,
    window: config.window,
    tick: config.tick,
    process: pager.process,
    processes: tables.length,
    accesses,
    ...counts,
    hitRate: share(counts.hits, accesses),
    faultRate: share(counts.faults, accesses),
    tlbHitRate: share(counts.tlbHits, counts.tlbHits + counts.tlbMisses),
    tables: tables.reduce((sum, table) => sum + table.tableCount, 0),
    tableBytes: tables.reduce((sum, table) => sum + table.bytes, 0),
    flatTableBytes: tables.length * config.pages * config.entryBytes,
    workingSet: pager.workingSet?.pages() ?? null,
  };
}

export function* residentPages({ frames }: Pager) {
  for (const { holders, frame, dirty, age } of frames) {
    for (const { process, page } of holders) yield { process, page, frame, dirty, age };
  }
}

export function segmentFigures(segments: Segments) {
  const { config, process, processes, counts } = segments;
  const table = segments.segmentsOf().map(({ number, ...rest }) => ({ segment: number, ...rest }));
  return { ...config, process, processes: processes.length, ...counts, table };
}
