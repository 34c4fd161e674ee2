// What the screen needs to know of a program's blocks: their names, their shapes, and how each element fared.
// It outlives the blocks, and grows with their number, so a run that nobody watches keeps none.

import type { Occasion } from '../../core/removals';
import type { Layout } from '../elements';
import { PAGE_SIZE, Pages } from '../interpreter/pages';
import { roundUp } from '../types';

export interface ProgramBlock {
  readonly id: number;
  readonly array: number;
  /** False for one of many blocks from `malloc`, which goes by its id. */
  readonly isNamed: boolean;
  /** Before rounding. */
  readonly size: number;
  /** The id of the block that the same name had before, or 0. */
  readonly previous: number;
  /** Where its counts start. */
  readonly origin: number;
}

/** The access for which a line was removed. */
interface Remover {
  readonly step: number;
  /** 0 when the step was no access. */
  readonly id: number;
  readonly offset: number;
  readonly size: number;
}

export interface Outcomes {
  hits: number;
  misses: number;
  /** The misses on a line that had been in L1 before. */
  repeats: number;
  /** For the latest of those. */
  remover: Remover | null;
}

// A block is four doubles:   array, doubled, plus 1 if named │ size │ previous │ origin
// A cell is eight words:     hits │ misses │ repeats │ the remover's step │ id │ offset │ size │ unused
const RECORD_SIZE = 32;

/** Elements are counted in this much of each block, and of all together. */
const COUNTED_BYTES = 2 ** 22;
const COUNTED_IN_ALL = 2 ** 26;

export class Atlas {
  /** By array: its latest block's id, and how the code last saw it. */
  latestIds: number[] = [];
  layouts: Layout[] = [];
  /** By array, its latest access. */
  touched: Array<{ readonly id: number; readonly offset: number } | undefined> = [];
  private blocks = new Pages();
  private count = 0;
  private nextOrigin = 0;
  /** A cell for each byte at which an access began, by that offset's remainder of 8, so unused ones take no room. */
  private planes = Array.from({ length: 8 }, () => new Pages());
  /** A bit for each plane that has been written. Aligned elements leave most of them empty. */
  private planesUsed = 0;

  constructor(private readonly firstId: number) {}

  block(id: number): ProgramBlock | null {
    const at = (id - this.firstId) * RECORD_SIZE;
    if (at < 0 || id >= this.firstId + this.count) return null;
    const page = this.blocks.toRead(at);
    const field = (index: number) => page.getFloat64((at % PAGE_SIZE) + index * 8);
    return {
      id,
      array: field(0) >> 1,
      isNamed: field(0) % 2 === 1,
      size: field(1),
      previous: field(2),
      origin: field(3),
    };
  }

  /** A name that comes round again goes on with its counts. */
  add(id: number, array: number, size: number, isNamed: boolean): void {
    const before = this.block(this.latestIds[array] ?? 0);
    const origin = isNamed && before?.isNamed && before.size === size ? before.origin : this.newOrigin(size);
    this.put({ id, array, isNamed, size, previous: before?.id ?? 0, origin });
    this.count = id - this.firstId + 1;
    this.latestIds[array] = id;
  }

  resize(id: number, size: number): void {
    const block = this.block(id) as ProgramBlock;
    const origin = size > block.size ? this.newOrigin(size) : block.origin;
    if (origin !== block.origin && origin < COUNTED_IN_ALL) {
      const [to, from, length] = [origin, block.origin, countedSize(block.size)].map(
        (bytes) => (bytes / 8) * RECORD_SIZE,
      );
      for (const plane of this.planes) plane.copy(to, from, length);
    }
    this.put({ ...block, size, origin });
  }

  isCounted({ origin }: ProgramBlock, offset: number): boolean {
    return origin < COUNTED_IN_ALL && offset < COUNTED_BYTES;
  }

  note(block: ProgramBlock, offset: number, missed: boolean, removal: Occasion | null): void {
    this.touched[block.array] = { id: block.id, offset };
    if (!this.isCounted(block, offset)) return;
    const cell = cellOf(block, offset);
    const page = this.planes[offset % 8].toWrite(cell);
    this.planesUsed |= 1 << (offset % 8);
    const set = (word: number, value: number) => page.setUint32((cell % PAGE_SIZE) + word * 4, value);
    const increase = (word: number) => set(word, page.getUint32((cell % PAGE_SIZE) + word * 4) + 1);
    increase(missed ? 1 : 0);
    if (!missed || !removal) return;
    const { step, access } = removal;
    increase(2);
    set(3, step);
    set(4, access?.owner?.id ?? 0);
    set(5, access?.owner ? access.address - access.owner.address : 0);
    set(6, access?.size ?? 0);
  }

  /** Of the accesses that began in these bytes. */
  outcomes(block: ProgramBlock, offset: number, size: number): Outcomes {
    const sum: Outcomes = { hits: 0, misses: 0, repeats: 0, remover: null };
    const end = this.isCounted(block, offset) ? Math.min(offset + size, COUNTED_BYTES) : 0;
    for (let at = offset; at < end; at++) {
      if ((this.planesUsed & (1 << (at & 7))) === 0) continue;
      const cell = cellOf(block, at);
      const page = this.planes[at % 8].toRead(cell);
      const start = cell % PAGE_SIZE;
      sum.hits += page.getUint32(start);
      sum.misses += page.getUint32(start + 4);
      const repeats = page.getUint32(start + 8);
      const step = page.getUint32(start + 12);
      sum.repeats += repeats;
      if (repeats === 0 || step < (sum.remover?.step ?? 0)) continue;
      sum.remover = {
        step,
        id: page.getUint32(start + 16),
        offset: page.getUint32(start + 20),
        size: page.getUint32(start + 24),
      };
    }
    return sum;
  }

  clone(): Atlas {
    const copy = Object.assign(new Atlas(this.firstId), this);
    copy.latestIds = this.latestIds.slice();
    copy.touched = this.touched.slice();
    copy.layouts = this.layouts.slice();
    copy.blocks = this.blocks.clone();
    copy.planes = this.planes.map((plane) => plane.clone());
    return copy;
  }

  private newOrigin(size: number): number {
    this.nextOrigin += countedSize(size);
    return this.nextOrigin - countedSize(size);
  }

  private put({ id, array, isNamed, size, previous, origin }: ProgramBlock): void {
    const at = (id - this.firstId) * RECORD_SIZE;
    const page = this.blocks.toWrite(at);
    for (const [index, value] of [array * 2 + Number(isNamed), size, previous, origin].entries())
      page.setFloat64((at % PAGE_SIZE) + index * 8, value);
  }
}

const countedSize = (size: number) => Math.min(COUNTED_BYTES, roundUp(size, 8));

const cellOf = ({ origin }: ProgramBlock, offset: number) => Math.floor((origin + offset) / 8) * RECORD_SIZE;
