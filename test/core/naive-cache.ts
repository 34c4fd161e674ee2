const COUNTS =
  'reads writes readMisses writeMisses evictions writebacks invalidations bytesFetched bytesWritten compulsory capacity conflict prefetches prefetchMisses usefulPrefetches';

/** One level by the manual's rules, with a scan for everything. `tally` is shared: time, and how deep an access went. */
export class NaiveCache {
  counts = Object.fromEntries(COUNTS.split(' ').map((name) => [name, 0]));
  shadow = [];
  asked = new Set();
  now = 0;
  /** The caches whose traffic reaches this one, the nearest first. */
  above = [];

  constructor(config, below, tally) {
    Object.assign(this, config, { below, tally });
    this.lines = Array.from({ length: config.sets }, () => Array(config.ways).fill(null));
    for (let lower = below; lower; lower = lower.below) lower.above.push(this);
  }

  request(address, size, write, paid) {
    for (let at = address; at < address + size; ) {
      const end = Math.min(address + size, at - (at % this.block) + this.block);
      this.access(at, end - at, write, paid);
      at = end;
    }
  }

  down(address, size, write, paid, to = this.below) {
    this.counts[write ? 'bytesWritten' : 'bytesFetched'] += size;
    if (to) to.request(address, size, write, paid);
    else if (paid) this.tally.cycles += 100;
  }

  kindOf(block, allocates) {
    const inShadow = this.shadow.includes(block);
    if (inShadow ? this.policy !== 'fifo' : allocates) {
      this.shadow = [...this.shadow.filter((other) => other !== block), block].slice(-this.sets * this.ways);
    }
    const kind = inShadow ? 'conflict' : this.asked.has(block) ? 'capacity' : 'compulsory';
    this.asked.add(block);
    return kind;
  }

  /** The ways of a set, next victim first. */
  victims(set) {
    const ways = set.map((_, way) => way).filter((way) => set[way]);
    if (this.policy === 'mru') return ways.sort((one, other) => set[other].used - set[one].used);
    const key = { fifo: 'filled', lru: 'used', lfu: 'uses' }[this.policy];
    if (key) return ways.sort((one, other) => set[one][key] - set[other][key]);
    // Each node of a pseudo-LRU tree points away from the half that was used last.
    const latest = (part) => Math.max(...part.map((way) => set.lastUse[way] ?? 0));
    let part = set.map((_, way) => way);
    while (part.length > 1) {
      const [low, high] = [part.slice(0, part.length / 2), part.slice(part.length / 2)];
      part = latest(low) <= latest(high) ? low : high;
    }
    return part;
  }

  access(address, size, write, paid, isPrefetch = false) {
    const block = Math.floor(address / this.block);
    const set = this.lines[block % this.sets];
    const allocates = !write || this.writeAllocate;
    const kind = this.kindOf(block, allocates);
    let way = set.findIndex((line) => line?.block === block);
    const [missed, wasPrefetched] = [way < 0, set[way]?.prefetched];
    let victim = null;
    this.counts[isPrefetch ? 'prefetches' : write ? 'writes' : 'reads']++;
    if (paid) this.tally.cycles += this.latency;
    if (missed) this.counts[isPrefetch ? 'prefetchMisses' : write ? 'writeMisses' : 'readMisses']++;
    if (missed && !isPrefetch) this.counts[kind]++;
    if (missed && allocates) {
      way = set.includes(null) ? set.indexOf(null) : this.victims(set)[0];
      victim = set[way];
      if (victim) this.counts.evictions++;
      set[way] = { block, filled: ++this.now, uses: 0, dirty: false, prefetched: isPrefetch };
    }
    if (way >= 0) {
      set[way].uses++;
      set[way].used = ++this.now;
      set.lastUse = Object.assign(set.lastUse ?? [], { [way]: this.now });
      if (write && this.writeBack) set[way].dirty = true;
    }
    if (wasPrefetched && !isPrefetch) {
      set[way].prefetched = false;
      this.counts.usefulPrefetches++;
    }
    if (this.victimFirst) this.evicted(victim);
    if (missed && allocates && (!write || size < this.block)) this.down(block * this.block, this.block, false, paid);
    if (!this.victimFirst) this.evicted(victim);
    if (write && (way < 0 || !this.writeBack)) this.down(address, size, true, false);
    const isDue = { always: true, miss: missed, tagged: missed || wasPrefetched }[this.prefetch];
    if (isDue && !write && !isPrefetch) this.access((block + this.distance) * this.block, 1, false, false, true);
  }

  evicted(line) {
    this.clean(line);
    if (!line || !this.inclusive) return;
    for (const upper of this.above) {
      for (const copy of upper.linesIn(line.block * this.block, this.block)) {
        if (upper.drop(copy)) upper.clean(copy, this.below ?? null);
      }
    }
  }

  linesIn(address, size) {
    const inRange = (line) =>
      line && line.block * this.block < address + size && (line.block + 1) * this.block > address;
    return this.lines
      .flat()
      .filter(inRange)
      .sort((one, other) => one.block - other.block);
  }

  drop(line) {
    const set = this.lines[line.block % this.sets];
    if (!set.includes(line)) return false;
    set[set.indexOf(line)] = null;
    this.counts.invalidations++;
    return true;
  }

  clean(line, to = this.below) {
    if (!line?.dirty) return;
    line.dirty = false;
    this.counts.writebacks++;
    this.down(line.block * this.block, this.block, true, false, to);
  }

  flush() {
    for (const set of this.lines.toReversed()) for (const way of this.victims(set)) this.clean(set[way]);
    this.below?.flush();
  }

  invalidate(address, size) {
    const inRange = (block) => block * this.block < address + size && (block + 1) * this.block > address;
    for (const line of this.linesIn(address, size)) {
      if (this.lines.flat().includes(line)) this.clean(line);
      this.drop(line);
    }
    this.shadow = this.shadow.filter((block) => !inRange(block));
    this.asked = new Set([...this.asked].filter((block) => !inRange(block)));
  }
}
