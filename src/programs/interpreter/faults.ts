// Why a program stops, in words.

import { elementPath, elementSize } from '../elements';
import { textAt } from '../listing';
import { Fault } from './fault';
import { layoutOf, liveVariables } from './inspect';
import { Field, READ_ONLY, TEMPORARY } from './memory';
import type { State } from './state';

const siteOf = (state: State) => state.program.sites[state.site];

/** The running expression as it is written. */
function written(state: State): string {
  const text = textAt(state.program.rows, siteOf(state).at).trim();
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** The expression with the values of its variables: `a[i] (i = 4)`. */
export function withValues(state: State): string {
  const words = new Set(textAt(state.program.rows, siteOf(state).at).match(/(?<!\.|->)\b[a-z_]\w*/gi));
  const values = liveVariables(state, siteOf(state)).filter(
    ({ name, text }) => words.has(name) && text !== 'dangling' && text !== name,
  );
  return (
    written(state) + (values.length > 0 ? ` (${values.map(({ name, text }) => `${name} = ${text}`).join(', ')})` : '')
  );
}

const lineOf = ({ program }: State, site: number) => program.rows[program.sites[site].at.row].line;

/** What became of a block that is gone. */
function fateOf(state: State, handle: number): string {
  const { memory, program } = state;
  if (memory.field(handle, Field.Handle) !== -handle) return 'a block that was freed long ago, or never was one';
  const line = lineOf(state, memory.field(handle, Field.Site));
  const array = program.arrays[memory.field(handle, Field.Array)];
  if (array?.kind === 'malloc') return `a block of ${memory.field(handle, Field.Size)} B that line ${line} freed`;
  return `${array?.name ?? 'a value'}, whose scope ended on line ${line}`;
}

function outside(state: State, handle: number, offset: number, size: number): string {
  const { memory, program } = state;
  const blockSize = memory.field(handle, Field.Size);
  const array = program.arrays[memory.field(handle, Field.Array)];
  const bytes = `bytes ${offset} to ${offset + size - 1}`;
  if (!array) return `${bytes} of a literal of ${blockSize} B`;
  const { shape } = siteOf(state);
  if (!shape || blockSize === 0) return `${bytes} of ${array.name}, which has only ${blockSize} B`;
  const layout = layoutOf(state, shape.lengths.length > 0 ? shape : { ...shape, lengths: [null] }, blockSize);
  const each = elementSize(layout);
  if (blockSize < each) return `${bytes} of ${array.name}, which has only ${blockSize} B`;
  const name = (at: number, length = each) => array.name + elementPath(layout, at, length);
  const last = (Math.floor(blockSize / each) - 1) * each;
  return `${name(offset, size)}, outside its block of ${blockSize} B, which holds ${name(0)} to ${name(last)}`;
}

export function badAccess(state: State, handle: number, offset: number, size: number, write: boolean): Fault {
  const { memory } = state;
  const does = `${withValues(state)} ${write ? 'writes' : 'reads'}`;
  if (handle === 0) {
    const hint = 'point it at a block first, and if it came from malloc, check that the heap had room';
    return new Fault(`${does} through a null pointer; ${hint}.`);
  }
  if (!memory.isLive(handle)) {
    return new Fault(`${does} ${fateOf(state, handle)}: a use after free; keep the block until its last use.`);
  }
  if (write && memory.field(handle, Field.Address) === READ_ONLY) {
    return new Fault(`${does} to a string literal, which is read-only; declare it as char s[] = "…".`);
  }
  return new Fault(
    `${does} ${outside(state, handle, offset, size)}; it is out of bounds, so check the index and the size.`,
  );
}

export function badDivision(state: State, dividend: number, divisor: number): Fault {
  if (divisor === 0)
    return new Fault(`${withValues(state)} divides ${dividend} by 0: a division by zero; test the divisor first.`);
  return new Fault(`${withValues(state)} divides the lowest integer by -1, which overflows; use a wider type.`);
}

/** Throws unless the pointer is what `malloc` or its kin returned, and is still live. */
export function checkFreeable(state: State, handle: number, offset: number): void {
  const { memory, program } = state;
  const array = program.arrays[memory.field(handle, Field.Array)];
  if (handle !== 0 && !memory.isLive(handle)) {
    throw new Fault(`${written(state)} is given ${fateOf(state, handle)}: a double free; free each block once.`);
  }
  if (handle === 0 || memory.field(handle, Field.Address) <= TEMPORARY || array.kind !== 'malloc') {
    throw new Fault(
      `${withValues(state)} is given ${array?.name ?? 'a pointer'}, which did not come from malloc; leave it be.`,
    );
  }
  if (offset !== 0) {
    throw new Fault(
      `${withValues(state)} is given a pointer ${offset} B into its block; give it what malloc returned.`,
    );
  }
}
