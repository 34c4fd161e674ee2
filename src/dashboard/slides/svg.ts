// A frame as a picture for slides. Every character has its own place, so any monospace font lines up.

import type { Palette } from '../drawing/themes';
import { type Cell, cellsOf, coloursOf } from './cells';
import { escaped } from './markup';

const [CELL_WIDTH, CELL_HEIGHT, BASELINE, MARGIN] = [10, 20, 15, 10];
/** At this size a letter is one cell wide, for programs that place only the first of each run. */
const FONT = `font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="16.6"`;

/** Shades and borders are drawn as shapes, since a font's leave gaps between rows. */
const SHADES: Record<string, number> = { '█': 1, '▓': 0.75, '▒': 0.45, '░': 0.25 };
const STROKES: Record<string, string> = {
  '─': 'm0 10h10',
  '│': 'm5 0v20',
  '╭': 'm5 20v-5q0-5 5-5',
  '╮': 'm0 10q5 0 5 5v5',
  '╰': 'm5 0v5q0 5 5 5',
  '╯': 'm0 10q5 0 5-5v-5',
  '┌': 'm5 20v-10h5',
  '┐': 'm0 10h5v10',
  '└': 'm5 0v10h5',
  '┘': 'm0 10h5v-10',
  '├': 'm5 0v20m0-10h5',
  '┤': 'm5 0v20m0-10h-5',
  '┬': 'm0 10h10m-5 0v10',
  '┴': 'm0 10h10m-5 0v-10',
  '┼': 'm0 10h10m-5-10v20',
};

interface Base {
  readonly text: string;
  readonly background: string;
}

const kindOf = ({ text }: Cell) =>
  Object.hasOwn(SHADES, text)
    ? text
    : Object.hasOwn(STROKES, text)
      ? 'stroke'
      : text > '~' || text.length !== 1
        ? 'alone'
        : 'text';

function drawRun(cells: readonly Cell[], x: number, y: number, base: Base): string {
  const [{ style }] = cells;
  const colours = [style.colour ?? base.text, style.background ?? base.background];
  const [ink, paper] = style.inverse ? colours.toReversed() : colours;
  const width = cells.length * CELL_WIDTH;
  const box = (colour: string, more = '') =>
    `<rect x="${x}" y="${y}" width="${width}" height="${CELL_HEIGHT}" fill="${colour}"${more}/>`;
  const behind = paper === base.background ? '' : box(paper);
  const kind = kindOf(cells[0]);
  if (kind in SHADES) return behind + box(ink, ` opacity="${SHADES[kind]}"`);
  if (kind === 'stroke') {
    const path = cells.map(({ text }, index) => `M${x + index * CELL_WIDTH} ${y}${STROKES[text]}`).join('');
    const joined = path.replace(/h10(M\d+ \d+m0 10h10)+/g, (run) => `h${run.split('M').length * CELL_WIDTH}`);
    return `${behind}<path d="${joined}" stroke="${ink}" fill="none"/>`;
  }
  const look = [
    style.bold && ' font-weight="bold"',
    style.italic && ' font-style="italic"',
    style.dim && ' opacity="0.6"',
  ]
    .filter(Boolean)
    .join('');
  const underline = style.underline ? `<path d="M${x} ${y + 18}h${width}" stroke="${ink}"/>` : '';
  const text = cells.map((cell) => cell.text).join('');
  const words = [...text.matchAll(/\S+(?: \S+)*/g)].map(({ 0: word, index }) => {
    const places = kind === 'text' ? Array.from(word, (_, offset) => x + (index + offset) * CELL_WIDTH).join(' ') : x;
    return `<text x="${places}" y="${y + BASELINE}" fill="${ink}"${look}>${escaped(word)}</text>`;
  });
  return behind + underline + words.join('');
}

function drawRow(cells: readonly Cell[], y: number, base: Base): string {
  let shapes = '';
  for (let start = 0, end = 1; start < cells.length; start = end++) {
    const kind = kindOf(cells[start]);
    const joins = (cell: Cell) =>
      kind === 'alone' ? cell.text === '' : kindOf(cell) === kind && cell.style === cells[start].style;
    while (end < cells.length && joins(cells[end])) end++;
    shapes += drawRun(cells.slice(start, end), MARGIN + start * CELL_WIDTH, y, base);
  }
  return shapes;
}

export function asSvg(rows: readonly string[], columns: number, palette: Palette | null): string {
  const base = coloursOf(palette);
  const [width, height] = [columns * CELL_WIDTH + 2 * MARGIN, rows.length * CELL_HEIGHT + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${FONT}>`,
    `<rect width="${width}" height="${height}" rx="8" fill="${base.background}"/>`,
    ...rows.map((row, index) => drawRow(cellsOf(row).slice(0, columns), MARGIN + index * CELL_HEIGHT, base)),
    '</svg>',
  ].join('\n');
}
