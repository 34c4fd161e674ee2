// The sheets of a program's arrays.

import { layoutOfBlock } from '../../../explain/program/elements';
import { elementSize, type Layout } from '../../../programs/elements';
import type { Program } from '../../../programs/instructions';
import type { Atlas, ProgramBlock } from '../../../programs/run/atlas';
import type { ProgramRun } from '../../../programs/run/program-run';
import { surveyOf } from '../../../programs/run/survey';
import { fixedSize, type Type } from '../../../programs/types';
import { byFields } from './field-rows';
import type { Part, Sheet } from './sheet';

const MOST_PARTS = 16;
const MOST_BLOCKS = 4096;
const MOST_SHEETS = 8;

export function partsOf(element: Type): Part[] {
  const size = Math.max(1, fixedSize(element));
  if (element.kind !== 'struct' || !element.fields?.length) return [{ name: '', offset: 0, size }];
  return element.fields.flatMap(({ name, type, offset }, index, fields) => {
    const [end, next] = [offset + fixedSize(type), fields[index + 1]?.offset ?? size];
    return [
      { name, offset, size: end - offset },
      ...(next > end ? [{ name: null, offset: end, size: next - end }] : []),
    ];
  });
}

/** The latest blocks of a name, oldest first. A variable shows only its last. */
function blocksOf({ atlas, program }: ProgramRun, array: number): ProgramBlock[] {
  const most = program.arrays[array].kind === 'malloc' ? MOST_BLOCKS : 1;
  const blocks: ProgramBlock[] = [];
  for (
    let block = atlas?.block(atlas.latestIds[array] ?? 0);
    block && blocks.length < most;
    block = atlas?.block(block.previous)
  )
    blocks.push(block);
  return blocks.reverse();
}

/** A long array is cut at a power of two, as its cache lines are. */
function elementsPerRow(count: number, parts: number): number {
  const cells = count * parts;
  const widest = cells <= 128 ? 16 : cells <= 1024 ? 32 : 64;
  return Math.max(1, Math.min(count, 2 ** Math.floor(Math.log2(widest / parts))));
}

function indicesText({ lengths }: Layout, row: number): string {
  const inner = lengths.slice(1, -1);
  const stride = (rank: number) => inner.slice(rank).reduce((product, length) => product * length, 1);
  return lengths
    .slice(0, -1)
    .map((length, rank) => Math.floor(row / stride(rank)) % length)
    .join(',');
}

function sheetOf(survey: ProgramRun, run: ProgramRun | null, array: number): Sheet {
  const blocks = run ? blocksOf(run, array) : [];
  const surveyed = blocksOf(survey, array);
  const hasBeenUsed = run?.atlas?.touched[array] !== undefined;
  const [source, models] = run && (hasBeenUsed || surveyed.length === 0) ? [run, blocks] : [survey, surveyed];
  const layout = layoutOfBlock(
    source,
    models.reduce((largest, block) => (block.size > largest.size ? block : largest)),
  );
  const fields = partsOf(layout.element);
  const each = elementSize(layout);
  const parts = fields.length <= MOST_PARTS ? fields : [{ name: '', offset: 0, size: each }];
  const perBlock = layout.lengths.reduce((product, length) => product * length, 1);
  const blockCount = Math.max(blocks.length, surveyed.length);
  const isRowABlock = blockCount > 1 && perBlock > 1;
  const hasRows = isRowABlock || layout.lengths.length > 1;
  const perRow = isRowABlock
    ? perBlock
    : hasRows
      ? (layout.lengths.at(-1) as number)
      : elementsPerRow(perBlock * blockCount, parts.length);
  return {
    array,
    name: survey.program.arrays[array].name,
    layout,
    parts,
    blocks,
    rows: Math.ceil((perBlock * blockCount) / perRow),
    columns: perRow * parts.length,
    hasRows,
    cellAt(index) {
      const element = Math.floor(index / parts.length);
      const part = parts[index % parts.length];
      const number = Math.floor(element / perBlock);
      const block = blocks[number] ?? null;
      const offset = (element % perBlock) * each + part.offset;
      if (!(number < blockCount) || (block && offset >= block.size)) return null;
      return { block, offset, size: part.size, isPadding: part.name === null };
    },
    indexOf(id, offset) {
      const number = blocks.findLastIndex((block) => block.id === id);
      const element = Math.floor(offset / each);
      if (number < 0 || element >= perBlock) return -1;
      return (number * perBlock + element) * parts.length + parts.findLastIndex((part) => part.offset <= offset % each);
    },
    rowLabel(row) {
      if (blockCount > 1)
        return blocks[isRowABlock ? row : row * perRow] ? `@${blocks[isRowABlock ? row : row * perRow].id}` : '';
      return hasRows ? indicesText(layout, row) : `${row * perRow}`;
    },
  };
}

/** The arrays that are used, or else all. Of too many, the step's own and the busiest stay. */
export function sheetsOf(program: Program, run: ProgramRun | null): Sheet[] {
  const survey = surveyOf(program);
  const watched = run?.atlas ? run : null;
  const runs = [survey, ...(watched ? [watched] : [])];
  const all = [...new Set(runs.flatMap((each) => each.usedArrays()))];
  const used = all.filter((array) => runs.some(({ atlas }) => (atlas as Atlas).touched[array] !== undefined));
  const own = watched?.atlas?.block(watched.latest.id)?.array;
  const worth = (array: number) =>
    array === own ? Infinity : survey.countsOfArray(array).reads + survey.countsOfArray(array).writes;
  const shown = used.length > 0 && (survey.state.hasEnded || survey.state.stop || run?.isOver) ? used : all;
  const kept = shown.toSorted((one, other) => worth(other) - worth(one)).slice(0, MOST_SHEETS);
  return shown.filter((array) => kept.includes(array)).map((array) => byFields(sheetOf(survey, watched, array)));
}
