const COUNTS =
  'reads writes readMisses writeMisses evictions writebacks invalidations bytesFetched bytesWritten compulsory capacity conflict';

/** One level by the manual's rules, with a scan for everything. `tally` is shared: time, and how deep an access went. */
export class NaiveCache {
  counts = Object.fromEntries(COUNTS.split(' ').map((name) => [name, 0]));
  shadow = [];
  asked = new Set();
  now = 0;

  constructor(config, below, tally) {
    Object.assign(this, config, { below, tally });
    this.lines = Array.from({ length: config.sets }, () => Array(config.ways).fill(null));
  }

  request(address, size, write, paid) {
    for (let at = address; at < address + size; ) {
      const end = Math.min(address + size, at - (at % this.block) + this.block);
      this.access(at, end - at, write, paid);
      at = end;
    }
  }

  down(address, size, write, paid) {
    this.counts[write ? 'bytesWritten' : 'bytesFetched'] += size;
    if (this.below) this.below.request(address, size, write, paid);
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

  access(address, size, write, paid) {
    const block = Math.floor(address / this.block);
    const set = this.lines[block % this.sets];
    const allocates = !write || this.writeAllocate;
    const kind = this.kindOf(block, allocates);
    let way = set.findIndex((line) => line?.block === block);
    let victim = null;
    this.counts[write ? 'writes' : 'reads']++;
    if (paid) this.tally.cycles += this.latency;
    if (way < 0) {
      this.counts[write ? 'writeMisses' : 'readMisses']++;
      this.counts[kind]++;
    }
    if (way < 0 && allocates) {
      way = set.includes(null) ? set.indexOf(null) : this.victims(set)[0];
      victim = set[way];
      if (victim) this.counts.evictions++;
      set[way] = { block, filled: ++this.now, uses: 0, dirty: false };
      if (!write || size < this.block) this.down(block * this.block, this.block, false, paid);
    }
    if (way >= 0) {
      set[way].uses++;
      set[way].used = ++this.now;
      set.lastUse = Object.assign(set.lastUse ?? [], { [way]: this.now });
    }
    if (write && way >= 0 && this.writeBack) set[way].dirty = true;
    else if (write) this.down(address, size, true, false);
    this.clean(victim);
  }

  clean(line) {
    if (!line?.dirty) return;
    line.dirty = false;
    this.counts.writebacks++;
    this.down(line.block * this.block, this.block, true, false);
  }

  flush() {
    for (const set of this.lines.toReversed()) for (const way of this.victims(set)) this.clean(set[way]);
    this.below?.flush();
  }

  invalidate(address, size) {
    const inRange = (block) => block * this.block < address + size && (block + 1) * this.block > address;
    const lost = this.lines.flat().filter((line) => line && inRange(line.block));
    for (const line of lost.sort((one, other) => one.block - other.block)) {
      this.clean(line);
      const set = this.lines[line.block % this.sets];
      set[set.indexOf(line)] = null;
      this.counts.invalidations++;
    }
    this.shadow = this.shadow.filter((block) => !inRange(block));
    this.asked = new Set([...this.asked].filter((block) => !inRange(block)));
    this.below?.invalidate(address, size);
  }
}
