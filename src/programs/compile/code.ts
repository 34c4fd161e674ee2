// The instructions and tables of a program while it is being compiled.

import {
  INSTRUCTION_SIZE,
  type Loop,
  type NamedArray,
  Op,
  type ParallelLoop,
  type Routine,
  type Site,
} from '../instructions';
import type { Problem } from '../listing';

/** A place in the code that a jump may name before it is known. */
export type Label = number;

const GO_TO_A = new Set([
  Op.Jump,
  Op.JumpIfLess,
  Op.JumpIfBelow,
  Op.JumpIfAtMost,
  Op.JumpIfEqual,
  Op.JumpIf,
  Op.Fork,
  Op.NextTurn,
  Op.Gather,
]);

const isArithmetic = (operation: Op) => operation >= Op.Add && operation <= Op.Index;

export class Code {
  readonly constants: number[] = [];
  readonly strings: Array<readonly number[]> = [];
  readonly sites: Site[] = [];
  readonly loops: Loop[] = [];
  readonly arrays: NamedArray[] = [];
  readonly routines: Routine[] = [];
  readonly parallels: ParallelLoop[] = [];
  readonly problems: Problem[] = [];
  globalsSize = 0;
  private readonly words: number[] = [];
  private readonly labels: Array<number | null> = [];
  private lastLabelled = -1;

  get length(): number {
    return this.words.length;
  }

  get labelCount(): number {
    return this.labels.length;
  }

  emit(site: number, operation: Op, a = 0, b = 0, c = 0, d = 0): void {
    this.words.push(operation, a, b, c, d, site);
  }

  label(): Label {
    return this.labels.push(null) - 1;
  }

  place(label: Label): void {
    this.labels[label] = this.lastLabelled = this.length;
  }

  /** Puts here every label from `first` on that has no place yet. */
  placeOpen(first: Label): void {
    for (let label = first; label < this.labels.length; label++) if (this.labels[label] === null) this.place(label);
  }

  /** Lets the last instruction write to another register, which saves a move. False if it cannot. */
  redirect(from: number, to: number): boolean {
    const last = this.length - INSTRUCTION_SIZE;
    if (this.lastLabelled === this.length || !isArithmetic(this.words[last]) || this.words[last + 1] !== from)
      return false;
    this.words[last + 1] = to;
    return true;
  }

  /** Takes back the last instruction if all it did was to fetch a global into this register, and returns the global. */
  takeGlobal(register: number): number | null {
    const last = this.length - INSTRUCTION_SIZE;
    const [operation, to, global] = this.words.slice(last);
    if (this.lastLabelled === this.length || operation !== Op.GetGlobal || to !== register) return null;
    this.cutTo(last);
    return global;
  }

  cutTo(length: number): void {
    this.words.length = length;
  }

  finish(): Int32Array {
    const code = Int32Array.from(this.words);
    for (let pc = 0; pc < code.length; pc += INSTRUCTION_SIZE) {
      if (GO_TO_A.has(code[pc])) code[pc + 1] = this.labels[code[pc + 1]] as number;
    }
    return code;
  }
}
