import type { Pager } from './pager';

/** Gives the child a copy of the running process's table, with every resident page shared until it is written. */
export function forkPages(pager: Pager, child: number): void {
  const { process: parent, table, frames, workingSet } = pager;
  const pages = table.residentPages();
  pager.foresight.forgetString();
  for (const page of pages) table.setCopyOnWrite(page, true);
  pager.tables.set(child, table.clone());
  if (workingSet) pager.workingSets.set(child, workingSet.clone());
  for (const page of pages) {
    const frame = table.frameOf(page);
    const [first] = frames.holdersOf(frame);
    if (child < first.process) pager.recent.addChange(frame, first);
    frames.share(frame, { process: child, page });
    pager.foresight.review(frame);
  }
  pager.host.events.emit({ part: 'paging', type: 'forked', parent, child, shared: pages.length });
}
