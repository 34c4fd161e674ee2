// Calls and returns. They use the thread's own stack, so no depth of C costs any of JavaScript's.

import { REGISTER_SIZE } from '../instructions';
import { PROGRAM_LIMITS } from '../limits';
import { Fault } from './fault';
import type { State } from './state';
import type { Thread } from './thread';

/** Calls a routine with `count` arguments, which lie in the registers from `first` on. */
export function enter(state: State, thread: Thread, index: number, first: number, count: number): void {
  const routine = index > 0 ? state.program.routines[index] : undefined;
  if (routine?.parameterCount !== count) {
    const reason = index === 0 ? 'a null pointer' : 'a pointer to something that takes other arguments';
    throw new Fault(`This calls ${reason}; point it at the right function first.`);
  }
  const base = thread.top;
  // The call of main is not counted.
  if (thread.depth > PROGRAM_LIMITS.callDepth || (base + routine.frameSize) * 8 > PROGRAM_LIMITS.stackBytes) {
    const limit = thread.depth > PROGRAM_LIMITS.callDepth ? '10,000 calls deep' : '64 MiB for the calls in progress';
    throw new Fault(`This call is past the limit of ${limit}; does the recursion ever end?`);
  }
  thread.frames.push(thread.pc, thread.base, base);
  thread.reserve(base + routine.frameSize);
  const { registers } = thread;
  for (let word = 0; word < count * REGISTER_SIZE; word++) registers[base + word] = registers[first + word];
  thread.base = base;
  thread.pc = routine.entry;
}

export function leave(state: State, thread: Thread, result: number): void {
  const { frames, registers } = thread;
  thread.top = frames.pop() as number;
  thread.base = frames.pop() as number;
  thread.pc = frames.pop() as number;
  const to = thread.base + state.operand(thread.pc, 1);
  registers[to] = registers[result];
  registers[to + 1] = registers[result + 1];
}
