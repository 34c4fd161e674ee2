// The inner loop: arithmetic, accesses, jumps and calls.

import { Op } from '../instructions';
import { PROGRAM_LIMITS } from '../limits';
import { convert, longOperation, orderOfLongs } from '../registers';
import { enter, leave } from './calls';
import { badAccess, badDivision } from './faults';
import type { Host } from './host';
import { Field, KIND_SIZES, READ_ONLY, recordOf } from './memory';
import type { State } from './state';
import type { Thread } from './thread';

/** Why `execute` returned. */
export enum Pause {
  /** It has made the steps that it was asked for. */
  Stepped,
  /** It has done as many operations as it may. */
  Tired,
  /** The instruction just begun is left to the caller. */
  Service,
}

const { idleOperations } = PROGRAM_LIMITS;

/** Pauses when `stepsLeft` falls to `until`, or `operationsLeft` falls below `floor`. */
export function execute(state: State, thread: Thread, host: Host, until: number, floor: number): Pause {
  const { program, memory, globals, turns } = state;
  const { code, constants } = program;
  const { records } = memory;
  let { pc, base, registers: r } = thread;
  let left = state.operationsLeft | 0;
  let pause = Pause.Service;

  running: for (;;) {
    const operation: Op = code[pc];
    // `| 0` spares V8 its overflow checks.
    const a = code[(pc + 1) | 0];
    const b = (base + code[(pc + 2) | 0]) | 0;
    const c = code[(pc + 3) | 0];
    const d = code[(pc + 4) | 0];
    const to = (base + a) | 0;
    pc = (pc + 6) | 0;
    left = (left - 1) | 0;
    switch (operation) {
      case Op.Constant:
        r[to] = constants[b - base];
        r[to + 1] = constants[b - base + 1];
        left++;
        break;
      case Op.Move:
        r[to] = r[b];
        r[to + 1] = r[b + 1];
        left++;
        break;
      case Op.GetGlobal:
        r[to] = globals[b - base];
        r[to + 1] = globals[b - base + 1];
        left++;
        break;
      case Op.SetGlobal:
        globals[a] = r[b];
        globals[a + 1] = r[b + 1];
        left++;
        break;

      case Op.Add:
        r[to] = wrapped(r[b] + r[base + c], d);
        break;
      case Op.AddNumber:
        r[to] = wrapped(r[b] + c, d);
        break;
      case Op.Subtract:
        r[to] = wrapped(r[b] - r[base + c], d);
        break;
      case Op.Multiply:
        r[to] = wrapped(Math.imul(r[b], r[base + c]), d);
        break;
      case Op.Divide:
      case Op.Remainder: {
        const x = r[b];
        const y = r[base + c];
        if (y === 0 || (y === -1 && x === -2147483648)) {
          thread.pc = pc;
          throw badDivision(state, x, y);
        }
        const quotient = Math.trunc(x / y);
        r[to] = wrapped(operation === Op.Divide ? quotient : x - quotient * y, d);
        break;
      }
      case Op.And:
        r[to] = wrapped(r[b] & r[base + c], d);
        break;
      case Op.Or:
        r[to] = wrapped(r[b] | r[base + c], d);
        break;
      case Op.Xor:
        r[to] = wrapped(r[b] ^ r[base + c], d);
        break;
      case Op.ShiftLeft:
        r[to] = wrapped(r[b] << r[base + c], d);
        break;
      case Op.ShiftRight:
        r[to] = d === 1 ? r[b] >>> r[base + c] : r[b] >> r[base + c];
        break;
      case Op.Long:
        if (longOperation(r, to, b, base + c, d)) break;
        thread.pc = pc;
        throw badDivision(state, r[b], r[base + c]);
      case Op.AddReal:
        r[to] = rounded(r[b] + r[base + c], d);
        break;
      case Op.SubtractReal:
        r[to] = rounded(r[b] - r[base + c], d);
        break;
      case Op.MultiplyReal:
        r[to] = rounded(r[b] * r[base + c], d);
        break;
      case Op.DivideReal:
        r[to] = rounded(r[b] / r[base + c], d);
        break;
      case Op.Convert:
        convert(r, to, b, c, d);
        break;
      case Op.Order:
        r[to] = d === 1 ? Math.sign(r[b + 1] - r[base + c + 1] || r[b] - r[base + c]) : orderOfLongs(r, b, base + c);
        left++;
        break;

      case Op.Index:
        r[to] = r[b] + r[base + c] * d;
        r[to + 1] = r[b + 1];
        break;
      case Op.IndexGlobal:
        r[to] = globals[b - base] + r[base + c] * d;
        r[to + 1] = globals[b - base + 1];
        break;
      case Op.Load:
      case Op.Store: {
        const handle = r[b + 1];
        const offset = r[b] + c;
        const size = KIND_SIZES[d];
        const record = recordOf(handle);
        const start = records[record + Field.Address];
        const write = operation === Op.Store;
        const isInside = records[record] === handle && offset >= 0 && offset + size <= records[record + Field.Size];
        thread.pc = pc;
        if (!isInside || (write && start === READ_ONLY)) throw badAccess(state, handle, offset, size, write);
        if (start >= 0) {
          host.access(
            start,
            offset,
            size,
            write,
            records[record + Field.Id],
            records[record + Field.Array],
            code[pc - 1],
          );
          left = idleOperations;
          state.stepsLeft--;
        }
        if (write) memory.store(records[record + Field.Base] + offset, d, r, to);
        else memory.load(records[record + Field.Base] + offset, d, r, to);
        if (state.stepsLeft > until) break;
        pause = Pause.Stepped;
        break running;
      }

      case Op.Jump:
        pc = a;
        left++;
        break;
      case Op.JumpIfLess:
        if (r[b] < r[base + c] === (d === 1)) pc = a;
        break;
      case Op.JumpIfBelow:
        if (r[b] < c === (d === 1)) pc = a;
        break;
      case Op.JumpIfAtMost:
        if (r[b] <= r[base + c] === (d === 1)) pc = a;
        break;
      case Op.JumpIfEqual:
        if ((r[b] === r[base + c]) === (d === 1)) pc = a;
        break;
      case Op.JumpIf:
        if ((r[b] !== 0 || (c === 1 && r[b + 1] !== 0)) === (d === 1)) pc = a;
        break;
      case Op.Turn:
        turns[a]++;
        if (left >= floor) break;
        pause = Pause.Tired;
        break running;
      case Op.Call:
        thread.pc = pc;
        enter(state, thread, b < base ? r[to] : b - base, base + c, d);
        ({ pc, base, registers: r } = thread);
        break;
      case Op.Return:
        leave(state, thread, to);
        ({ pc, base, registers: r } = thread);
        if (left >= floor) break;
        pause = Pause.Tired;
        break running;
      case Op.Leave:
        if (thread.hasLocalsFrom(a)) break running;
        left++;
        break;
      default:
        break running;
    }
  }
  thread.pc = pc;
  state.operationsLeft = left;
  return pause;
}

function wrapped(value: number, unsigned: number): number {
  return unsigned === 1 ? value >>> 0 : value | 0;
}

function rounded(value: number, single: number): number {
  return single === 1 ? Math.fround(value) : value;
}
