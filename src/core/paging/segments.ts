import type { EventSink } from '../emitter';
import { endOf, overlaps, type Range } from '../numbers';
import { movedPart, type Translation, type TranslationOutcome, type VirtualRange } from '../translation';
import type { PagingEvent } from './events';
import {
  checkSegment,
  partSize,
  physicalRangeOf,
  type Segment,
  type SegmentsConfig,
  virtualRangeOf,
} from './segments-config';

type Table = Map<number, Segment>;

const inOrder = (table: Table) => [...table.values()].sort((one, other) => one.number - other.number);

/** Translation by base and limit. The registers are in the CPU, so it takes no cycles. */
export class Segments implements Translation {
  readonly pieceSize: number;
  readonly virtualSize: number;
  process = 1;
  cycles = 0;
  /** Faults count as accesses too. */
  counts = { accesses: 0, faults: 0 };
  private table: Table = new Map();
  private tables = new Map([[1, this.table]]);
  private hasFaulted = false;

  constructor(
    readonly config: SegmentsConfig,
    private readonly events: EventSink<PagingEvent>,
  ) {
    this.pieceSize = partSize(config);
    this.virtualSize = config.space;
  }

  get processes(): number[] {
    return [...this.tables.keys()].sort((one, other) => one - other);
  }

  /** Those that have been set, in order. */
  segmentsOf(process = this.process): Segment[] {
    return inOrder(this.tables.get(process) ?? new Map());
  }

  at(number: number): Segment | null {
    return this.table.get(number) ?? null;
  }

  set(segment: Segment): void {
    checkSegment(this.config, segment);
    this.table.set(segment.number, segment);
    this.events.emit({ part: 'paging', type: 'segment-set', segment });
  }

  admits(address: number, size: number, write: boolean): boolean {
    this.hasFaulted = false;
    for (let at = address; at < address + size; ) {
      const segment = this.at(this.numberOf(at));
      if (!segment) return this.forbid(at, null, 'unset');
      const valid = virtualRangeOf(this.config, segment);
      if (at < valid.address || at >= endOf(valid)) return this.forbid(at, segment, 'limit');
      if (write && segment.protection === 'r') return this.forbid(at, segment, 'read-only');
      at = endOf(valid);
    }
    return true;
  }

  translate(address: number): number {
    const { events } = this;
    const segment = this.at(this.numberOf(address)) as Segment;
    const physical = segment.base + (address % this.pieceSize) - (segment.down ? this.pieceSize : 0);
    this.counts.accesses++;
    if (events.listening) {
      const place = this.placeOf(address);
      events.emit({ part: 'paging', type: 'segment-picked', ...place });
      events.emit({ part: 'paging', type: 'limit-checked', ...place, segment });
      events.emit({ part: 'paging', type: 'relocated', ...place, segment, physical });
    }
    return physical;
  }

  outcome(address: number): TranslationOutcome {
    return { page: null, segment: this.numberOf(address), tlb: null, fault: this.hasFaulted ? 'segment' : null };
  }

  numberOf(address: number): number {
    return Math.floor(address / this.pieceSize);
  }

  residentParts(virtual: Range): Range[] {
    return inOrder(this.table).flatMap((segment) => {
      const own = virtualRangeOf(this.config, segment);
      return own.size > 0 && overlaps(own, virtual) ? [movedPart(virtual, own, physicalRangeOf(segment).address)] : [];
    });
  }

  virtualParts(physical: Range, most = Infinity): VirtualRange[] {
    const parts = this.processes.flatMap((process) =>
      this.segmentsOf(process)
        .filter((segment) => segment.limit > 0 && overlaps(physicalRangeOf(segment), physical))
        .map((segment) => ({
          process,
          ...movedPart(physical, physicalRangeOf(segment), virtualRangeOf(this.config, segment).address),
        })),
    );
    return parts.slice(0, most);
  }

  switchTo(process: number): void {
    this.process = process;
    this.table = this.tables.get(process) ?? new Map();
    this.tables.set(process, this.table);
  }

  end(process: number): number {
    const { length } = this.segmentsOf(process);
    this.tables.delete(process);
    return length;
  }

  resetCounters(): void {
    this.counts = { accesses: 0, faults: 0 };
  }

  clone(events: EventSink<PagingEvent>): Segments {
    const copy = new Segments(this.config, events);
    copy.tables = new Map([...this.tables].map(([process, table]) => [process, new Map(table)]));
    copy.switchTo(this.process);
    copy.counts = { ...this.counts };
    copy.hasFaulted = this.hasFaulted;
    return copy;
  }

  private placeOf(address: number) {
    return { address, number: this.numberOf(address), offset: address % this.pieceSize };
  }

  private forbid(address: number, segment: Segment | null, cause: 'unset' | 'limit' | 'read-only'): false {
    this.hasFaulted = true;
    this.counts.accesses++;
    this.counts.faults++;
    if (!this.events.listening) return false;
    this.events.emit({ part: 'paging', type: 'segment-picked', ...this.placeOf(address) });
    this.events.emit({ part: 'paging', type: 'segment-fault', ...this.placeOf(address), segment, cause });
    return false;
  }
}
