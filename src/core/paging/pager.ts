import type { EventSink } from '../emitter';
import type { Range } from '../numbers';
import { lru } from '../replacement/queue';
import { AssociativeStore } from '../store/associative-store';
import { PAGING_POLICIES, type PagingConfig } from './config';
import type { PagingEvent } from './events';
import { Foresight } from './foresight';
import { type Frame, FramePool } from './frame-pool';
import { PageTable } from './page-table';
import { RecentReferences } from './recent-references';

/** What paging needs from the machine around it. */
export interface PagerHost {
  readonly events: EventSink<PagingEvent>;
  readonly config: { readonly seed: number; readonly memoryLatency: number; readonly diskLatency: number };
  /** Called just before a page leaves its frame. */
  frameLost(range: Range, page: number): void;
}

class Counts {
  hits = 0;
  faults = 0;
  evictions = 0;
  writebacks = 0;
  tlbHits = 0;
  tlbMisses = 0;
}

/** Turns virtual addresses into physical ones: the TLB, the page tables and the frames behind them. */
export class Pager {
  process = 1;
  table: PageTable;
  tables = new Map<number, PageTable>();
  frames: FramePool;
  foresight = new Foresight();
  recent = new RecentReferences();
  counts = new Counts();
  /** Spent on walks and on the disk. */
  cycles = 0;
  /** Keyed by frame: an entry lives only while its page is resident, so the frame names both. */
  private tlb: AssociativeStore | null;

  constructor(
    public config: PagingConfig,
    private readonly host: PagerHost,
  ) {
    this.table = new PageTable(config);
    this.tables.set(1, this.table);
    this.frames = new FramePool(config.frames, PAGING_POLICIES[config.policy], host.config.seed);
    this.tlb = config.tlbEntries > 0 ? new AssociativeStore(1, config.tlbEntries, lru, 0) : null;
  }

  get virtualSize(): number {
    return this.config.pages * this.config.pageSize;
  }

  get accesses(): number {
    return this.counts.hits + this.counts.faults;
  }

  translate(address: number, write: boolean): number {
    const { process, counts } = this;
    const { events } = this.host;
    const page = Math.floor(address / this.config.pageSize);
    const offset = address - page * this.config.pageSize;
    if (events.listening) events.emit({ part: 'paging', type: 'address-split', process, page, address, offset });

    let frame = this.table.frames.get(page) | 0;
    const resident = frame >= 0;
    const entry = resident && this.tlb ? this.tlb.find(frame) : -1;
    if (entry >= 0) {
      counts.tlbHits++;
      this.tlb?.touch(0, entry);
      if (events.listening) events.emit({ part: 'paging', type: 'tlb-hit', process, page, frame });
    } else {
      this.walk(page, frame);
    }
    if (resident) {
      counts.hits++;
      this.frames.use(frame);
      this.recent.add(process, page, frame, false, null);
    } else {
      frame = this.handleFault(page);
    }
    if (entry < 0) this.fillTlb(page, frame);
    if (write) this.frames.markDirty(frame);
    this.foresight.advance(this.frames, frame, process, page);

    const physical = frame * this.config.pageSize + offset;
    if (events.listening) events.emit({ part: 'paging', type: 'translated', process, page, frame, address, physical });
    return physical;
  }

  /** Where the resident parts of a virtual range lie, in virtual order. Touches no counter. */
  residentParts({ address, size }: Range): Range[] {
    const { pageSize } = this.config;
    const pages = this.table.frames.keysBetween(
      Math.floor(address / pageSize),
      Math.floor((address + size - 1) / pageSize),
    );
    return pages.map((page) => {
      const start = Math.max(address, page * pageSize);
      const end = Math.min(address + size, (page + 1) * pageSize);
      return { address: this.table.frames.get(page) * pageSize + (start % pageSize), size: end - start };
    });
  }

  inTlb(frame: number): boolean {
    return this.tlb !== null && frame >= 0 && this.tlb.find(frame) >= 0;
  }

  /** The TLB's entries, next victim first. */
  tlbEntries(): Frame[] {
    const { tlb } = this;
    return tlb?.slotsInVictimOrder(0).map((slot) => this.frames.at(tlb.keyAt(slot)) as Frame) ?? [];
  }

  switchTo(process: number): void {
    this.process = process;
    this.table = this.tables.get(process) ?? new PageTable(this.config);
    this.tables.set(process, this.table);
  }

  flushTlb(): void {
    const slots = this.tlb?.slotsInVictimOrder(0) ?? [];
    for (const slot of slots) this.tlb?.drop(slot);
    this.host.events.emit({ part: 'paging', type: 'tlb-flushed', entries: slots.length });
  }

  /** Takes a configuration of the same shape, and keeps pages and counters. */
  follow(config: PagingConfig): void {
    this.foresight.expect(this.frames, this.table, [], 0);
    this.config = config;
    this.frames.setPolicy(PAGING_POLICIES[config.policy], this.host.config.seed);
  }

  clone(host: PagerHost): Pager {
    const copy = new Pager(this.config, host);
    copy.tables = new Map([...this.tables].map(([process, table]) => [process, table.clone()]));
    copy.switchTo(this.process);
    copy.frames = this.frames.clone();
    copy.foresight = this.foresight.clone();
    copy.recent = this.recent.clone();
    Object.assign(copy.counts, this.counts);
    copy.cycles = this.cycles;
    copy.tlb = this.tlb?.clone() ?? null;
    return copy;
  }

  private walk(page: number, frame: number): void {
    const { process, table } = this;
    const { events, config } = this.host;
    if (this.tlb) {
      this.counts.tlbMisses++;
      if (events.listening) events.emit({ part: 'paging', type: 'tlb-miss', process, page });
    }
    const cycles = this.config.levels * config.memoryLatency;
    const tablesMade = frame < 0 ? table.makeTables(page) : 0;
    this.cycles += cycles;
    if (!events.listening) return;
    const indexes = table.indexesOf(page);
    events.emit({
      part: 'paging',
      type: 'table-walked',
      process,
      page,
      indexes,
      tablesMade,
      frame: frame < 0 ? null : frame,
      cycles,
    });
  }

  private handleFault(page: number): number {
    const { process, frames } = this;
    const { events, config } = this.host;
    this.counts.faults++;
    if (events.listening) events.emit({ part: 'paging', type: 'page-fault', process, page });
    const victim = frames.filled < frames.count ? null : this.evict();
    const frame = victim ? victim.frame : frames.filled;
    this.cycles += config.diskLatency;
    frames.load(frame, process, page);
    this.table.frames.set(page, frame);
    this.recent.add(process, page, frame, true, victim);
    if (events.listening) events.emit({ part: 'paging', type: 'page-loaded', process, page, frame });
    return frame;
  }

  private evict(): Frame {
    const { frames, tlb } = this;
    const { events, config } = this.host;
    const { pageSize, policy } = this.config;
    if (policy === 'opt' && !this.foresight.knowsFuture) {
      events.warn('OPT knows no future outside `pages`, so it evicts the page loaded first.');
    }
    const victim = frames.at(frames.replacement.victim(0)) as Frame;
    const { process, page, frame, dirty } = victim;
    if (events.listening) {
      events.emit({
        part: 'paging',
        type: 'victim-chosen',
        process,
        page,
        frame,
        dirty,
        reason: frames.replacement.reason(frame),
      });
    }
    this.host.frameLost({ address: frame * pageSize, size: pageSize }, page);
    if (tlb && this.inTlb(frame)) tlb.drop(tlb.find(frame));
    this.tables.get(process)?.frames.delete(page);
    frames.vacate(frame);
    this.counts.evictions++;
    if (dirty) {
      this.counts.writebacks++;
      this.cycles += config.diskLatency;
    }
    if (events.listening) events.emit({ part: 'paging', type: 'page-evicted', process, page, frame, dirty });
    return victim;
  }

  private fillTlb(page: number, frame: number): void {
    if (!this.tlb) return;
    const lostFrame = this.tlb.admit(0, frame);
    if (!this.host.events.listening) return;
    const lost = this.frames.at(lostFrame);
    const evicted = lost && { process: lost.process, page: lost.page };
    this.host.events.emit({ part: 'paging', type: 'tlb-filled', process: this.process, page, frame, evicted });
  }
}
