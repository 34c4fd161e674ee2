import type { EventSink } from '../emitter';
import { endOf, type Range } from '../numbers';
import type { WholeRun } from '../replacement/future';
import { type Fault, movedPart, type Translation, type TranslationOutcome, type VirtualRange } from '../translation';
import { PAGING_POLICIES, type PagingConfig } from './config';
import type { PagingEvent } from './events';
import { copiesOnWrite, leaveFrame, loadPage, makePrivate } from './faults';
import { Foresight } from './foresight';
import { FramePool } from './frame-pool';
import { lookUp, noteInTlb } from './lookup';
import { PageTable } from './page-table';
import { Outcome, RecentReferences } from './recent-references';
import { Tlb } from './tlb';
import { WorkingSet } from './working-set';

/** What paging needs from the machine around it. */
export interface PagerHost {
  readonly events: EventSink<PagingEvent>;
  readonly config: { readonly seed: number; readonly memoryLatency: number; readonly diskLatency: number };
  readonly wholeRun: WholeRun | null;
  /** Called just before a page enters or leaves a frame, whose cached bytes are then no longer its own. */
  dropLines(frame: Range, reason: 'page-in' | 'page-out', page: number): void;
}

class Counts {
  hits = 0;
  faults = 0;
  evictions = 0;
  writebacks = 0;
  tlbHits = 0;
  tlbMisses = 0;
  protectionFaults = 0;
  copies = 0;
}

/** Translation by pages: the TLB, a table for each process, and the frames behind them. */
export class Pager implements Translation {
  readonly pieceSize: number;
  readonly virtualSize: number;
  process = 1;
  /** The running process's. */
  table: PageTable;
  tables = new Map<number, PageTable>();
  /** The running process's; null without a window. */
  workingSet: WorkingSet | null = null;
  frames: FramePool;
  tlb: Tlb | null;
  foresight: Foresight = new Foresight(this);
  recent = new RecentReferences();
  counts = new Counts();
  cycles = 0;
  /** The latest access's first fault. */
  fault: Fault | null = null;
  /** Exact, since the page size is a power of two, and quicker than dividing. */
  private readonly pagesPerByte: number;
  /** Whether any piece of the latest access did. */
  private missedTlb = false;
  /** References made under aging. No number of them is a multiple of a tick of 0. */
  private agedReferences = 0;
  workingSets = new Map<number, WorkingSet>();
  /** The earlier policies under which the counts were made, and the accesses made by the end of the last. */
  private earlier: { readonly policies: readonly string[]; readonly accesses: number } = { policies: [], accesses: 0 };

  constructor(
    public config: PagingConfig,
    readonly host: PagerHost,
  ) {
    this.pieceSize = config.pageSize;
    this.pagesPerByte = 1 / config.pageSize;
    this.virtualSize = config.pages * config.pageSize;
    this.frames = new FramePool(config.frames, PAGING_POLICIES[config.policy], host.config.seed);
    this.tlb = config.tlbEntries > 0 ? new Tlb(config, 1) : null;
    this.table = this.tableOf(1);
    this.switchTo(1);
  }

  get accesses(): number {
    return this.counts.hits + this.counts.faults;
  }

  /** The policies under which the counts were made, in order, up to the present one. */
  get countedUnder(): readonly string[] {
    const { policies } = this.earlier;
    return policies.at(-1) === this.config.policy ? policies : [...policies, this.config.policy];
  }

  admits(address: number, size: number, write: boolean): boolean {
    this.fault = null;
    this.missedTlb = false;
    const { protections } = this.table;
    if (protections.runs.length === 0) return true;
    const page = protections.firstForbidden(this.pageOf(address), this.pageOf(address + size - 1), write);
    if (page < 0) return true;
    this.fault = 'protection';
    this.counts.protectionFaults++;
    this.foresight.skip();
    this.recent.add(Outcome.Forbidden, this.process, page, -1, this.workingSet?.size ?? 0);
    this.tellOfSplit(Math.max(address, page * this.pieceSize));
    const protection = protections.of(page);
    this.host.events.emit({ part: 'paging', type: 'protection-fault', process: this.process, page, write, protection });
    return false;
  }

  translate(address: number, write: boolean): number {
    const { process, table, frames } = this;
    const { events } = this.host;
    const page = this.pageOf(address);
    if (events.listening) this.tellOfSplit(address);

    const { tlbMisses } = this.counts;
    let frame = lookUp(this, page);
    const missedTlb = this.counts.tlbMisses > tlbMisses;
    this.missedTlb ||= missedTlb;
    let outcome = Outcome.Hit;
    if (frame < 0) {
      frame = loadPage(this, page);
      outcome = Outcome.Fault;
    } else {
      this.counts.hits++;
      frames.use(frame);
      if (write && table.isCopyOnWrite(page)) {
        if (copiesOnWrite(this, { process, page })) outcome = Outcome.Copy;
        frame = makePrivate(this, page, frame);
      }
    }
    if (this.tlb && (missedTlb || outcome === Outcome.Copy)) noteInTlb(this, this.tlb, page, frame);
    if (write) frames.setDirty(frame, true);
    if (this.foresight.knowsFuture) this.foresight.advance(frame, page);
    this.workingSet?.add(page);
    this.recent.add(outcome, process, page, frame, this.workingSet?.size ?? 0, missedTlb);

    const physical = (frame - page) * this.pieceSize + address;
    if (events.listening) events.emit({ part: 'paging', type: 'translated', process, page, frame, address, physical });
    if (frames.ages && ++this.agedReferences % this.config.tick === 0) this.tick();
    return physical;
  }

  outcome(address: number): TranslationOutcome {
    const { fault, missedTlb } = this;
    const tlb = !this.tlb || fault === 'protection' ? null : missedTlb ? 'miss' : 'hit';
    return { page: this.pageOf(address), segment: null, tlb, fault };
  }

  /** Only aging takes any notice. */
  tick(): void {
    this.frames.tick();
    if (this.host.events.listening) this.host.events.emit({ part: 'paging', type: 'ticked' });
  }

  pageOf(address: number): number {
    return Math.floor(address * this.pagesPerByte);
  }

  /** A page's bytes, or a frame's. */
  rangeOf(number: number): Range {
    return { address: number * this.pieceSize, size: this.pieceSize };
  }

  residentParts(virtual: Range): Range[] {
    return this.table.residentPages(this.pageOf(virtual.address), this.pageOf(endOf(virtual) - 1)).map((page) => {
      return movedPart(virtual, this.rangeOf(page), this.table.frameOf(page) * this.pieceSize);
    });
  }

  virtualParts(physical: Range, most = Infinity): VirtualRange[] {
    const parts: VirtualRange[] = [];
    const last = Math.min(this.frames.count - 1, this.pageOf(endOf(physical) - 1));
    for (let frame = this.pageOf(physical.address); frame <= last && parts.length < most; frame++) {
      for (const { process, page } of this.frames.holdersOf(frame)) {
        parts.push({ process, ...movedPart(physical, this.rangeOf(frame), page * this.pieceSize) });
      }
    }
    return parts.slice(0, most);
  }

  /** A process that is new gets an empty one. */
  tableOf(process: number): PageTable {
    if (!this.tables.has(process)) this.tables.set(process, new PageTable(this.config));
    return this.tables.get(process) as PageTable;
  }

  switchTo(process: number): void {
    const { window } = this.config;
    this.foresight.forgetString();
    this.process = process;
    this.table = this.tableOf(process);
    this.tlb?.switchTo(process);
    if (window > 0 && !this.workingSets.has(process)) this.workingSets.set(process, new WorkingSet(window));
    this.workingSet = this.workingSets.get(process) ?? null;
  }

  end(process: number): number {
    const pages = this.tableOf(process).residentPages();
    const freed = pages.filter((page) => leaveFrame(this, { process, page })).length;
    this.tlb?.flush(process);
    this.tables.delete(process);
    this.workingSets.delete(process);
    return freed;
  }

  resetCounters(): void {
    this.counts = new Counts();
    this.cycles = 0;
    this.earlier = { policies: [], accesses: 0 };
    this.recent = new RecentReferences();
    this.foresight.forgetString();
  }

  /** Takes a configuration of the same shape, and keeps pages and counters. */
  follow(config: PagingConfig): void {
    const { accesses, frames } = this;
    const isNewPolicy = config.policy !== this.config.policy;
    if (isNewPolicy && accesses > this.earlier.accesses) this.earlier = { policies: this.countedUnder, accesses };
    this.foresight.forgetString();
    this.config = config;
    frames.setPolicy(PAGING_POLICIES[config.policy], this.host.config.seed);
    if (isNewPolicy && this.host.wholeRun) for (const { frame } of frames) this.foresight.review(frame);
  }

  clone(host: PagerHost): Pager {
    const copy = new Pager({ ...this.config, tlbEntries: 0 }, host);
    copy.config = this.config;
    copy.tables = new Map([...this.tables].map(([process, table]) => [process, table.clone()]));
    copy.workingSets = new Map([...this.workingSets].map(([process, set]) => [process, set.clone()]));
    copy.switchTo(this.process);
    copy.frames = this.frames.clone();
    copy.tlb = this.tlb?.clone() ?? null;
    copy.foresight = this.foresight.clone(copy);
    copy.recent = this.recent.clone();
    Object.assign(copy.counts, this.counts);
    const { cycles, fault, missedTlb, agedReferences, earlier } = this;
    return Object.assign(copy, { cycles, fault, missedTlb, agedReferences, earlier });
  }

  private tellOfSplit(address: number): void {
    const [page, offset] = [this.pageOf(address), address % this.pieceSize];
    this.host.events.emit({
      part: 'paging',
      type: 'address-split',
      process: this.process,
      page,
      address,
      offset,
      isReference: this.foresight.isInString,
    });
  }
}
