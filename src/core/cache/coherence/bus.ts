import { type Direction, READ, WRITE } from '../access-kind';
import { BusCounts } from '../counts';
import type { Hierarchy } from '../hierarchy';
import type { CacheLevel } from '../level';
import { COHERENCE_BITS, DIRTY, GIVEN, PREFETCHED, SHARED } from '../line-state';
import { fill, writeBack } from '../traffic';
import type { BusMessage, Protocol, StateName } from './protocols';
import { type BusRecord, RecentAccesses } from './recent-accesses';
import { INVALID, type OwnStep, RuleIndex, type SnoopStep } from './rule-index';
import { Sharing } from './sharing';

/** A table of keys would say the same, but V8 looks such a key up slowly. */
function count(counts: BusCounts, message: BusMessage): void {
  if (message === 'BusRd') counts.busReads++;
  else if (message === 'BusRdX') counts.busReadsExclusive++;
  else if (message === 'BusUpgr') counts.busUpgrades++;
  else counts.busUpdates++;
}

/** Keeps the cores' L1s coherent, by the rules of a protocol. */
export class Bus {
  /** By core. */
  counts: BusCounts[] = [];
  sharing: Sharing;
  recent = new RecentAccesses();
  private readonly rules: RuleIndex;

  // The running access.
  private block = 0;
  private offset = 0;
  private size = 0;
  private supplier: BusRecord['supplier'] = null;
  /** These two are kept only while steps are numbered. */
  private before: readonly StateName[] = [];
  private messages: BusMessage[] = [];

  constructor(
    private readonly caches: Hierarchy,
    readonly protocol: Protocol,
    public latency: number,
  ) {
    this.rules = new RuleIndex(protocol);
    this.sharing = new Sharing(caches.l1s[0].blockSize);
  }

  /** An L1 that is new to the bus may hold lines, which no other does. */
  connect(l1: CacheLevel): void {
    l1.bus = this;
    if (l1.core < this.counts.length) return;
    this.counts.push(new BusCounts());
    for (const slot of l1.store.slotsBetween(0, Infinity)) this.adopt(l1, slot);
  }

  /** Takes on a line that came by no access. */
  adopt(l1: CacheLevel, slot: number): void {
    if (!l1.isDirty(slot)) l1.states[slot] = this.cleaned(l1.states[slot]);
    this.sharing.regain(l1.core, l1.store.keyAt(slot), 0, 1);
    this.sharing.verdict = null;
    this.sharing.filled(l1.core, slot);
  }

  /** A line's state once it is written down. A protocol without E knows clean lines only as shared. */
  cleaned(state: number): number {
    const clean = state & ~DIRTY;
    return this.rules.has(clean) ? clean : clean | SHARED;
  }

  stateAt(l1: CacheLevel, slot: number): StateName {
    return this.rules.nameOf(slot < 0 ? INVALID : l1.states[slot] & COHERENCE_BITS);
  }

  /** Whether the protocol has no rule for its own core's access to a line in this state. */
  leavesAlone(state: number, write: Direction): boolean {
    return this.rules.stepFrom(state & COHERENCE_BITS, write) === null;
  }

  statesOf(block: number): StateName[] {
    return this.caches.l1s.map((l1) => this.stateAt(l1, l1.store.find(block)));
  }

  hit(l1: CacheLevel, slot: number, address: number, size: number, write: Direction): void {
    this.begin(l1, address, size);
    this.useLine(l1, slot, write);
    this.end(l1, slot, write, true);
  }

  miss(l1: CacheLevel, address: number, size: number, write: Direction, needsData: boolean): void {
    this.begin(l1, address, size);
    this.sharing.regain(l1.core, this.block, this.offset, size);
    const readsFirst = write === WRITE && this.rules.stepFrom(INVALID, WRITE) === null;
    const slot = this.obtain(l1, readsFirst ? READ : write, needsData, 0);
    if (this.supplier !== null) {
      this.counts[l1.core].transfers++;
      this.caches.cycles += this.latency;
    }
    if (readsFirst) this.writeObtained(l1, slot);
    this.end(l1, slot, write, false);
  }

  /** A read that no core waits for, and that counts as no sharing. */
  prefetch(l1: CacheLevel, block: number): void {
    this.begin(l1, block * l1.blockSize, 1);
    this.sharing.regain(l1.core, block, 0, 1);
    this.sharing.verdict = null;
    this.obtain(l1, READ, true, PREFETCHED);
  }

  resetCounters(): void {
    this.counts = this.counts.map(() => new BusCounts());
  }

  clone(caches: Hierarchy): Bus {
    const copy = new Bus(caches, this.protocol, this.latency);
    copy.counts = this.counts.map((counts) => Object.assign(new BusCounts(), counts));
    copy.sharing = this.sharing.clone();
    copy.recent = this.recent.clone();
    return copy;
  }

  private begin(l1: CacheLevel, address: number, size: number): void {
    this.block = l1.blockOf(address);
    this.offset = (address - this.block * l1.blockSize) | 0;
    this.size = size | 0;
    this.supplier = null;
    if (this.caches.events.occasion === null) return;
    this.before = this.statesOf(this.block);
    this.messages = [];
  }

  private end(l1: CacheLevel, slot: number, write: Direction, hit: boolean): void {
    const { sharing, block, offset, size } = this;
    const { events } = this.caches;
    const { core } = l1;
    const { verdict } = sharing;
    sharing.noteUse(core, slot, offset, size);
    if (write === WRITE) sharing.noteWrite(core, block, offset, size);
    if (verdict !== null) {
      sharing.verdict = null;
      if (verdict.isTrue) this.counts[core].trueSharing++;
      else this.counts[core].falseSharing++;
      if (events.listening) events.emit({ part: 'cache', type: 'sharing-found', core, ...verdict });
    }
    if (events.occasion === null) return;
    this.recent.add({
      occasion: events.occasion,
      core,
      write: write === WRITE,
      address: block * l1.blockSize + offset,
      isFirstBlock: block === l1.blockOf(this.caches.latest.address),
      hit,
      coversBlock: write === WRITE && size === l1.blockSize,
      messages: this.messages,
      supplier: this.supplier,
      sharing: verdict && `${verdict.isTrue}`,
      before: this.before,
      states: this.statesOf(block),
    });
  }

  private obtain(l1: CacheLevel, write: Direction, needsData: boolean, marks: number): number {
    const step = this.rules.stepFrom(INVALID, write) as OwnStep;
    const to = this.broadcast(l1, step);
    const source = this.supplier !== null ? 'bus' : needsData ? 'below' : 'nowhere';
    const slot = fill(this.caches, l1, this.block, to | marks, source);
    this.sharing.filled(l1.core, slot);
    if (this.caches.events.listening) this.announceUse(l1, slot, INVALID, to, write, step);
    return slot;
  }

  /** An inclusive level may have taken the line away already, and then the write follows it down. */
  private writeObtained(l1: CacheLevel, slot: number): void {
    const isGone = l1.store.keyAt(slot) !== this.block;
    this.useLine(l1, slot, WRITE);
    if (isGone) writeBack(this.caches, l1, slot, this.block);
  }

  private useLine(l1: CacheLevel, slot: number, write: Direction): void {
    const from = l1.states[slot] & COHERENCE_BITS;
    const step = this.rules.stepFrom(from, write);
    let to = from;
    if (step !== null) {
      to = this.broadcast(l1, step);
      if (step.message !== null) this.caches.cycles += this.latency;
      l1.states[slot] = (l1.states[slot] & ~COHERENCE_BITS) | to;
    }
    if (this.caches.events.listening) this.announceUse(l1, slot, from, to, write, step);
  }

  /** Sends the step's message, if it has one, and returns the state to which the sender goes. */
  private broadcast(sender: CacheLevel, { message, snoops, to, alone }: OwnStep): number {
    if (message === null) return to;
    const { block } = this;
    const { events, l1s } = this.caches;
    const { core, blockSize } = sender;
    count(this.counts[core], message);
    if (events.occasion !== null) this.messages.push(message);
    if (events.listening) {
      events.emit({ part: 'cache', type: 'bus-request', core, message, address: block * blockSize, size: blockSize });
    }
    let isAlone = true;
    for (let other = 0; other < l1s.length; other++) {
      const l1 = l1s[other];
      const slot = l1 === sender ? -1 : l1.store.find(block);
      if (slot < 0) continue;
      isAlone = false;
      const step = snoops[l1.states[slot] & COHERENCE_BITS];
      if (step !== null) this.snoop(l1, slot, message, step);
    }
    return isAlone ? alone : to;
  }

  private snoop(l1: CacheLevel, slot: number, message: BusMessage, { to, answer }: SnoopStep): void {
    const { block, caches, rules } = this;
    const { events } = caches;
    const { core, states } = l1;
    const from = states[slot] & COHERENCE_BITS;
    if (answer === 'flush') this.counts[core].flushes++;
    if (answer === 'flush' || (answer !== null && this.supplier === null)) this.supplier = { core, answer };
    if (to === INVALID) {
      this.counts[core].invalidations++;
      this.sharing.lose(core, slot, block, this.offset, this.size);
      l1.store.invalidate(slot);
      l1.classifier?.lose(block);
      l1.removals.note(block, events.occasion);
    } else {
      states[slot] = (states[slot] & ~(message === 'BusUpd' ? COHERENCE_BITS | GIVEN : COHERENCE_BITS)) | to;
    }
    if (events.listening) {
      const change = { from: rules.nameOf(from), to: rules.nameOf(to) };
      events.emit({ part: 'cache', type: 'line-snooped', ...l1.placeOf(slot, block), message, answer, ...change });
    }
    if (answer === 'flush' && this.protocol.flushWritesDown) writeBack(caches, l1, slot, block);
  }

  private announceUse(l1: CacheLevel, slot: number, from: number, to: number, write: Direction, step: OwnStep | null) {
    this.caches.events.emit({
      part: 'cache',
      type: 'line-used',
      ...l1.placeOf(slot, this.block),
      write: write === WRITE,
      message: step?.message ?? null,
      from: this.rules.nameOf(from),
      to: this.rules.nameOf(to),
    });
  }
}
