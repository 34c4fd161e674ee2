// The instructions that are too rare or too slow for the inner loop.

import { INSTRUCTION_SIZE, Op, REGISTER_SIZE } from '../instructions';
import { LIBRARY_NAMES } from '../library';
import { highWord, lowWord, numberAt, setWords } from '../registers';
import { isNumber } from '../types';
import { baseOf, declare, endLatestLocal, type Pointer, temporary } from './blocks';
import { Fault } from './fault';
import { withValues } from './faults';
import type { Host } from './host';
import { LIBRARY_CALLS } from './library-calls';
import { KIND_SIZES } from './memory';
import type { State } from './state';
import { fork, gather, join, nextTurn } from './team';

const NO_ADDRESS =
  'A pointer that is cast to an integer gives its block and offset, and no address; %p prints the address.';

/** Carries out the instruction that the running thread has just begun. */
export function serve(state: State, host: Host): void {
  const { program, thread } = state;
  const { registers, base, pc } = thread;
  const a = state.operand(pc, 1);
  const b = state.operand(pc, 2);
  const c = state.operand(pc, 3);
  const d = state.operand(pc, 4);
  const pointerAt = (register: number): Pointer => ({
    offset: registers[base + register],
    handle: registers[base + register + 1],
  });
  function give(result: number | Pointer): void {
    registers[base + a] = typeof result === 'number' ? result : result.offset;
    registers[base + a + 1] = typeof result === 'number' ? 0 : result.handle;
  }

  switch (state.operand(pc, 0) as Op) {
    case Op.Distance:
      if (pointerAt(b).handle !== pointerAt(c).handle) {
        throw new Fault(
          `${withValues(state)} subtracts pointers into two blocks, which has no meaning; keep to one array.`,
        );
      }
      give(pointerAt(b).offset - pointerAt(c).offset);
      break;
    case Op.PointerToNumber: {
      const { handle, offset } = pointerAt(b);
      if (handle !== 0) host.warn(NO_ADDRESS, state.site);
      setWords(registers, base + a, handle + Math.floor(offset / 2 ** 32), offset, true);
      break;
    }
    case Op.NumberToPointer: {
      const offset = lowWord(registers, base + b) | 0;
      give({ offset, handle: (highWord(registers, base + b) + (offset < 0 ? 1 : 0)) >>> 0 });
      break;
    }
    case Op.Preset: {
      const { handle, offset } = pointerAt(b);
      state.memory.store(baseOf(state, { handle, offset: offset + c }, KIND_SIZES[d], true), d, registers, base + a);
      break;
    }
    case Op.Declare:
      give(declare(state, host, registers[base + b], c, d));
      break;
    case Op.Temporary:
      give(temporary(state, b, d));
      break;
    case Op.Leave:
      // One block goes at a time, since each is a step.
      endLatestLocal(state, host);
      thread.pc -= INSTRUCTION_SIZE;
      break;
    case Op.Library: {
      const at = (index: number) => c + index * REGISTER_SIZE;
      const pointer = (index: number) => pointerAt(at(index));
      const all = () =>
        (program.sites[state.site].types ?? []).map((type, index) =>
          isNumber(type) ? numberAt(registers, base + at(index), type) : pointer(index),
        );
      give(
        LIBRARY_CALLS[LIBRARY_NAMES[b]]({ state, host, pointer, all, number: (index) => registers[base + at(index)] }),
      );
      break;
    }
    case Op.Fork:
      fork(state, host, program.parallels[b], a);
      break;
    case Op.NextTurn:
      if (!nextTurn(state, program.parallels[b])) thread.pc = a;
      break;
    case Op.Join:
      join(state, host, program.parallels[b]);
      break;
    case Op.Gather:
      if (!gather(state, program.parallels[b])) thread.pc = a;
      break;
    case Op.Refuse:
      throw program.problems[a];
    default:
      state.hasEnded = true;
  }
}
