import { MOST_CORES } from '../../core/cache/system-config';
import { Refusal } from '../../core/refusal';
import { type Batch, INSTRUCTION, READ } from '../batch';
import { type Cursor, code, DIGITS, LETTERS, NONE, wordKey } from '../cursor';
import type { Wishes } from '../format';
import type { Field, Layout } from './layout';

const [DOT, COLON, OPEN, CLOSE, EQUALS] = [...'.:[]='].map(code);
const NULL_POINTER = [...'(nil)'].map(code);

/** One record, as its fields are read. */
export class Fields {
  kind = NONE;
  address = 0;
  size = 1;
  core = 0;
  /** Where the address's digits lie in the cursor's bytes; `NONE` unless they are hex. */
  digitsAt = NONE;
  digitsEnd = NONE;
  private readonly kindsByWord = new Map<number, number>();
  private readonly kindsByNumber: number[] = [];
  /** Threads go to the cores in turn, as they first appear. */
  private readonly coresByThread = new Map<number, number>();

  constructor(
    private readonly layout: Layout,
    private readonly wishes: Wishes,
  ) {
    for (const [label, labelled] of Object.entries(layout.labels)) {
      const kind = labelled === INSTRUCTION ? wishes.instructionKind : labelled;
      if (/^\d/.test(label)) this.kindsByNumber[Number(label)] = kind;
      else this.kindsByWord.set(wordKey(label), kind);
    }
  }

  /** Whether records say which core they are for. Threads do, once there are cores to go to. */
  get namesCores(): boolean {
    const { columns } = this.layout;
    return columns.includes('core') || (columns.includes('thread') && this.wishes.cores > 1);
  }

  clear(): void {
    this.kind = NONE;
    this.size = this.layout.word ?? 1;
    this.core = 0;
  }

  /** False if the cursor is at no such field. */
  read(field: Field, cursor: Cursor): boolean {
    switch (field) {
      case 'kind':
        return this.kind === NONE && this.readKind(cursor);
      case 'address':
        return this.readAddress(cursor);
      case 'size':
        return this.readSize(cursor);
      case 'core':
        return this.readCore(cursor);
      case 'thread':
        return this.readThread(cursor);
      case 'other':
        if (cursor.atLineBreak()) return false;
        cursor.skipField();
        return true;
    }
  }

  addTo(batch: Batch, line: number): void {
    const { address, layout } = this;
    if (this.kind === NONE) this.kind = READ;
    batch.add(this.kind, address - (address & ((layout.word ?? 1) - 1)), this.size, line, this.core);
  }

  private readKind(cursor: Cursor): boolean {
    const first = cursor.peek();
    const { at } = cursor;
    let kind = DIGITS[first] < 10 ? this.kindsByNumber[cursor.number(16)] : this.kindsByWord.get(cursor.word());
    const startsLikeAddress = DIGITS[first] < 16;
    if (kind === undefined && !startsLikeAddress && DIGITS[cursor.bytes[at + 1]] < 16) {
      // One letter may stand right against its address, as in Rab40.
      cursor.at = at + 1;
      kind = this.kindsByWord.get(LETTERS[first]);
    }
    this.kind = kind ?? NONE;
    return kind !== undefined;
  }

  private readAddress(cursor: Cursor): boolean {
    this.address = cursor.number(this.layout.radix);
    if (this.address === NONE) {
      this.address = 0;
      this.digitsAt = NONE;
      return NULL_POINTER.every((byte) => cursor.take(byte));
    }
    if (DIGITS[cursor.bytes[cursor.at]] < 16) {
      throw new Refusal('This address is hex, but the trace is being read as decimal; add --radix hex.');
    }
    this.digitsAt = cursor.hexDigitsAt;
    this.digitsEnd = cursor.at;
    return true;
  }

  private readSize(cursor: Cursor): boolean {
    const size = cursor.number(this.layout.sizeRadix ?? 10);
    if (size !== NONE) this.size = size;
    return size !== NONE;
  }

  /** `3`, `P3`, `cpu 3:` and the like. */
  private readCore(cursor: Cursor): boolean {
    cursor.word();
    const core = cursor.number(10);
    if (core >= MOST_CORES) {
      throw new Refusal(`Core ${core} is past the limit of ${MOST_CORES} cores, which count from 0.`);
    }
    if (cursor.bytes[cursor.at] === COLON) cursor.at++;
    this.core = core;
    return core !== NONE;
  }

  /** `7`, `T7`, `W0.T7`, `[7]` and the like. Only telling threads apart matters, so any digits will do. */
  private readThread(cursor: Cursor): boolean {
    let thread = NONE;
    for (let byte = cursor.peek(); ; byte = cursor.bytes[++cursor.at]) {
      const isSign = byte === DOT || byte === COLON || byte === OPEN || byte === CLOSE || byte === EQUALS;
      if (DIGITS[byte] < 16) thread = Math.max(thread, 0) * 16 + DIGITS[byte];
      else if (LETTERS[byte] === 0 && !isSign) break;
    }
    const { cores } = this.wishes;
    if (thread === NONE || cores === 1 || this.layout.columns.includes('core')) return thread !== NONE;
    this.core = this.coresByThread.get(thread) ?? this.coresByThread.size % cores;
    this.coresByThread.set(thread, this.core);
    return true;
  }
}
