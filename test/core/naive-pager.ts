const least = (items, rank) => items.toSorted((one, other) => rank(one) - rank(other) || one.loaded - other.loaded)[0];

/** Paging by the manual's rules, with a scan for everything. A page is named `process:page`. */
export class NaivePager {
  counts = {
    hits: 0,
    faults: 0,
    evictions: 0,
    writebacks: 0,
    tlbHits: 0,
    tlbMisses: 0,
    protectionFaults: 0,
    copies: 0,
  };
  /** By frame: the names of its pages, and its bits. A free frame has none. */
  held = [];
  /** In the order of their replacement. An invalid entry has no name. */
  tlb = [];
  protections = new Map();
  copyOnWrite = new Set();
  /** Each process's references. */
  processes = new Map([[1, []]]);
  process = 1;
  hand = 0;
  now = 0;
  cycles = 0;

  constructor(config) {
    Object.assign(this, config);
  }

  nameOf = (page) => `${this.process}:${page}`;
  frameOf = (name) => this.held.findIndex((frame) => frame?.names.includes(name));
  setOf = (page) => page % (this.tlbEntries / this.tlbWays);
  entriesOf = (page) => this.tlb.filter(({ set }) => set === this.setOf(page));
  allows = (page, write) => !['none', write && 'r'].includes(this.protections.get(this.nameOf(page)));

  get workingSet() {
    const pages = new Set(this.processes.get(this.process).slice(-this.window));
    return this.window === 0 ? null : [...pages].sort((one, other) => one - other);
  }

  get pages() {
    return this.held.flatMap((held, frame) =>
      (held?.names.toSorted() ?? []).map((name) => {
        const [process, page] = name.split(':').map(Number);
        return { process, page, frame, dirty: held.dirty, age: this.policy === 'aging' ? held.age : null };
      }),
    );
  }

  /** One turn of the hand, which stops after the frame that it finds. */
  turn(isVictim, clears) {
    for (let passed = 0; passed < this.frames; passed++) {
      const frame = this.held[this.hand];
      this.hand = (this.hand + 1) % this.frames;
      if (isVictim(frame)) return frame;
      if (clears) frame.referenced = false;
    }
    return null;
  }

  victim(future) {
    const isIdle = ({ referenced, dirty }) => !referenced && !dirty;
    const isStale = ({ referenced, dirty }) => !referenced && dirty;
    if (this.policy === 'clock') return this.turn(({ referenced }) => !referenced, true) ?? this.victim();
    if (this.policy === 'enhanced-clock') return this.turn(isIdle, false) ?? this.turn(isStale, true) ?? this.victim();
    const nextUse = ({ names }) => [...future, names[0]].findIndex((name) => names.includes(name));
    const ranks = {
      fifo: () => 0,
      lru: ({ used }) => used,
      mru: ({ used }) => -used,
      lfu: ({ uses }) => uses,
      opt: (frame) => -nextUse(frame),
      aging: ({ referenced, age }) => (referenced ? 256 : 0) + age,
    };
    return least(this.held, ranks[this.policy]);
  }

  unmap(name) {
    const frame = this.frameOf(name);
    this.copyOnWrite.delete(name);
    if (frame < 0) return;
    this.held[frame].names = this.held[frame].names.filter((other) => other !== name);
    if (this.held[frame].names.length === 0) this.held[frame] = undefined;
  }

  forget(name) {
    this.tlb = this.tlb.filter((entry) => entry.name !== name);
  }

  load(name, frame) {
    const { names = [], dirty = false } = this.held[frame] ?? {};
    this.held[frame] = {
      names: [...names, name],
      dirty,
      loaded: ++this.now,
      used: this.now,
      uses: 1,
      referenced: true,
      age: 0,
    };
  }

  takeFrame(future) {
    for (let frame = 0; frame < this.frames; frame++) if (!this.held[frame]) return frame;
    const lost = this.victim(future);
    const frame = this.held.indexOf(lost);
    this.counts.evictions++;
    if (lost.dirty) this.counts.writebacks++;
    if (lost.dirty) this.cycles += 10_000;
    for (const name of lost.names) {
      this.unmap(name);
      this.forget(name);
    }
    return frame;
  }

  lookUp(name) {
    const entry = this.tlb.find((each) => each.name === name);
    if (this.tlbEntries > 0) this.counts[entry ? 'tlbHits' : 'tlbMisses']++;
    if (!entry) this.cycles += 100 * this.levels;
    if (entry && this.tlbPolicy === 'lru') this.tlb = [...this.tlb.filter((each) => each !== entry), entry];
  }

  fillTlb(page) {
    const entries = this.entriesOf(page);
    if (this.tlbEntries === 0 || entries.some(({ name }) => name === this.nameOf(page))) return;
    const lost = entries.find(({ name }) => !name) ?? (entries.length === this.tlbWays ? entries[0] : null);
    this.tlb = [...this.tlb.filter((entry) => entry !== lost), this.entryFor(page, true)];
  }

  entryFor(page, isValid) {
    return { name: isValid ? this.nameOf(page) : null, set: this.setOf(page), process: this.process };
  }

  copyIfShared(name, future) {
    const isOtherSide = (other) => this.copyOnWrite.has(other) && !other.startsWith(`${this.process}:`);
    if (this.copyOnWrite.has(name) && this.held[this.frameOf(name)].names.some(isOtherSide)) {
      this.counts.copies++;
      const frame = this.takeFrame(future.map((later) => (later === name ? null : later)));
      this.unmap(name);
      this.load(name, frame);
    }
    this.copyOnWrite.delete(name);
  }

  touch(page, write, future) {
    if (!this.allows(page, write)) return void this.counts.protectionFaults++;
    const name = this.nameOf(page);
    const held = this.held[this.frameOf(name)];
    this.lookUp(name);
    this.counts[held ? 'hits' : 'faults']++;
    if (held) Object.assign(held, { used: ++this.now, uses: held.uses + 1, referenced: true });
    else this.load(name, this.takeFrame(future));
    if (write) this.copyIfShared(name, future);
    this.held[this.frameOf(name)].dirty ||= write;
    this.fillTlb(page);
    this.processes.get(this.process).push(page);
    this.cycles += held ? 100 : 10_100;
    if ((this.counts.hits + this.counts.faults) % this.tickEvery === 0) this.tick();
  }

  // The commands, by their names. Each returns false if it must be refused.

  string(references) {
    for (const [index, [page, write]] of references.entries()) {
      const later = references.slice(index + 1).filter((reference) => this.allows(...reference));
      this.touch(
        page,
        write,
        later.map(([each]) => this.nameOf(each)),
      );
    }
  }

  tick() {
    for (const frame of this.policy === 'aging' ? this.held.filter(Boolean) : []) {
      Object.assign(frame, { age: (frame.age >> 1) + (frame.referenced ? 128 : 0), referenced: false });
    }
  }

  map(page, frame, dirty) {
    if (frame >= this.frames) return false;
    if (this.frameOf(this.nameOf(page)) !== frame) this.forget(this.nameOf(page));
    this.unmap(this.nameOf(page));
    this.load(this.nameOf(page), frame);
    this.held[frame].dirty ||= dirty;
  }

  giveEntry(page, isValid) {
    const name = this.nameOf(page);
    if (this.tlbEntries === 0 || this.entriesOf(page).length === this.tlbWays) return false;
    if (isValid && (this.frameOf(name) < 0 || this.tlb.some((entry) => entry.name === name))) return false;
    this.tlb.push(this.entryFor(page, isValid));
  }

  protect(first, last, protection) {
    for (let page = first; page <= last; page++) this.protections.set(this.nameOf(page), protection);
  }

  switchTo(process) {
    if (this.flushes && process !== this.process) this.tlb = [];
    this.process = process;
    if (!this.processes.has(process)) this.processes.set(process, []);
  }

  fork() {
    let child = 1;
    while (this.processes.has(child)) child++;
    this.processes.set(child, [...this.processes.get(this.process)]);
    for (let page = 0; page < this.pageCount; page++) {
      const [own, copy] = [this.nameOf(page), `${child}:${page}`];
      this.protections.set(copy, this.protections.get(own));
      if (this.frameOf(own) < 0) continue;
      this.held[this.frameOf(own)].names.push(copy);
      this.copyOnWrite.add(own).add(copy);
    }
  }

  kill(process) {
    if (process === this.process || !this.processes.delete(process)) return false;
    for (let page = 0; page < this.pageCount; page++) {
      this.unmap(`${process}:${page}`);
      this.protections.delete(`${process}:${page}`);
    }
    this.tlb = this.tlb.filter((entry) => entry.process !== process);
  }
}
