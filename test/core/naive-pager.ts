/** Paging by the manual's rules, with a scan for everything. A page is named `process:page`. */
export class NaivePager {
  counts = { hits: 0, faults: 0, evictions: 0, writebacks: 0, tlbHits: 0, tlbMisses: 0 };
  held = [];
  tlb = [];
  hand = 0;
  now = 0;
  cycles = 0;

  constructor(config) {
    Object.assign(this, config);
  }

  victim(future) {
    const { held, policy } = this;
    if (policy === 'clock') {
      for (; held[this.hand].referenced; this.hand = (this.hand + 1) % held.length) held[this.hand].referenced = false;
      const frame = this.hand;
      this.hand = (frame + 1) % held.length;
      return frame;
    }
    const soonness = ({ name }) => (future.includes(name) ? -future.indexOf(name) : -1e9);
    const rank = { fifo: () => 0, lru: ({ used }) => used, lfu: ({ uses }) => uses, opt: soonness }[policy];
    return held.indexOf(held.toSorted((one, other) => rank(one) - rank(other) || one.loaded - other.loaded)[0]);
  }

  touch(name, write, future) {
    const { counts, held } = this;
    const inTlb = this.tlb.includes(name);
    if (this.tlbEntries > 0) counts[inTlb ? 'tlbHits' : 'tlbMisses']++;
    if (!inTlb) this.cycles += 100 * this.levels;
    let frame = held.findIndex((page) => page.name === name);
    counts[frame < 0 ? 'faults' : 'hits']++;
    if (frame < 0) {
      frame = held.length < this.frames ? held.length : this.victim(future);
      const lost = held[frame];
      if (lost) counts.evictions++;
      if (lost?.dirty) counts.writebacks++;
      this.cycles += lost?.dirty ? 20_000 : 10_000;
      this.tlb = this.tlb.filter((entry) => entry !== lost?.name);
      held[frame] = { name, loaded: ++this.now, uses: 0, dirty: false };
    }
    const page = held[frame];
    Object.assign(page, { used: ++this.now, uses: page.uses + 1, referenced: true, dirty: page.dirty || write });
    if (this.tlbEntries > 0) this.tlb = [...this.tlb.filter((entry) => entry !== name), name].slice(-this.tlbEntries);
    this.cycles += 100;
  }
}
