// What is so of a cell at this step.

import { findBlock } from '../../../core/blocks';
import type { Machine } from '../../../core/machine';
import type { Range } from '../../../core/numbers';
import type { Outcomes } from '../../../programs/run/atlas';
import type { ProgramRun } from '../../../programs/run/program-run';
import type { Cell } from './sheet';

export interface Facts extends Outcomes {
  /** Null once the block is freed. */
  readonly virtual: Range | null;
  /** These two are null while its page is not in memory. */
  readonly physical: number | null;
  readonly set: number | null;
  readonly page: number | null;
  /** The first core whose L1 holds it, or -1. */
  readonly holder: number;
}

/** A larger field is judged by its first bytes. */
const BYTES_SEEN = 512;

const UNUSED: Outcomes = { hits: 0, misses: 0, repeats: 0, remover: null };

export const outcomesOf = (run: ProgramRun | null, { block, offset, size }: Cell): Outcomes =>
  (block && run?.atlas?.outcomes(block, offset, Math.min(size, BYTES_SEEN))) || UNUSED;

export type FactFinder = (cell: Cell) => Facts;

/** Cells are asked for in order, so most have the answer of the one before. */
export function lastAnswer<Answer>(ask: (key: number) => Answer): (key: number) => Answer {
  let last: { key: number; answer: Answer } | undefined;
  return (key) => {
    if (last?.key !== key) last = { key, answer: ask(key) };
    return last.answer;
  };
}

export function factFinder(machine: Machine, run: ProgramRun | null): FactFinder {
  const { translation, caches, config } = machine;
  const { top, l1s } = caches;
  const startOf = lastAnswer((id) => findBlock(machine, id)?.address ?? null);
  const holderOf = lastAnswer((line) => l1s.findIndex(({ store }) => store.find(line) >= 0));
  return (cell) => {
    const { block, offset, size } = cell;
    const start = block && startOf(block.id);
    const virtual = start === null ? null : { address: start + offset, size };
    const physical =
      virtual &&
      (translation ? (translation.residentParts({ ...virtual, size: 1 })[0]?.address ?? null) : virtual.address);
    const line = top && physical !== null ? top.blockOf(physical) : null;
    const { hits, misses, repeats, remover } = outcomesOf(run, cell);
    return {
      hits,
      misses,
      repeats,
      remover,
      virtual,
      physical,
      set: top && line !== null ? top.store.setOf(line) : null,
      page: virtual && config.paging ? Math.floor(virtual.address / config.paging.pageSize) : null,
      holder: line === null ? -1 : holderOf(line),
    };
  };
}
