const up = (value, step) => Math.ceil(value / step) * step;
const end = ({ address, size }) => address + size;
const byAddress = (one, other) => one.address - other.address;

function powerFor(size, least = 1) {
  let power = least;
  while (power < size) power *= 2;
  return power;
}

/** What the three models share. Each says how bytes are taken, given back, and resized in place. */
class NaiveHeap {
  blocks = new Map();
  examined = 0;
  header = 0;

  malloc(id, requested) {
    const taken = this.take(this.sizeFor(requested));
    if (taken) this.keep(id, requested, taken);
  }

  free(id) {
    const { start, size } = this.blocks.get(id);
    this.blocks.delete(id);
    this.give({ address: start, size });
  }

  realloc(id, requested) {
    const old = { address: this.blocks.get(id).start, size: this.blocks.get(id).size };
    const size = this.inPlace(old, this.sizeFor(requested));
    const taken = size ? { ...old, size } : this.take(this.sizeFor(requested));
    if (taken) this.keep(id, requested, taken);
    if (taken && !size) this.give(old);
  }

  keep(id, requested, { address, size }) {
    this.blocks.set(id, { id, address: address + this.header, size, requested, start: address });
  }

  drop(hole) {
    this.holes = this.holes.filter((other) => other !== hole);
  }

  coalesce() {}

  report() {
    return {
      blocks: [...this.blocks.values()].sort(byAddress),
      holes: this.holes.toSorted(byAddress),
      freeList: this.listed().map(({ address }) => address),
      holesExamined: this.examined,
    };
  }
}

/** The fits and segregated, on one plain list. */
class NaiveLists extends NaiveHeap {
  rover = 0;

  constructor(settings) {
    super();
    Object.assign(this, { settings, header: settings.header });
    const { sizes, header, align } = settings;
    let wall = Math.min(...sizes);
    while (sizes.some((size) => size % wall !== 0)) wall--;
    let start = 0;
    this.holes = sizes.flatMap((size) => {
      const address = up(start + header, align) - header;
      const usable = Math.floor((start + size - address) / align) * align;
      start += size + wall;
      return usable > 0 ? [{ address, size: usable }] : [];
    });
  }

  classOf(size) {
    return this.settings.allocator === 'segregated' ? powerFor(size) : 0;
  }

  listed() {
    const holes = this.settings.order === 'address' ? this.holes.toSorted(byAddress) : this.holes;
    return holes.toSorted((one, other) => this.classOf(one.size) - this.classOf(other.size));
  }

  sizeFor(requested) {
    const { minBlock, header, footer, minHole, align } = this.settings;
    return up(Math.max(minHole, header + up(requested, minBlock) + footer), align);
  }

  choose(size) {
    const { allocator } = this.settings;
    let holes = this.listed().filter((hole) => this.classOf(hole.size) >= this.classOf(size));
    if (allocator === 'best_fit' || allocator === 'worst_fit') {
      const way = allocator === 'worst_fit' ? -1 : 1;
      this.examined += holes.length;
      return holes.filter((hole) => hole.size >= size).sort((one, other) => way * (one.size - other.size))[0];
    }
    if (allocator === 'next_fit') {
      holes.sort(byAddress);
      holes = [...holes.filter((hole) => end(hole) > this.rover), ...holes.filter((hole) => end(hole) <= this.rover)];
    }
    return holes.find((hole) => ++this.examined && hole.size >= size);
  }

  /** Returns how much it took, which is all of the hole if too little would be left. */
  cut(hole, wanted) {
    const size = hole.size - wanted < this.settings.minHole ? hole.size : wanted;
    const rest = { address: hole.address + size, size: hole.size - size };
    if (rest.size > 0 && this.classOf(rest.size) === this.classOf(hole.size)) {
      this.holes[this.holes.indexOf(hole)] = rest;
    } else {
      this.drop(hole);
      if (rest.size > 0) this.insert(rest);
    }
    return size;
  }

  take(wanted) {
    const hole = this.choose(wanted);
    const taken = hole && { address: hole.address, size: this.cut(hole, wanted) };
    if (taken) this.rover = end(taken);
    return taken;
  }

  insert(hole) {
    this.holes = this.settings.order === 'lifo' ? [hole, ...this.holes] : [...this.holes, hole];
  }

  give(range, merges = this.settings.coalesce) {
    const other = merges && this.holes.find((hole) => end(hole) === range.address || hole.address === end(range));
    if (!other) return this.insert(range);
    this.drop(other);
    this.give({ address: Math.min(range.address, other.address), size: range.size + other.size }, true);
  }

  inPlace(block, size) {
    const next = this.holes.find((hole) => hole.address === end(block));
    if (size > block.size) return next?.size >= size - block.size && block.size + this.cut(next, size - block.size);
    if (block.size - size < this.settings.minHole) return block.size;
    this.give({ address: block.address + size, size: block.size - size });
    return size;
  }

  coalesce() {
    const low = this.holes.toSorted(byAddress).find((hole) => this.holes.some(({ address }) => address === end(hole)));
    if (!low) return;
    this.drop(low);
    this.give(low, true);
    this.coalesce();
  }
}

class NaiveBuddy extends NaiveHeap {
  constructor({ sizes: [size], minBlock, slabSize }) {
    super();
    Object.assign(this, { minBlock, slabSize, holes: [{ address: 0, size }] });
  }

  listed() {
    return this.holes.toSorted((one, other) => one.size - other.size || one.address - other.address);
  }

  sizeFor(requested) {
    return powerFor(requested, this.minBlock);
  }

  take(size) {
    const hole = this.listed().find((other) => other.size >= size);
    if (!hole) return null;
    this.examined++;
    this.drop(hole);
    return { address: hole.address, size: this.halve(hole, size) };
  }

  halve({ address, size: whole }, size) {
    for (let half = whole / 2; half >= size; half /= 2) this.holes.push({ address: address + half, size: half });
    return size;
  }

  give({ address, size }) {
    const buddy = this.holes.find(
      (hole) => hole.size === size && BigInt(hole.address) === (BigInt(address) ^ BigInt(size)),
    );
    this.drop(buddy);
    if (buddy) this.give({ address: Math.min(address, buddy.address), size: 2 * size });
    else this.holes.push({ address, size });
  }

  inPlace(block, size) {
    return size <= block.size && this.halve(block, size);
  }
}

class NaiveSlabs extends NaiveBuddy {
  /** Every slot of every slab. */
  slots = [];

  sizeFor(requested) {
    return requested <= this.slabSize / 2 ? up(requested, 8) : super.sizeFor(requested);
  }

  take(size) {
    if (size > this.slabSize / 2) return super.take(size);
    const lowest = () => this.slots.toSorted(byAddress).find((slot) => slot.size === size && !slot.used);
    if (lowest()) this.examined++;
    const slab = !lowest() && super.take(this.slabSize);
    for (let address = slab?.address; slab && address + size <= end(slab); address += size) {
      this.slots.push({ address, size, slab, used: false });
    }
    return lowest() && Object.assign(lowest(), { used: true });
  }

  give(range) {
    if (range.size > this.slabSize / 2) return super.give(range);
    const { slab } = Object.assign(
      this.slots.find(({ address }) => address === range.address),
      { used: false },
    );
    if (this.slots.some((slot) => slot.slab === slab && slot.used)) return;
    this.slots = this.slots.filter((slot) => slot.slab !== slab);
    super.give(slab);
  }

  inPlace(block, size) {
    if (block.size <= this.slabSize) return size <= block.size && block.size;
    return super.inPlace(block, Math.max(size, this.slabSize));
  }
}

/** The textbook's allocators on plain lists. */
export const naiveHeap = (settings) =>
  new (({ buddy: NaiveBuddy, slab: NaiveSlabs })[settings.allocator] ?? NaiveLists)(settings);
