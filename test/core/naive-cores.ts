const COUNTS =
  'reads writes readMisses writeMisses invalidations flushes transfers busReads busReadsExclusive busUpgrades busUpdates trueSharing falseSharing';
const BLOCK = 64;
const isDirty = (state) => ['M', 'O', 'Sm'].includes(state);

/** LRU L1s of 64 B blocks straight over memory, by the manual's prose and not by the product's tables. */
export class NaiveCores {
  cycles = 0;
  writebacks = 0;
  coherence = 0;

  constructor(count, protocol, sets, ways) {
    Object.assign(this, { protocol, sets, ways });
    this.cores = Array.from({ length: count }, () => ({
      counts: Object.fromEntries(COUNTS.split(' ').map((name) => [name, 0])),
      lines: [],
      lost: new Map(),
    }));
  }

  statesOf(address) {
    return this.cores.map(
      ({ lines }) => lines.find(({ block }) => block === Math.floor(address / BLOCK))?.state ?? 'I',
    );
  }

  access(core, address, size, write) {
    const { protocol } = this;
    const me = this.cores[core];
    const block = Math.floor(address / BLOCK);
    const bytes = Array.from({ length: size }, (_, index) => address + index);
    const others = this.cores.filter((other) => other !== me);
    const copies = others.flatMap((owner) =>
      owner.lines.filter((line) => line.block === block).map((line) => ({ owner, line })),
    );
    const witnesses = me.lost.has(block) ? [me.lost.get(block)] : [];
    let line = me.lines.find((each) => each.block === block);
    const missed = !line;
    me.counts[write ? 'writes' : 'reads']++;
    this.cycles++;
    if (me.lost.delete(block)) this.coherence++;
    if (missed) line = this.fetch(me, block, copies, write, size);

    if (write && protocol === 'dragon') {
      const isShared = ['Sc', 'Sm'].includes(line.state);
      if (isShared) this.send(me, 'busUpdates');
      for (const copy of copies) copy.line.state = 'Sc';
      line.state = isShared && copies.length > 0 ? 'Sm' : 'M';
    } else if (write) {
      if (!missed && ['S', 'O'].includes(line.state))
        this.send(me, protocol === 'msi' ? 'busReadsExclusive' : 'busUpgrades');
      for (const { owner, line: copy } of copies) {
        owner.lines = owner.lines.filter((each) => each !== copy);
        owner.counts.invalidations++;
        owner.lost.set(block, new Set());
        witnesses.push(copy.used);
      }
      line.state = 'M';
    }

    if (witnesses.length > 0) {
      me.counts[witnesses.some((theirs) => bytes.some((byte) => theirs.has(byte))) ? 'trueSharing' : 'falseSharing']++;
    }
    for (const byte of bytes) {
      line.used.add(byte);
      if (write) for (const other of others) other.lost.get(block)?.add(byte);
    }
    me.lines = [...me.lines.filter((each) => each !== line), line];
  }

  send(me, message) {
    me.counts[message]++;
    this.cycles += 20;
  }

  fetch(me, block, copies, write, size) {
    const { protocol } = this;
    const shared = protocol === 'dragon' ? 'Sc' : 'S';
    const holder = copies.find(({ line }) => isDirty(line.state));
    me.counts[write ? 'writeMisses' : 'readMisses']++;
    me.counts[write && protocol !== 'dragon' ? 'busReadsExclusive' : 'busReads']++;
    if (holder) holder.owner.counts.flushes++;
    if (holder && ['msi', 'mesi'].includes(protocol)) this.writebacks++;
    if (holder || (copies.length > 0 && ['mesi', 'moesi'].includes(protocol))) this.send(me, 'transfers');
    else if (!write || size < BLOCK) this.cycles += 100;
    for (const copy of copies) copy.line.state = (copy === holder && { moesi: 'O', dragon: 'Sm' }[protocol]) || shared;
    const rivals = me.lines.filter((line) => line.block % this.sets === block % this.sets);
    if (rivals.length === this.ways) {
      if (isDirty(rivals[0].state)) this.writebacks++;
      me.lines = me.lines.filter((line) => line !== rivals[0]);
    }
    return { block, state: copies.length > 0 || protocol === 'msi' ? shared : 'E', used: new Set() };
  }
}
