// One array, drawn.

import { grouped } from '../../../explain/format';
import { times, windowOn } from '../../drawing/arrange';
import { blank, firstFitting, fit, type Line, type Span, span } from '../../drawing/line';
import { blockRole, type Role } from '../../drawing/themes';
import type { Tone } from '../../drawing/tones';
import { pointer } from '../pane';
import { gutterOf, headingRowsOf, type Placed, type Scale } from './plan';
import type { Sheet } from './sheet';
import type { Mark } from './views';

export interface Painter {
  /** Null past the array's end. */
  markAt(sheet: Sheet, index: number): Mark | null;
  /** The cell that is pointed at, if it is in this sheet, or -1. */
  pointedIn(sheet: Sheet): number;
  /** The cell to keep in view. */
  latestIn(sheet: Sheet): number;
  /** From the longest wording to the shortest. */
  figuresOf(sheet: Sheet): string[];
  readonly hasColours: boolean;
}

export const PADDING: Mark = { text: '░', role: 'border', tone: 'paper', rank: -1, isHeld: false };

const ON_L1: Partial<Record<Role, Tone>> = { good: 'hitInL1', warn: 'missInL1', bad: 'againInL1' };

/** With no room for brackets, what is in L1 stands on a colour. */
function heldRole({ role, tone }: Mark): Role {
  return `${ON_L1[role] ?? (tone.startsWith('group') ? tone : 'ink')} on behindL1`;
}

function letterRow(marks: ReadonlyArray<Mark | null>, pointed: number, cellWidth: number, hasBrackets: boolean): Line {
  const spans = marks.flatMap((mark, column): Span[] => {
    const [before, isPointed] = [marks[column - 1], column === pointed];
    const isOnColour = !hasBrackets && mark?.isHeld;
    const signWidth = Math.max(1, cellWidth - (hasBrackets ? 2 : 1));
    const text = !mark ? '' : mark.text.length > signWidth ? '+' : mark.text;
    const sign = span(
      text.padStart(signWidth),
      !mark ? 'text' : isPointed ? 'cursor' : isOnColour ? heldRole(mark) : mark.role,
    );
    if (cellWidth === 1) return [sign];
    const opens = hasBrackets && mark?.isHeld && !before?.isHeld;
    const lead = isPointed
      ? span('▶', 'accent')
      : span(opens ? '[' : ' ', isOnColour && before?.isHeld ? 'ink on behindL1' : 'accent');
    const closes = mark?.isHeld && !marks[column + 1]?.isHeld;
    return hasBrackets ? [lead, sign, span(closes ? ']' : ' ', 'accent')] : [lead, sign];
  });
  return spans;
}

/** A row of cells as coloured tiles, whose letters are in their second row. Brackets say the same as the stronger tones. */
function tileRows(
  marks: ReadonlyArray<Mark | null>,
  pointed: number,
  { cellWidth, cellHeight }: Scale,
  hasColours: boolean,
): Line[] {
  const width = cellWidth - 1;
  const edge = (sign: string) =>
    marks.flatMap((mark) => [
      blank(1),
      mark && hasColours ? span(sign.repeat(width), `${mark.tone} on paper`) : blank(width),
    ]);
  const faces = marks.flatMap((mark, column) => {
    if (!mark) return [blank(cellWidth)];
    const text = mark.isHeld ? `[${mark.text}]` : mark.text;
    const front = /^(none|hit|miss|again|paper)$/.test(mark.tone) ? 'ink' : 'paper';
    const face = text.padStart(Math.ceil((width + text.length) / 2)).padEnd(width);
    return [pointer(column === pointed), span(face, `${front} on ${mark.tone}`)];
  });
  return [edge('▄'), faces, edge('▀')].slice(0, cellHeight);
}

/** Ink stands for a miss, or for the chosen set, so that the picture can be read without its colours too. */
function halfBlock(top: Mark | null, bottom: Mark | null, hasColours: boolean): Span {
  const above = (top?.rank ?? 0) >= 2;
  const below = (bottom?.rank ?? 0) >= 2;
  const upper = top?.tone ?? 'paper';
  const lower = bottom?.tone ?? 'paper';
  if (below && !above) return span('▄', `${lower} on ${upper}`);
  if (above !== below || (hasColours && upper !== lower)) return span('▀', `${upper} on ${lower}`);
  const plain = Math.max(top?.rank ?? 0, bottom?.rank ?? 0) >= 1 ? '░' : top ? '·' : ' ';
  return span(above ? '█' : plain, `${upper} on ${upper}`);
}

const POINTED: Mark = { text: '', role: 'cursor', tone: 'ink', rank: 9, isHeld: false };

function blockRows({ sheet, scale }: Placed, painter: Painter): Line[] {
  const { across, down } = scale;
  const pointed = painter.pointedIn(sheet);
  function strongest(row: number, column: number): Mark | null {
    let best: Mark | null = null;
    for (let y = row * down; y < Math.min(sheet.rows, (row + 1) * down); y++) {
      for (let x = column * across; x < Math.min(sheet.columns, (column + 1) * across); x++) {
        const mark = y * sheet.columns + x === pointed ? POINTED : painter.markAt(sheet, y * sheet.columns + x);
        if (mark && mark.rank > (best?.rank ?? -Infinity)) best = mark;
      }
    }
    return best;
  }
  const gutter = gutterOf(sheet, scale);
  return times(Math.ceil(sheet.rows / down / 2), (row) => [
    span(gutter > 0 ? `${row % 2 === 0 ? sheet.rowLabel(2 * row) : ''} `.padStart(gutter) : '', 'dim'),
    ...times(Math.ceil(sheet.columns / across), (column) =>
      halfBlock(strongest(2 * row, column), strongest(2 * row + 1, column), painter.hasColours),
    ),
  ]);
}

/** The elements' numbers, as many as have room; over a struct's fields, their initials. */
function columnLabels({ parts }: Sheet, first: number, count: number, { cellWidth, cellHeight }: Scale): string {
  const signEnd = cellHeight ? cellWidth / 2 + 1 : cellWidth >= 3 ? cellWidth - 1 : cellWidth;
  const every = 2 ** Math.max(0, Math.ceil(Math.log2((`${first + count - 1}`.length + 1) / cellWidth)));
  let text = '';
  for (let column = first; column < first + count; column++) {
    const label =
      parts.length > 1
        ? (parts[column % parts.length].name?.slice(0, Math.max(1, signEnd - (cellHeight && cellWidth > 4 ? 0 : 1))) ??
          '')
        : column % every === 0
          ? `${column}`
          : '';
    text = text.padEnd((column - first) * cellWidth + signEnd - label.length) + label;
  }
  return text;
}

function letterRows(
  { sheet, scale, size }: Placed,
  painter: Painter,
  signWidth: number,
): { lines: Line[]; cut: string } {
  const { cellWidth } = scale;
  const gutter = gutterOf(sheet, scale);
  const headingRows = Math.min(headingRowsOf(sheet, scale), Math.max(1, size.height - 2));
  const [latest, pointed] = [Math.max(0, painter.latestIn(sheet)), painter.pointedIn(sheet)];
  const room = Math.max(1, Math.floor((size.width - gutter) / cellWidth));
  const columns = windowOn(
    latest % sheet.columns,
    sheet.columns,
    room >= sheet.columns || room < 8 ? room : room - (room % 4),
  );
  const rows = windowOn(Math.floor(latest / sheet.columns), sheet.rows, size.height - headingRows);
  const lines = times(rows.count, (at) => {
    const start = (rows.first + at) * sheet.columns + columns.first;
    const marks = times(columns.count, (column) => painter.markAt(sheet, start + column));
    const label = gutter > 0 ? `${sheet.rowLabel(rows.first + at)} `.padStart(gutter) : '';
    const column = pointed < 0 ? -1 : pointed - start;
    if (!scale.cellHeight)
      return [[span(label, 'dim'), ...letterRow(marks, column, cellWidth, cellWidth >= signWidth + 2)]];
    return tileRows(marks, column, scale, painter.hasColours).map((row, at) => [
      at === 1 ? span(label, 'dim') : blank(gutter),
      ...row,
    ]);
  }).flat();
  const labels =
    headingRows > 1 ? [[blank(gutter), span(columnLabels(sheet, columns.first, columns.count, scale), 'dim')]] : [];
  const arrows = ({ first, count, total }: typeof rows, signs: string) =>
    (first > 0 ? signs[0] : '') + (first + count < total ? signs[1] : '');
  const from = columns.first > 0 && labels.length === 0 ? `${columns.first}` : '';
  return { lines: [...labels, ...lines], cut: arrows(rows, '↑↓') + arrows(columns, '←→') + from };
}

export function gridLines(placed: Placed, painter: Painter, signWidth: number): Line[] {
  const { sheet, scale, size } = placed;
  const shrunk = scale.across * scale.down > 1 ? `÷${grouped(scale.across * scale.down)}` : '';
  const { lines, cut } =
    scale.cellWidth > 0 ? letterRows(placed, painter, signWidth) : { lines: blockRows(placed, painter), cut: shrunk };
  const [block] = sheet.blocks;
  const name = span(sheet.name, sheet.blocks.length === 1 ? blockRole(block.id, 'label') : 'strong');
  const figures = firstFitting(
    [...painter.figuresOf(sheet), ''],
    size.width - sheet.name.length - 1 - (cut ? cut.length + 1 : 0),
  );
  const heading = [name, span(figures && ` ${figures}`), span(cut && ` ${cut}`, 'dim')];
  return [heading, ...lines].slice(0, size.height).map((line) => fit(line, size.width));
}
