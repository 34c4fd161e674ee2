/** The textbook's allocators on plain lists. Returns addresses, or null when there is no room. */
export class NaiveHeap {
  blocks = new Map();
  examined = 0;
  rover = 0;

  constructor(size, allocator, minBlock) {
    Object.assign(this, { allocator, minBlock, holes: [{ address: 0, size }] });
  }

  rounded(request) {
    let size = this.minBlock;
    while (size < request) size += this.allocator === 'buddy' ? size : this.minBlock;
    return size;
  }

  choose(size) {
    const { holes, allocator } = this;
    if (allocator === 'first_fit' || allocator === 'next_fit') {
      const start =
        allocator === 'next_fit'
          ? Math.max(
              0,
              holes.findIndex((hole) => hole.address + hole.size > this.rover),
            )
          : 0;
      return [...holes.slice(start), ...holes.slice(0, start)].find((hole) => ++this.examined && hole.size >= size);
    }
    const way = allocator === 'worst_fit' ? -1 : 1;
    const [chosen] = holes.filter((hole) => hole.size >= size).sort((one, other) => way * (one.size - other.size));
    this.examined += allocator === 'buddy' ? Number(chosen !== undefined) : holes.length;
    return chosen;
  }

  take(size) {
    const hole = this.choose(size);
    if (!hole) return null;
    this.holes = this.holes.filter((other) => other !== hole);
    this.trim(hole, size);
    this.rover = hole.address + size;
    return hole.address;
  }

  /** Gives back all of the range but its first `size` bytes. */
  trim(range, size) {
    if (this.allocator !== 'buddy' && range.size > size) this.give(range.address + size, range.size - size);
    if (this.allocator === 'buddy')
      for (let half = range.size / 2; half >= size; half /= 2) this.insert(range.address + half, half);
  }

  insert(address, size) {
    this.holes = [...this.holes, { address, size }].sort((one, other) => one.address - other.address);
  }

  give(address, size) {
    const joins = (hole) =>
      this.allocator === 'buddy'
        ? hole.size === size && BigInt(hole.address) === (BigInt(address) ^ BigInt(size))
        : hole.address + hole.size === address || hole.address === address + size;
    const neighbour = this.holes.find(joins);
    this.holes = this.holes.filter((hole) => hole !== neighbour);
    if (neighbour) this.give(Math.min(address, neighbour.address), size + neighbour.size);
    else this.insert(address, size);
  }

  malloc(id, requested) {
    const size = this.rounded(requested);
    const address = this.take(size);
    if (address !== null) this.blocks.set(id, { id, address, size, requested, start: address });
  }

  free(id) {
    const { address, size } = this.blocks.get(id);
    this.blocks.delete(id);
    this.give(address, size);
  }

  realloc(id, requested) {
    const old = this.blocks.get(id);
    const size = this.rounded(requested);
    const next = this.holes.find((hole) => hole.address === old.address + old.size);
    let { address } = old;
    if (size <= old.size) this.trim(old, size);
    else if (this.allocator !== 'buddy' && next && old.size + next.size >= size) {
      this.holes = this.holes.filter((hole) => hole !== next);
      this.trim(next, size - old.size);
    } else {
      address = this.take(size);
      if (address === null) return;
      this.give(old.address, old.size);
    }
    this.blocks.set(id, { id, address, size, requested, start: address });
  }

  inOrder() {
    return [...this.blocks.values()].sort((one, other) => one.address - other.address);
  }
}
