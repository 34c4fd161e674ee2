import { INSTRUCTION_SIZE, type Program } from '../instructions';
import { PROGRAM_LIMITS } from '../limits';
import type { Problem } from '../listing';
import type { Computed } from '../types';
import { Memory } from './memory';
import { Rand } from './rand';
import { Thread } from './thread';

/** All that changes as a program runs. A copy goes on from the same place. */
export class State {
  memory = new Memory();
  globals = new Float64Array(0);
  /** How many turns each loop has begun. */
  turns = new Float64Array(0);
  main = new Thread();
  /** The threads of the parallel loop that `main` waits for. */
  team: Thread[] = [];
  /** Which of them runs, and whether it has made its access. */
  member = 0;
  hasHadTurn = false;
  /** One character a byte. */
  output = '';
  /** How many operations may yet come before the next access. */
  operationsLeft: number = PROGRAM_LIMITS.idleOperations;
  /** How many steps may yet be made before the next pause. */
  stepsLeft = 0;
  hasEnded = false;
  stop: Problem | null = null;

  private constructor(
    readonly program: Program,
    public rand: Rand,
  ) {}

  static start(program: Program, seed: number): State {
    const state = new State(program, Rand.seeded(seed));
    const { memory, main } = state;
    state.globals = new Float64Array(program.globalsSize);
    state.turns = new Float64Array(program.loops.length);
    main.pc = program.routines[0].entry;
    main.reserve(program.routines[0].frameSize);
    // They are the first blocks, so string n has handle n + 1.
    for (const bytes of program.strings) memory.createText(bytes);
    return state;
  }

  get thread(): Thread {
    return this.team.length > 0 ? this.team[this.member] : this.main;
  }

  /** The site of the instruction that the running thread has just begun. */
  get site(): number {
    return this.program.code[this.thread.pc - 1];
  }

  /** The registers that hold a variable of the running call, and its index in them. */
  registerOf({ register, global }: Computed): [Float64Array, number] {
    return global ? [this.globals, register] : [this.thread.registers, this.thread.base + register];
  }

  /** Operand a of the instruction that ends at `pc` is number 1. */
  operand(pc: number, number: number): number {
    return this.program.code[pc - INSTRUCTION_SIZE + number];
  }

  clone(): State {
    const copy = Object.assign(new State(this.program, this.rand), this);
    copy.rand = this.rand.clone();
    copy.memory = this.memory.clone();
    copy.globals = this.globals.slice();
    copy.turns = this.turns.slice();
    copy.main = this.main.clone();
    copy.team = this.team.map((thread) => thread.clone());
    return copy;
  }
}
