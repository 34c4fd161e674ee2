// The rows of the source that are in view, with each one's misses.
//
//   ↺3 for (int j = 0; j < 4; j++)
//   ▶4   dst[j][i] = src[i][j];      11

import { grouped } from '../../../explain/format';
import type { Row, Span as Stretch } from '../../../programs/listing';
import type { ProgramRun } from '../../../programs/run/program-run';
import { times, type Window } from '../../drawing/arrange';
import { blank, fit, type Line, type Size, span, withRole } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { highlighted, indentOf } from './highlighting';
import { chosenLoop, loopsAround } from './loops';
import type { ShownProgram } from './shown-program';

const LEAST_ROOM = 56;
const FIGURE_ROOM = 14;

/** What the step did, or where the program stopped. */
export function litOf({ rows, run, error }: ShownProgram): (Stretch & { readonly role: Role }) | undefined {
  if (error) {
    const row = rows.findIndex(({ file, line }) => file === error.file && line === error.line);
    return { row, column: 0, length: rows[row]?.text.length ?? 0, role: 'bad' };
  }
  if (run?.state.stop) return { ...run.state.stop.at, role: 'bad' };
  return run && !run.isOver ? { ...run.program.sites[run.latest.site].at, role: 'cursor' } : undefined;
}

export const textWidthOf = (row: Row) => indentOf(row) + row.text.trim().length;

/** The row with the most misses, or else the first that has a loop. */
export function mainRow({ rows, program, run }: ShownProgram): number {
  const [worst] = [...(run?.countsByRow() ?? [])].sort(([, one], [, other]) => other.misses - one.misses);
  return worst?.[0] ?? Math.min(rows.length - 1, program?.loops[0]?.at.row ?? 0);
}

/** The window starts at the outermost loop that fits with the row, so that it holds still while that loop turns. */
export function windowOf(shown: ShownProgram, row: number, height: number): Window {
  const { rows, run } = shown;
  const count = Math.max(0, Math.min(rows.length, height));
  const heads = run && !run.isOver ? loopsAround(run).map(({ at }) => at.row) : [];
  const top = Math.min(...heads.filter((head) => head <= row && row - head < count));
  const first =
    row < count - 1 && top === Infinity
      ? 0
      : top === Infinity
        ? row - Math.floor((count * 2) / 3)
        : top - Math.floor(Math.max(0, count - 8) / 3);
  return { first: Math.max(0, row - count + 1, Math.min(first, row, rows.length - count)), count, total: rows.length };
}

function figuresOf(run: ProgramRun | null, hasCache: boolean): Map<number, string> {
  const counts = [...(run?.countsByRow() ?? [])];
  return new Map(counts.map(([row, { misses, reads, writes }]) => [row, grouped(hasCache ? misses : reads + writes)]));
}

export interface ListingOptions extends Size {
  readonly window: Window;
  readonly cursorRow: number | undefined;
  readonly loopsOut: number;
  readonly hasCache: boolean;
}

/** Where rows are too long, indents shrink, and then the step's row slides to keep its expression in view. */
export function listingLines(
  shown: ShownProgram,
  { window, width, cursorRow, loopsOut, hasCache }: ListingOptions,
): Line[] {
  const { rows, run } = shown;
  const lit = litOf(shown);
  const loopRow = run && chosenLoop(run, loopsOut)?.at.row;
  const figures = figuresOf(run, hasCache);
  const inView = rows.slice(window.first, window.first + window.count);
  const numberWidth = Math.max(...inView.map(({ line }) => `${line}`.length));
  const code = inView.filter(({ text }) => text.trim() !== '');
  // In a wide pane the figures stay near their lines.
  const room = Math.min(
    width - numberWidth - 2,
    Math.max(LEAST_ROOM, ...code.map((row) => textWidthOf(row) + FIGURE_ROOM)),
  );
  const indents = [...new Set(code.map(indentOf))].sort((one, other) => one - other);
  const widthWith = (row: Row, at: number) => textWidthOf(row) + (figures.get(window.first + at)?.length ?? -2) + 2;
  const isTight = inView.some((row, at) => widthWith(row, at) > room);

  return times(window.count, (at) => {
    const row = window.first + at;
    const figure = figures.has(row) ? ` ${figures.get(row)} ` : '';
    const indent = isTight ? Math.max(0, indents.indexOf(indentOf(rows[row]))) : indentOf(rows[row]);
    const start = rows[row].text.search(/\S|$/);
    const over = lit?.row === row ? indent + lit.column + lit.length - start - (room - figure.length - 1) : 0;
    const from = lit && over > 0 ? Math.min(lit.column, start + over - indent + 1) : 0;
    const lead = over > 0 && from > start ? span('…', 'dim') : blank(indent - Math.max(0, Math.min(indent, over)));
    const sign =
      lit?.row === row ? span('▶', lit.role === 'bad' ? 'bad' : 'accent') : span(row === loopRow ? '↺' : ' ', 'accent');
    const number = span(`${rows[row].line}`.padStart(numberWidth), lit?.row === row ? 'accent' : 'dim');
    const text = fit([lead, ...highlighted(rows, row, from, lit)], room - figure.length);
    const line = [sign, number, blank(1), ...text, span(figure, hasCache && figure !== ' 0 ' ? 'bad' : 'dim')];
    return row === cursorRow && row !== lit?.row ? withRole(line, 'cursor') : line;
  });
}
