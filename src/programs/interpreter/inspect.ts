// What a paused program holds, for errors and for the screen.

import { elementPath, type Layout } from '../elements';
import type { Shape, Site, Variable } from '../instructions';
import { numberAt } from '../registers';
import { CHAR, type Computed, fixedSize, isNumber, kindOf, type Type } from '../types';
import { Field, READ_ONLY } from './memory';
import type { State } from './state';
import { FRAME_SIZE } from './thread';

/** A shape as the running call has it, laid over a block of this size. */
export function layoutOf(state: State | null, { element, lengths }: Shape, blockSize: number): Layout {
  const lengthNow = (length: number | Computed | null) => {
    if (length === null || typeof length === 'number') return length ?? 0;
    const [registers, at] = state?.registerOf(length) ?? [[0], 0];
    return registers[at];
  };
  const each = Math.max(1, fixedSize(element));
  const [outer, ...inner] = lengths.map(lengthNow);
  if (outer === undefined || inner.some((length) => !(length >= 1))) {
    return { element, lengths: blockSize < 2 * each ? [] : [Math.floor(blockSize / each)] };
  }
  const most = Math.max(1, Math.ceil(blockSize / inner.reduce((size, length) => size * length, each)));
  return { element, lengths: [outer >= 1 ? Math.min(outer, most) : most, ...inner] };
}

/** `@7` stands for a block from `malloc`, as it does in commands. */
function pointerText(state: State, to: Type, offset: number, handle: number): string {
  const { memory, program } = state;
  if (handle === 0) return offset === 0 ? 'NULL' : to.kind === 'function' ? 'a function' : `NULL+${offset}`;
  if (!memory.isLive(handle)) return 'dangling';
  if (memory.field(handle, Field.Address) < 0) return memory.field(handle, Field.Address) === READ_ONLY ? '"…"' : '&…';
  const array = program.arrays[memory.field(handle, Field.Array)];
  if (array.kind === 'malloc') return `@${memory.field(handle, Field.Id)}${offset === 0 ? '' : `+${offset}`}`;
  const layout = layoutOf(null, array.shape, memory.field(handle, Field.Size));
  if (offset === 0 && layout.lengths.length > 0) return array.name;
  return `&${array.name}${elementPath(layout, offset, Math.max(1, fixedSize(to)))}`;
}

/** How many of the calls in progress are looked at, from the innermost out. */
const CALLS_SEEN = 64;

/** The running instruction's site, and then those of the calls that led to it. */
export function sitesInProgress({ program, thread, site }: State, first = site): Site[] {
  const returns = thread.frames.slice(-CALLS_SEEN * FRAME_SIZE).filter((_, index) => index % FRAME_SIZE === 0);
  return [first, ...returns.reverse().map((pc) => program.code[pc - 1])].map((index) => program.sites[index]);
}

export const isInLoop = (state: State) => sitesInProgress(state).some(({ loop }) => loop !== null);

export interface LiveVariable {
  readonly name: string;
  readonly text: string;
  readonly global: boolean;
}

function valueText(state: State, variable: Variable): string | null {
  const { memory } = state;
  const { type } = variable;
  let [registers, at] = state.registerOf(variable);
  if (!isNumber(type) && type.kind !== 'pointer') return null;
  if (variable.inMemory) {
    const handle = registers[at + 1];
    if (!memory.isLive(handle)) return null;
    [registers, at] = [new Float64Array(2), 0];
    memory.load(memory.field(handle, Field.Base), kindOf(type), registers, at);
  }
  if (type.kind === 'pointer') return pointerText(state, type.to, registers[at], registers[at + 1]);
  const value = numberAt(registers, at, type);
  if (typeof value === 'number') return `${Number(value.toPrecision(6))}`;
  return type === CHAR && value >= 32n && value < 127n ? `'${String.fromCharCode(Number(value))}'` : `${value}`;
}

/** The scalars and pointers in scope at a site of the running call, in the order of declaration. */
export function liveVariables(state: State, site: Site): LiveVariable[] {
  const seen = new Set<string>();
  const live: LiveVariable[] = [];
  for (let variable = site.variables; variable; variable = variable.earlier) {
    const text = seen.has(variable.name) ? null : valueText(state, variable);
    seen.add(variable.name);
    if (text !== null) live.push({ name: variable.name, text, global: variable.global });
  }
  return live.reverse();
}
