// The program's blocks and their bytes. The bytes lie in a space of the interpreter's own, so that no value
// depends on where the simulated allocator put a block.
//
// A handle is:   generation (9 bits) │ slot (22 bits)
// A slot is given out again under its next generation, so an old pointer never reaches a new block.

import { grown } from '../../core/store/grown';
import { PROGRAM_LIMITS } from '../limits';
import { highWord, lowWord, setWords } from '../registers';
import { NUMBER_TYPES, POINTER_KIND } from '../types';
import { Fault } from './fault';
import { PAGE_SIZE, Pages } from './pages';

/** The fields of a slot's record. */
export enum Field {
  /** Negated once the block is gone. */
  Handle,
  Size,
  /** Where its bytes are kept. */
  Base,
  /** In the simulated heap, or one of the two below. */
  Address,
  Id,
  Array,
  /** Where it was made or, once it is gone, freed. */
  Site,
  /** The next record in the queue of free slots. */
  Next,
}

/** For what counts as held in registers: a struct on its way to or from a function, and a string literal. */
export const TEMPORARY = -1;
export const READ_ONLY = -2;

const RECORD_SIZE = 8;
const SLOTS = 2 ** 22;
const LAST_GENERATION = 511 * SLOTS;
/** The latest freed blocks keep their slots, so that an error can say which block it was. */
const FREED_REMEMBERED = 1024;

export const KIND_SIZES = Int32Array.from([...NUMBER_TYPES.map(({ size }) => size), 8]);

export const recordOf = (handle: number) => (handle & (SLOTS - 1)) * RECORD_SIZE;

/** Bytes come in powers of two, so that a freed stretch fits any later block of its class. */
const classOf = (size: number) => 32 - Math.clz32(Math.max(8, size) - 1);

export class Memory {
  /** Slot 0 is the null pointer's, and matches no handle. */
  records = Float64Array.from({ length: RECORD_SIZE }, () => Number.NaN);
  /** The first 8 bytes are room for a value that lies across two pages. */
  pages = new Pages();
  private recordsEnd = RECORD_SIZE;
  private freed = { first: 0, last: 0, count: 0 };
  private bytesEnd = 8;
  private spareBases: number[][] = [];

  /** Returns the new block's handle. Its bytes are zeros. */
  create(size: number, address: number, id: number, array: number, site: number): number {
    const handle = this.freeHandle();
    const record = recordOf(handle);
    const { records } = this;
    records[record + Field.Handle] = handle;
    records[record + Field.Size] = size;
    records[record + Field.Base] = this.freeBase(size);
    records[record + Field.Address] = address;
    records[record + Field.Id] = id;
    records[record + Field.Array] = array;
    records[record + Field.Site] = site;
    return handle;
  }

  createText(bytes: readonly number[]): void {
    const base = this.field(this.create(bytes.length + 1, READ_ONLY, 0, -1, 0), Field.Base);
    for (const [index, byte] of bytes.entries())
      this.pages.toWrite(base + index).setUint8((base + index) % PAGE_SIZE, byte);
  }

  destroy(handle: number, site: number): void {
    const { records, freed } = this;
    const record = recordOf(handle);
    records[record + Field.Handle] = -handle;
    records[record + Field.Site] = site;
    const sizeClass = classOf(records[record + Field.Size]);
    this.spareBases[sizeClass] ??= [];
    this.spareBases[sizeClass].push(records[record + Field.Base]);
    if (handle >= LAST_GENERATION) return;
    if (freed.count++ === 0) freed.first = record;
    else records[freed.last + Field.Next] = record;
    freed.last = record;
  }

  field(handle: number, field: Field): number {
    return this.records[recordOf(handle) + field];
  }

  isLive(handle: number): boolean {
    return this.field(handle, Field.Handle) === handle && handle > 0;
  }

  *liveHandles(): Iterable<number> {
    for (let record = 0; record < this.recordsEnd; record += RECORD_SIZE) {
      if (this.records[record] > 0) yield this.records[record];
    }
  }

  /** A kind is an index in NUMBER_TYPES, or POINTER_KIND. */
  load(base: number, kind: number, registers: Float64Array, to: number): void {
    const at = base & (PAGE_SIZE - 1);
    if (at + KIND_SIZES[kind] > PAGE_SIZE) {
      this.pages.copy(0, base, KIND_SIZES[kind]);
      this.load(0, kind, registers, to);
      return;
    }
    const page = this.pages.toRead(base);
    if (kind === 0) registers[to] = page.getInt32(at, true);
    else if (kind === 1) registers[to] = page.getFloat64(at, true);
    else loadOther(page, at, kind, registers, to);
  }

  store(base: number, kind: number, registers: Float64Array, from: number): void {
    const at = base & (PAGE_SIZE - 1);
    if (at + KIND_SIZES[kind] > PAGE_SIZE) {
      this.store(0, kind, registers, from);
      this.pages.copy(base, 0, KIND_SIZES[kind]);
      return;
    }
    const page = this.pages.toWrite(base);
    if (kind === 0) page.setInt32(at, registers[from], true);
    else if (kind === 1) page.setFloat64(at, registers[from], true);
    else storeOther(page, at, kind, registers, from);
  }

  byteAt(base: number): number {
    return this.pages.toRead(base).getUint8(base % PAGE_SIZE);
  }

  clone(): Memory {
    const copy = Object.assign(new Memory(), this);
    copy.records = this.records.slice(0, this.recordsEnd);
    copy.pages = this.pages.clone();
    copy.freed = { ...this.freed };
    copy.spareBases = this.spareBases.map((bases) => bases.slice());
    return copy;
  }

  private freeHandle(): number {
    const { freed } = this;
    if (freed.count > FREED_REMEMBERED) {
      const record = freed.first;
      freed.first = this.records[record + Field.Next];
      freed.count--;
      return SLOTS - this.records[record + Field.Handle];
    }
    const slot = this.recordsEnd / RECORD_SIZE;
    if (slot > PROGRAM_LIMITS.liveBlocks)
      throw new Fault('This is past the limit of 4 million live blocks; free some.');
    this.recordsEnd += RECORD_SIZE;
    this.records = grown(this.records, this.recordsEnd);
    return slot;
  }

  private freeBase(size: number): number {
    const spare = this.spareBases[classOf(size)]?.pop();
    if (spare !== undefined) {
      this.pages.fill(spare, size, 0);
      return spare;
    }
    const base = this.bytesEnd;
    this.bytesEnd += 2 ** classOf(size);
    if (this.bytesEnd <= PROGRAM_LIMITS.totalBytes) return base;
    throw new Fault('This is past the limit of 16 GiB for all blocks together; free some.');
  }
}

function loadOther(page: DataView, at: number, kind: number, registers: Float64Array, to: number): void {
  if (kind === POINTER_KIND) {
    registers[to] = page.getInt32(at, true);
    registers[to + 1] = page.getUint32(at + 4, true);
    return;
  }
  const type = NUMBER_TYPES[kind];
  if (type.kind === 'float') registers[to] = page.getFloat32(at, true);
  else if (type.size === 8) setWords(registers, to, page.getInt32(at + 4, true), page.getInt32(at, true), type.signed);
  else if (type.size === 4) registers[to] = page.getUint32(at, true);
  else if (type.size === 2) registers[to] = type.signed ? page.getInt16(at, true) : page.getUint16(at, true);
  else registers[to] = type.signed ? page.getInt8(at) : page.getUint8(at);
}

function storeOther(page: DataView, at: number, kind: number, registers: Float64Array, from: number): void {
  if (kind === POINTER_KIND) {
    // An offset that wrapped round could land inside the block again.
    page.setInt32(at, Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, registers[from])), true);
    page.setUint32(at + 4, registers[from + 1], true);
    return;
  }
  const type = NUMBER_TYPES[kind];
  if (type.kind === 'float') page.setFloat32(at, registers[from], true);
  else if (type.size === 1) page.setInt8(at, registers[from]);
  else if (type.size === 2) page.setInt16(at, registers[from], true);
  else page.setInt32(at, lowWord(registers, from), true);
  if (type.size === 8) page.setInt32(at + 4, highWord(registers, from), true);
}
