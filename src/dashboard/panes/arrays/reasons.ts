// Why elements missed again, from the removals that the run has noted.

import type { Machine } from '../../../core/machine';
import { bytes, grouped } from '../../../explain/format';
import { elementLabel } from '../../../explain/program/elements';
import { elementSize } from '../../../programs/elements';
import type { ProgramRun } from '../../../programs/run/program-run';
import { type FactFinder, type Facts, lastAnswer, outcomesOf } from './facts';
import { MOST_CELLS_SEEN } from './plan';
import type { Cell, Sheet } from './sheet';

/** Each from the longest wording to the shortest. */
export type Wordings = readonly string[];

export const labelOf = (run: ProgramRun, { block, offset, size }: Cell) =>
  block ? elementLabel(run, block, offset, size) : '';

/** For an element whose line had been in L1 before it missed. */
export function causeOf({ config }: Machine, run: ProgramRun, cell: Cell, { remover, set }: Facts): Wordings {
  if (!remover) return [];
  const block = run.atlas?.block(remover.id);
  const [own, when] = [labelOf(run, cell), `at step ${grouped(remover.step)}`];
  if (!block) return [`${own} missed again: its line was removed ${when}.`];
  const other = elementLabel(run, block, remover.offset, remover.size);
  if (config.cores > 1)
    return [`${own} missed again: its line was lost ${when}, for ${other}.`, `${own} lost its line for ${other}.`];
  const place = set === null ? 'place' : `place in set ${set}`;
  return [
    `${own} missed again: ${other} took its ${place} ${when}.`,
    `${other} took ${own}'s ${place}.`,
    `${other} evicted ${own}.`,
  ];
}

interface Rivalry {
  readonly victim: Sheet;
  readonly taker: Sheet;
  elements: number;
  onDiagonal: number;
}

const isOnDiagonal = ({ rows, columns, hasRows }: Sheet, index: number) =>
  hasRows && rows === columns && index % (columns + 1) === 0;

function rivalriesOf(sheets: readonly Sheet[], run: ProgramRun): Rivalry[] {
  return sheets.flatMap((victim) => {
    const rivalries = sheets.map((taker) => ({ victim, taker, elements: 0, onDiagonal: 0 }));
    const rivalryWith = lastAnswer((id) => {
      const array = run.atlas?.block(id)?.array;
      return rivalries.find(({ taker }) => taker.array === array);
    });
    for (let index = 0; index < Math.min(victim.rows * victim.columns, MOST_CELLS_SEEN); index++) {
      const cell = victim.cellAt(index);
      const remover = cell && outcomesOf(run, cell).remover;
      const rivalry = remover && rivalryWith(remover.id);
      if (!remover || !rivalry) continue;
      const { taker } = rivalry;
      rivalry.elements++;
      if (
        isOnDiagonal(victim, index) ||
        (taker.blocks.length === 1 && isOnDiagonal(taker, taker.indexOf(remover.id, remover.offset)))
      )
        rivalry.onDiagonal++;
    }
    return rivalries.filter(({ elements }) => elements > 0);
  });
}

const indicesOf = ({ layout }: Sheet) => ['[i]', '[j]', '[k]', '[l]'].slice(0, layout.lengths.length).join('');

/** `span` is the distance at which addresses share a set, or 0 where that cannot be said. */
function betweenArrays(
  { victim, taker, elements, onDiagonal }: Rivalry,
  isMutual: boolean,
  span: number,
  factsOf: FactFinder,
): Wordings {
  const evicts = isMutual ? 'they evict each other' : `${taker.name} evicts ${victim.name}`;
  const [one, other] = [victim, taker].sort((first, second) => first.array - second.array);
  const [from, to] = [one, other].map((sheet) => {
    const cell = sheet.blocks.length === 1 && sheet.cellAt(0);
    return (cell && factsOf(cell).virtual?.address) ?? false;
  });
  const isAlike = one.columns === other.columns && elementSize(one.layout) === elementSize(other.layout);
  if (from === false || to === false || span === 0 || !isAlike || (to - from) % span !== 0) {
    return [
      `${taker.name} evicted lines of ${victim.name} that were needed again.`,
      `${taker.name} evicts ${victim.name}.`,
    ];
  }
  const pair = `${one.name}${indicesOf(one)} and ${other.name}${indicesOf(other)}`;
  const where = onDiagonal === elements ? 'on the diagonal ' : '';
  return [
    `${pair} lie ${bytes(Math.abs(to - from))} apart and so share a set: ${where}${where ? 'both are needed at once, and ' : ''}${evicts}.`,
    `${pair} share a set, so ${where}${evicts}.`,
    `${pair} share a set: ${where ? 'they clash on the diagonal' : evicts}.`,
    `${pair} share a set.`,
  ];
}

function withinArray({ victim }: Rivalry, span: number): Wordings {
  const { name, layout, rows } = victim;
  const apart = span / ((layout.lengths[1] ?? 0) * elementSize(layout));
  if (layout.lengths.length !== 2 || !Number.isInteger(apart) || apart < 1 || apart >= rows) {
    return [`${name} evicted its own lines before they were needed again.`, `${name} evicts itself.`];
  }
  const pair = `${name}[i][j] and ${name}[i+${apart}][j]`;
  return [`${pair} share a set, so ${name} evicts its own lines.`, `${pair} share a set.`];
}

/** The chief rivalry between two arrays, and the chief one within an array. */
export function reasonsOf(
  machine: Machine,
  run: ProgramRun,
  sheets: readonly Sheet[],
  factsOf: FactFinder,
): Wordings[] {
  const l1 = machine.caches.top;
  if (!l1 || machine.config.cores > 1) return [];
  const span = l1.sets > 1 && !machine.translation ? l1.sets * l1.blockSize : 0;
  const worth = ({ elements, onDiagonal }: Rivalry) => (onDiagonal === elements ? MOST_CELLS_SEEN : 0) + elements;
  const rivalries = rivalriesOf(sheets, run).sort((one, other) => worth(other) - worth(one));
  const between = rivalries.find(({ victim, taker }) => victim !== taker);
  const isMutual = rivalries.some(({ victim, taker }) => victim === between?.taker && taker === between.victim);
  const within = rivalries.find(({ victim, taker }) => victim === taker);
  return [
    ...(between ? [betweenArrays(between, isMutual, span, factsOf)] : []),
    ...(within ? [withinArray(within, span)] : []),
  ];
}
