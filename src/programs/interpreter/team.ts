// The threads of a parallel loop.

import { type ParallelLoop, REGISTER_SIZE } from '../instructions';
import { PROGRAM_LIMITS } from '../limits';
import { Fault } from './fault';
import type { Host } from './host';
import type { State } from './state';
import { type Share, Thread } from './thread';

function turnsOf(from: number, to: number, step: number, includesEnd: boolean): number {
  if (step === 0) throw new Fault('This parallel loop steps by 0, so its turns cannot be shared out; give it a step.');
  const steps = (to - from) / step;
  return Math.max(0, includesEnd ? Math.floor(steps) + 1 : Math.ceil(steps));
}

/** Without a chunk size each thread gets one run, and the first few runs take the turns that are left over. */
function shareOf(thread: number, threads: number, turns: number, chunk: number): Share {
  const [each, spare] = [Math.floor(turns / threads), turns % threads];
  const next = chunk > 0 ? thread * chunk : thread * each + Math.min(thread, spare);
  const length = chunk > 0 ? chunk : each + (thread < spare ? 1 : 0);
  return {
    thread,
    threads,
    turns,
    stride: chunk > 0 ? threads * chunk : turns,
    chunk: length,
    next,
    chunkEnd: next + length,
  };
}

/** A loop inside another parallel one is run by the thread that meets it, as OpenMP does by default. */
export function fork(state: State, host: Host, loop: ParallelLoop, after: number): void {
  const { thread } = state;
  const value = (register: number) => thread.registers[thread.base + register];
  const turns = turnsOf(value(loop.from), value(loop.to), value(loop.step), loop.includesEnd);
  if (state.team.length > 0) {
    thread.shares.push(shareOf(0, 1, turns, 0));
    return;
  }
  const threads = value(loop.threads) || host.cores;
  if (threads < 1 || threads > PROGRAM_LIMITS.threads)
    throw new Fault(`There cannot be ${threads} threads; use 1 to 64.`);
  state.team = Array.from({ length: threads }, (_, number) => {
    const member = new Thread();
    member.pc = thread.pc;
    member.registers = thread.registers.slice(thread.base, thread.top);
    member.top = member.registers.length;
    member.shares = [shareOf(number, threads, turns, value(loop.chunk))];
    return member;
  });
  state.member = 0;
  state.hasHadTurn = false;
  thread.pc = after;
}

/** False when the running thread has had all its turns. */
export function nextTurn({ thread }: State, loop: ParallelLoop): boolean {
  const { registers, base, shares } = thread;
  const share = shares[shares.length - 1];
  const isChunkDone = share.next >= share.chunkEnd;
  const turn = isChunkDone ? share.chunkEnd - share.chunk + share.stride : share.next;
  if (turn >= share.turns) return false;
  shares[shares.length - 1] = { ...share, next: turn + 1, chunkEnd: isChunkDone ? turn + share.chunk : share.chunkEnd };
  registers[base + loop.counter] = registers[base + loop.from] + turn * registers[base + loop.step];
  return true;
}

export function join(state: State, host: Host, loop: ParallelLoop): void {
  const { thread, team } = state;
  const first = thread.base + loop.reductions;
  thread.results = [thread.registers.slice(first, first + loop.reductionCount * REGISTER_SIZE)];
  thread.shares.pop();
  if (thread.shares.length > 0) return;
  thread.hasEnded = true;
  if (team.some(({ hasEnded }) => !hasEnded)) return;
  state.main.results = team.flatMap(({ results }) => results);
  state.team = [];
  host.useCore(null);
}

/** Puts the next ended thread's reductions in the running one's registers. False when none is left. */
export function gather({ thread }: State, loop: ParallelLoop): boolean {
  const results = thread.results.shift();
  if (results) thread.registers.set(results, thread.base + loop.reductions);
  return results !== undefined;
}

/** Passes the turn on if the running thread has made its access, or has ended. */
export function takeTurns(state: State, host: Host): void {
  const { team } = state;
  while (state.hasHadTurn || team[state.member].hasEnded) {
    state.member = (state.member + 1) % team.length;
    state.hasHadTurn = false;
  }
  host.useCore(state.member % host.cores);
}
