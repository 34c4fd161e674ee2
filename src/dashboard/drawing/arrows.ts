// Arrows from the rows of one block of lines to the rows of another beside it. Each that bends has its own lane:
//
//   0 ──┐
//   1 ──┼─┐
//   2   └─┼─▶
//   3     └─▶

import { times } from './arrange';
import { type Line, type Span, span } from './line';
import type { Role } from './themes';

export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly role: Role;
}

const [UP, DOWN, BACK, ON] = [1, 2, 4, 8];
/** By the sum of the directions in which a cell's lines leave it. */
const RIGHTWARDS = ' │││─┘┐┤─└┌├─┴┬┼';
const LEFTWARDS = ' │││─└┌├─┘┐┤─┴┬┼';
const DOWNWARDS = ' ───│┘└┴│┐┌┬│┤├┼';

/** An arrow must leave its row before another arrives on it, or the two would run together. */
function inLaneOrder(arrows: readonly Arrow[]): Arrow[] {
  const waiting = arrows.filter(({ from, to }) => from !== to);
  // Of two that run the same way, the outer one turns later, and so does not cross the inner.
  waiting.sort((one, other) => Math.sign(one.from - one.to) * one.from - Math.sign(other.from - other.to) * other.from);
  return times(waiting.length, () => {
    const free = waiting.findIndex(({ to }) => !waiting.some(({ from }) => from === to));
    return waiting.splice(Math.max(0, free), 1)[0];
  });
}

/** Later arrows are drawn over earlier ones. */
function routed(arrows: readonly Arrow[], width: number, height: number) {
  const cells = times(height, () => times(width, () => ({ ways: 0, role: 'dim' as Role })));
  const bent = inLaneOrder(arrows);
  const pitch = (width - 2) / (bent.length + 1);
  for (const arrow of arrows) {
    const { from, to, role } = arrow;
    const lane = Math.floor((bent.indexOf(arrow) + 1) * pitch);
    const mark = (row: number, column: number, ways: number) => {
      const cell = cells[row]?.[column];
      if (cell) Object.assign(cell, { ways: cell.ways | ways, role });
    };
    const [leaving, arriving] = from < to ? [DOWN, UP] : from > to ? [UP, DOWN] : [0, 0];
    for (let column = 0; column < lane; column++) mark(from, column, BACK | ON);
    mark(from, lane, BACK | leaving);
    for (let row = Math.min(from, to) + 1; row < Math.max(from, to); row++) mark(row, lane, UP | DOWN);
    mark(to, lane, arriving | ON);
    for (let column = lane + 1; column < width; column++) mark(to, column, BACK | ON);
  }
  return cells;
}

export function drawArrows(arrows: readonly Arrow[], width: number, height: number, isLeftwards = false): Line[] {
  const [signs, head] = isLeftwards ? [LEFTWARDS, '◀'] : [RIGHTWARDS, '▶'];
  return routed(arrows, width, height).map((row) => {
    const spans = row.map(({ ways, role }, column) => span(ways && column === width - 1 ? head : signs[ways], role));
    return isLeftwards ? spans.reverse() : spans;
  });
}

/** The same turned a quarter, from the columns of a line above to those of one below. */
export function drawArrowsDown(arrows: readonly Arrow[], width: number, height: number): Line[] {
  const columns = routed(arrows, height, width);
  return times(height, (row) =>
    merged(columns.map(({ [row]: { ways, role } }) => span(ways && row === height - 1 ? '▼' : DOWNWARDS[ways], role))),
  );
}

function merged(spans: readonly Span[]): Line {
  const runs: Span[] = [];
  for (const next of spans) {
    const last = runs.at(-1);
    if (last?.role === next.role) runs[runs.length - 1] = span(last.text + next.text, next.role);
    else runs.push(next);
  }
  return runs;
}
