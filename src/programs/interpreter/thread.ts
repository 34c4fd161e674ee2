import { grown } from '../../core/store/grown';

/** Accesses that are still to be made, for bytes that have been moved already. */
export interface Transfer {
  readonly site: number;
  readonly size: number;
  /** How many bytes go at a time. */
  readonly piece: number;
  /** Each piece is taken through these in turn. */
  readonly sides: readonly Side[];
}

export interface Side {
  readonly start: number;
  readonly offset: number;
  readonly write: boolean;
  readonly id: number;
  readonly array: number;
}

/** A block that goes when its scope ends. */
export interface Local {
  readonly handle: number;
  readonly depth: number;
  readonly level: number;
  readonly pc: number;
}

/** A thread's share of a parallel loop's turns, by their numbers. */
export interface Share {
  readonly thread: number;
  readonly threads: number;
  readonly turns: number;
  /** From the start of one of its chunks to the next. */
  readonly stride: number;
  readonly chunk: number;
  readonly next: number;
  readonly chunkEnd: number;
}

export const FRAME_SIZE = 3;

/** One line of control. What its lists hold is never changed in place, so a copy is shallow. */
export class Thread {
  pc = 0;
  /** Where the running call's registers start and end. */
  base = 0;
  top = 0;
  registers = new Float64Array(0);
  /** Per call in progress: the pc, base and top of its caller. */
  frames: number[] = [];
  locals: Local[] = [];
  transfers: Transfer[] = [];
  /** How many accesses of the first transfer have been made. */
  transferred = 0;
  /** Of the parallel loops that it is in, the innermost last. */
  shares: Share[] = [];
  /** The reductions of the threads that it waited for. */
  results: Float64Array[] = [];
  hasEnded = false;

  get depth(): number {
    return this.frames.length / FRAME_SIZE;
  }

  /** Whether the running call has a block of this scope level or an inner one. */
  hasLocalsFrom(level: number): boolean {
    const local = this.locals.length > 0 ? this.locals[this.locals.length - 1] : null;
    return local !== null && local.depth === this.depth && local.level >= level;
  }

  reserve(top: number): void {
    this.top = top;
    this.registers = grown(this.registers, top);
  }

  clone(): Thread {
    const copy = Object.assign(new Thread(), this);
    copy.registers = this.registers.slice(0, this.top);
    copy.frames = this.frames.slice();
    copy.locals = this.locals.slice();
    copy.transfers = this.transfers.slice();
    copy.shares = this.shares.slice();
    copy.results = this.results.slice();
    return copy;
  }
}
