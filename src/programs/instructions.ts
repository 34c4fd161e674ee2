// What the compiler hands to the interpreter.
//
// An instruction is six integers:   operation │ a │ b │ c │ d │ site
// A register is two doubles:        number    │ its low 32 bits, if it is an integer past 2^53
//                            or:    offset    │ handle of the block, for a pointer
// Operands name a register by the index of its first double, counted from the start of the running call.

import type { Problem, Row, Span } from './listing';
import type { Computed, Type } from './types';

export const INSTRUCTION_SIZE = 6;
export const REGISTER_SIZE = 2;

export enum Op {
  // These four only carry values about, and do not count towards the limit of operations.
  /** a = constants[b] */
  Constant,
  /** a = b */
  Move,
  /** a = globals[b] */
  GetGlobal,
  /** globals[a] = b */
  SetGlobal,

  // a = b OP c on 32 bits; unsigned if d is 1.
  Add,
  /** Here c is the number itself. */
  AddNumber,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  /** a = b OP c on 64 bits, where d is the index in OPERATORS, doubled, plus 1 if unsigned. */
  Long,
  // a = b OP c; rounded to a float if d is 1.
  AddReal,
  SubtractReal,
  MultiplyReal,
  DivideReal,
  /** a = b, from NUMBER_TYPES[d] to NUMBER_TYPES[c] */
  Convert,
  /** a = -1, 0 or 1 as b is below, at or above c; they are pointers if d is 1, and else longs. */
  Order,

  /** a = the pointer b, moved by c times d bytes */
  Index,
  /** The same from the pointer globals[b]. */
  IndexGlobal,
  /** a = the bytes from the pointer c to the pointer b */
  Distance,
  PointerToNumber,
  NumberToPointer,
  /** a = what lies c bytes past the pointer b; d is its index in NUMBER_TYPES, or POINTER_KIND. */
  Load,
  Store,
  /** A store that is no access. */
  Preset,

  /** Goes to a. */
  Jump,
  // Go to a if the truth of `b OP c` is d.
  JumpIfLess,
  /** Here c is the number itself. */
  JumpIfBelow,
  JumpIfAtMost,
  JumpIfEqual,
  /** Goes to a if the truth of b is d; c is 1 for a pointer. */
  JumpIf,
  /** Starts a turn of loops[a]. */
  Turn,
  /** a = routines[b] of the d registers from c on. With b below 0, register a points to the routine. */
  Call,
  /** Returns a. */
  Return,

  /** a = a new block for arrays[c], of the size in b,, until scope level d ends. */
  Declare,
  /** a = bytes, b of them, outside the simulated memory, until scope level d ends. */
  Temporary,
  /** Ends the running call's blocks from scope level a inwards. */
  Leave,
  /** a = LIBRARY_NAMES[b] of the d registers from c on. */
  Library,
  /** Starts the threads of parallels[b], while this one waits at a. */
  Fork,
  /** Gives the loop of parallels[b] this thread's next value, or goes to a. */
  NextTurn,
  /** Ends a thread of parallels[b]. */
  Join,
  /** Takes the next ended thread's reductions for parallels[b], or goes to a. */
  Gather,
  /** Stops with problems[a]. */
  Refuse,
  End,
}

/** A name in scope, and those that were declared before it. */
export interface Variable extends Computed {
  readonly name: string;
  readonly type: Type;
  /** Its register then holds its address. */
  readonly inMemory: boolean;
  readonly earlier: Variable | null;
}

/** How an expression sees an array: the lengths from the outermost in, null where it does not say. */
export interface Shape {
  readonly element: Type;
  readonly lengths: ReadonlyArray<number | Computed | null>;
}

export interface Loop {
  readonly index: number;
  readonly at: Span;
  /** The variable that it steps, if that is plain to see. */
  readonly counter: string | null;
  readonly outer: Loop | null;
}

/** The place in the source that an instruction comes from. */
export interface Site {
  readonly at: Span;
  readonly routine: string | null;
  readonly variables: Variable | null;
  readonly loop: Loop | null;
  readonly shape?: Shape;
  /** For a call that may bring a new block, the index in `arrays` of the name that the block gets. */
  readonly array?: number;
  /** The call's result is returned, so its caller knows a better name. */
  readonly isReturned?: boolean;
  /** The types of a library call's arguments. */
  readonly types?: readonly Type[];
}

/** What the report counts under one name: a variable in memory, or the blocks that `malloc` gave to one name. */
export interface NamedArray {
  readonly name: string;
  readonly kind: 'global' | 'local' | 'malloc';
  /** As declared; of a pointer that is given a block, what it points to. */
  readonly shape: Shape;
}

export interface Routine {
  entry: number;
  /** In doubles. */
  frameSize: number;
  readonly parameterCount: number;
}

/** The registers of a parallel loop. Those from `counter` on are each thread's own. */
export interface ParallelLoop {
  readonly from: number;
  readonly to: number;
  readonly step: number;
  /** The loop also runs when its variable equals `to`. */
  readonly includesEnd: boolean;
  /** Each holds 0 if its clause is missing. */
  readonly chunk: number;
  readonly threads: number;
  readonly counter: number;
  /** The first of `reductionCount` registers in a row. */
  readonly reductions: number;
  readonly reductionCount: number;
}

/** A compiled program. It never changes, so all its runs share it. */
export interface Program {
  readonly rows: readonly Row[];
  readonly notes: readonly Problem[];
  readonly code: Int32Array;
  readonly constants: Float64Array;
  readonly strings: ReadonlyArray<readonly number[]>;
  readonly sites: readonly Site[];
  readonly loops: readonly Loop[];
  readonly arrays: readonly NamedArray[];
  /** The first is the top level. */
  readonly routines: readonly Routine[];
  readonly parallels: readonly ParallelLoop[];
  readonly problems: readonly Problem[];
  readonly globalsSize: number;
}
