import { UseHistory } from '../replacement/history';
import type { Replacement } from '../replacement/policy';
import { NumberMap } from '../store/number-map';
import { type PagingConfig, TLB_POLICIES, tlbShape } from './config';
import type { PageRef } from './events';

export interface TlbEntry extends PageRef {
  /** Null for an entry that was given as invalid. */
  readonly frame: number | null;
}

/** Neither of the TLB's policies looks at a history. */
const NO_HISTORY = new UseHistory();
const NO_FRAME = -1;

/** Recent translations, keyed by process and page. Set s owns slots s × ways to (s + 1) × ways - 1. */
export class Tlb {
  readonly sets: number;
  readonly ways: number;
  /** 0 in an empty way. */
  private readonly processes: Float64Array;
  private readonly pages: Float64Array;
  private readonly frames: Int32Array;
  private readonly validInSet: Int32Array;
  /** Per process, the slot of each page that has a valid entry. */
  private slots = new Map<number, NumberMap>();
  private running: NumberMap;
  private replacement: Replacement;

  constructor(
    private readonly config: PagingConfig,
    private process: number,
  ) {
    const { sets, ways } = tlbShape(config);
    this.sets = sets | 0;
    this.ways = ways | 0;
    this.processes = new Float64Array(config.tlbEntries);
    this.pages = new Float64Array(config.tlbEntries);
    this.frames = new Int32Array(config.tlbEntries).fill(NO_FRAME);
    this.validInSet = new Int32Array(sets);
    this.running = this.slotsOf(process);
    this.replacement = TLB_POLICIES[config.tlbPolicy].create({ ways: this.ways, seed: 0, history: NO_HISTORY });
    this.replacement.reserve(config.tlbEntries);
  }

  setOf(page: number): number {
    return this.sets === 1 ? 0 : (page % this.sets) | 0;
  }

  /** The frame of the running process's page, or -1. A hit counts as a use. */
  lookUp(page: number): number {
    const slot = this.running.get(page) | 0;
    if (slot < 0) return NO_FRAME;
    this.replacement.used(this.setOf(page), slot);
    return this.frames[slot];
  }

  has(process: number, page: number): boolean {
    return this.slotOf(process, page) >= 0;
  }

  at(set: number, way: number): TlbEntry | null {
    const slot = set * this.ways + way;
    if (this.processes[slot] === 0) return null;
    const frame = this.frames[slot];
    return { process: this.processes[slot], page: this.pages[slot], frame: frame === NO_FRAME ? null : frame };
  }

  /** The way that the set's next miss fills: an invalid entry's, an empty one, or the policy's victim. */
  wayToFill(set: number): number {
    const base = set * this.ways;
    if (this.validInSet[set] === this.ways) return this.replacement.victim(set) - base;
    let empty = -1;
    for (let way = 0, left = this.ways - this.validInSet[set]; left > 0; way++) {
      if (this.frames[base + way] !== NO_FRAME) continue;
      if (this.processes[base + way] !== 0) return way;
      if (empty < 0) empty = way;
      left--;
    }
    return empty;
  }

  /** The set's lowest way that holds nothing, not even an invalid entry; -1 if there is none. */
  emptyWay(set: number): number {
    return this.processes.subarray(set * this.ways, (set + 1) * this.ways).indexOf(0);
  }

  /** Puts the running process's page in a way of its set. A frame of null makes an invalid entry. */
  put(way: number, page: number, frame: number | null): void {
    const set = this.setOf(page);
    const slot = set * this.ways + way;
    if (this.frames[slot] !== NO_FRAME) this.empty(slot);
    this.processes[slot] = this.process;
    this.pages[slot] = page;
    if (frame === null) return;
    this.frames[slot] = frame;
    this.running.set(page, slot);
    this.validInSet[set]++;
    this.replacement.filled(set, slot);
  }

  /** Points the running process's entry at another frame, if it has one, and says whether it did. */
  repoint(page: number, frame: number): boolean {
    const slot = this.running.get(page);
    if (slot >= 0) this.frames[slot] = frame;
    return slot >= 0;
  }

  drop(process: number, page: number): void {
    const slot = this.slotOf(process, page);
    if (slot >= 0) this.empty(slot);
  }

  /** Drops the entries of one process, or of all, and returns how many of them were valid. */
  flush(process?: number): number {
    let valid = 0;
    for (let slot = 0; slot < this.frames.length; slot++) {
      if (process !== undefined && this.processes[slot] !== process) continue;
      if (this.frames[slot] !== NO_FRAME) {
        this.empty(slot);
        valid++;
      }
      this.processes[slot] = 0;
    }
    if (process !== undefined) this.slots.delete(process);
    return valid;
  }

  switchTo(process: number): void {
    this.process = process;
    this.running = this.slotsOf(process);
  }

  clone(): Tlb {
    const copy = new Tlb(this.config, this.process);
    copy.processes.set(this.processes);
    copy.pages.set(this.pages);
    copy.frames.set(this.frames);
    copy.validInSet.set(this.validInSet);
    copy.slots = new Map([...this.slots].map(([process, slots]) => [process, slots.clone()]));
    copy.switchTo(this.process);
    copy.replacement = this.replacement.clone(NO_HISTORY);
    return copy;
  }

  private slotOf(process: number, page: number): number {
    return ((process === this.process ? this.running : this.slots.get(process))?.get(page) ?? -1) | 0;
  }

  private slotsOf(process: number): NumberMap {
    const slots = this.slots.get(process) ?? new NumberMap();
    this.slots.set(process, slots);
    return slots;
  }

  private empty(slot: number): void {
    const process = this.processes[slot];
    const page = this.pages[slot];
    const set = this.setOf(page);
    (process === this.process ? this.running : this.slotsOf(process)).delete(page);
    this.processes[slot] = 0;
    this.frames[slot] = NO_FRAME;
    this.validInSet[set]--;
    this.replacement.dropped(set, slot);
  }
}
