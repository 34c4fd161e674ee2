// The book's picture of a heap: words, tags of size/in use, padding, and the free list's arrows.

import { kindOf } from '../../../core/heap/allocators';
import type { HeapConfig } from '../../../core/heap/config';
import { endOf } from '../../../core/numbers';
import { bytes } from '../../../explain/format';
import { hidden, times, type Window, windowOn } from '../../drawing/arrange';
import { type Line, lineWidth, type Size, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { listsInBrief } from '../free/lists-in-brief';
import { arrowsOf, drawArrows } from './arrows';
import { marksOf, rangeInView } from './marks';
import { partsIn } from './scale';
import { columnOf, type WordGrid, wordGridOf } from './word-grid';
import { wordStrip } from './word-strip';

/** A lane for arrows, two edges, and the words between them. */
const STRIP_ROWS = 4;
const THICKEST = 3;
const MOST_LANES = 3;

export const hasTags = (config: HeapConfig) => !kindOf(config).halves && config.header + config.footer > 0;

/** The rows in which the whole heap is seen, and those in which it looks its best. */
export function rowsOfWords(config: HeapConfig, width: number): { least: number; most: number } {
  const { strips } = wordGridOf(config, width);
  return { least: strips * STRIP_ROWS, most: strips * (STRIP_ROWS + THICKEST) + 2 };
}

function legend(scene: Scene, { word }: WordGrid, width: number): Line {
  const { heap } = scene.machine;
  const keys: Line[] = [
    ...(marksOf(scene).search?.blocksPassed
      ? [[span('tags', 'linked'), span(' that an implicit list reads', 'dim')]]
      : []),
    ...(hasTags(heap.config)
      ? [[span('size/1', 'text'), span(' in use, ', 'dim'), span('size/0'), span(' free', 'dim')]]
      : []),
    [span('▒', 'text'), span(' padding', 'dim')],
    [span(`a box is ${bytes(word)}`, 'dim')],
  ];
  const firstOf = (count: number) =>
    keys.slice(0, count).flatMap((key, index) => [span(index > 0 ? ' · ' : ' ', 'dim'), ...key]);
  return times(keys.length, (cut) => firstOf(keys.length - cut)).find((text) => lineWidth(text) <= width) ?? [];
}

/** It turns by whole pages, unless that would cut the step's block off. */
function stripsInView(scene: Scene, { stripBytes, strips }: WordGrid, room: number): Window {
  const range = rangeInView(scene) ?? { address: 0, size: 1 };
  const [first, last] = [range.address, endOf(range) - 1].map((at) =>
    Math.min(strips - 1, Math.floor(at / stripBytes)),
  );
  const page = windowOn(first, strips, room);
  return last < page.first + page.count ? page : { ...page, first: Math.min(first, strips - page.count) };
}

export function wordPicture(scene: Scene, { width, height }: Size): { lines: Line[]; more: string } {
  const { heap } = scene.machine;
  const grid = wordGridOf(heap.config, width, Math.floor((height - 2) / (STRIP_ROWS + THICKEST)));
  const window = stripsInView(scene, grid, Math.max(1, Math.floor(height / STRIP_ROWS)));
  const strips = times(window.count, (row) => {
    const address = (window.first + row) * grid.stripBytes;
    const range = { address, size: Math.min(grid.stripBytes, heap.size - address) };
    return { range, parts: partsIn(heap, range, Infinity) ?? [] };
  });
  const arrows = arrowsOf(
    heap,
    grid,
    strips.flatMap(({ parts }) => parts.filter(({ kind }) => kind === 'hole')),
  );
  // Spare rows go to crossing arrows first, then to the legend, then to thicker boxes.
  const each = (rows: number) => Math.floor(rows / window.count) - STRIP_ROWS;
  const lanes = Math.max(1, Math.min(MOST_LANES, 1 + each(height), 1 + Math.max(0, ...arrows.map(({ lane }) => lane))));
  const thickness = each(height - 1) - (lanes - 1) >= THICKEST - 1 ? THICKEST : 1;
  const lines = strips.flatMap(({ range, parts }): Line[] => {
    const { top, middle, bottom } = wordStrip(scene, grid, range, parts, thickness);
    const columns = { address: columnOf(grid, range.address), size: top.length - 1 };
    return [...drawArrows(arrows, columns, lanes, top), top, ...middle, bottom];
  });
  const notes = [legend(scene, grid, width), listsInBrief(scene.machine, width)];
  return { lines: [...lines, ...notes].slice(0, height), more: hidden(window) };
}
