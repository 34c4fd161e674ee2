import type { Machine } from '../core/machine';
import { grown } from '../core/store/grown';
import type { Rig } from './rig';

const BITS = { 'cache miss': 1, 'TLB miss': 2, fault: 4, 'line eviction': 8, 'page eviction': 16, difference: 32 };

/** What a step may have in it that a key can go to. */
export type Mark = keyof typeof BITS;

/** The counters by whose growth a step's outcome is known, without listening to it. */
function countersOf({ caches, pager, segments, heap, directory, cycles }: Machine) {
  const misses = [0, 0, 0];
  let [evictions, written] = [0, 0];
  for (const { index, counts } of caches.all) {
    misses[index] += counts.readMisses + counts.writeMisses;
    evictions += counts.evictions;
    written += counts.bytesWritten;
  }
  return {
    misses,
    evictions,
    written,
    pagesEvicted: pager?.counts.evictions ?? 0,
    faults: pager
      ? pager.counts.faults + pager.counts.protectionFaults + pager.counts.copies
      : (segments?.counts.faults ?? 0),
    tlbMisses: pager?.counts.tlbMisses ?? 0,
    pagesWritten: pager?.counts.writebacks ?? 0,
    failures: heap.counts.failures,
    used: heap.used,
    nextId: directory.nextId,
    cycles,
  };
}

type Counters = ReturnType<typeof countersOf>;

/** Counters start again at an `init`, which is no growth. */
const growth = (before: number, after: number) => Math.max(0, after - before);

/** What the user would call the result of a step, as far as the varied parts have a say in it. */
function outcomeOf(before: Counters, after: Counters, machine: Machine, parts: readonly string[]): unknown[] {
  const grew = (key: Exclude<keyof Counters, 'misses'>) => growth(before[key], after[key]);
  const ofPaging = [grew('faults'), grew('tlbMisses'), grew('pagesWritten')];
  if (parts.every((part) => part === 'paging')) return ofPaging;
  const placed = grew('nextId') > 0 ? machine.directory.addressOf(after.nextId - 1, machine.heap) : null;
  const misses = after.misses.map((count, level) => growth(before.misses[level], count));
  const time = parts.includes('machine') || machine.caches.bus ? grew('cycles') : 0;
  return [ofPaging, misses, grew('written') > 0, placed, grew('used'), grew('failures'), time];
}

const countersOfBoth = ({ machine, twin }: Rig) => ({
  own: countersOf(machine),
  twin: twin && countersOf(twin.machine),
});

/** A byte for each step that has been run. */
export class Marks {
  private bytes = new Uint8Array(0);
  private counters: ReturnType<typeof countersOfBoth> | null = null;
  /** The last step that has been marked. */
  reach = 0;
  firstDifference: number | null = null;

  /** Steps arrive in order the first time; a replay adds nothing. */
  before(step: number, rig: Rig): void {
    if (step === this.reach + 1) this.counters ??= countersOfBoth(rig);
  }

  after(step: number, rig: Rig): void {
    const before = this.counters;
    if (step !== this.reach + 1 || !before) return;
    const after = countersOfBoth(rig);
    let marks = growth(before.own.misses[0], after.own.misses[0]) > 0 ? BITS['cache miss'] : 0;
    if (after.own.faults > before.own.faults) marks |= BITS.fault;
    if (after.own.evictions > before.own.evictions) marks |= BITS['line eviction'];
    if (after.own.pagesEvicted > before.own.pagesEvicted) marks |= BITS['page eviction'];
    if (after.own.tlbMisses > before.own.tlbMisses) marks |= BITS['TLB miss'];
    const { machine, twin, twinRefusal } = rig;
    if (twin?.problem === null && before.twin && after.twin) {
      const { parts } = twin.variant;
      const own = outcomeOf(before.own, after.own, machine, parts);
      if (twinRefusal || `${own}` !== `${outcomeOf(before.twin, after.twin, twin.machine, parts)}`)
        marks |= BITS.difference;
    }
    if (marks & BITS.difference) this.firstDifference ??= step;
    this.bytes = grown(this.bytes, step + 1);
    this.bytes[step] = marks;
    this.counters = after;
    this.reach = step;
  }

  has(step: number, mark: Mark): boolean {
    return step <= this.reach && (this.bytes[step] & BITS[mark]) !== 0;
  }

  /** The nearest marked step beyond `from`, among those that have been run. */
  next(marks: readonly Mark[], from: number, way: 1 | -1): number | null {
    const wanted = marks.reduce((bits, mark) => bits | BITS[mark], 0);
    for (let step = from + way; step > 0 && step <= this.reach; step += way) {
      if (this.bytes[step] & wanted) return step;
    }
    return null;
  }

  upTo(lastStep: number): Marks {
    const copy = new Marks();
    copy.reach = Math.min(this.reach, lastStep);
    copy.bytes = this.bytes.slice(0, copy.reach + 1);
    copy.firstDifference = (this.firstDifference ?? Infinity) <= lastStep ? this.firstDifference : null;
    return copy;
  }
}
