// A frame as a picture for slides. Every character has its own place, so any monospace font lines up.

import { backgroundOf, blankCells, FLAGS, foregroundOf, writeCells } from '../drawing/cells';
import type { Palette } from '../drawing/themes';

const [CELL_WIDTH, CELL_HEIGHT, BASELINE, MARGIN] = [10, 20, 15, 10];
/** At this size a letter is one cell wide, for programs that place only the first of each run. */
const FONT = `font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="16.6"`;
const ON_PAPER = { background: 231, text: 16 };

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
  '├': 'm5 0v20m0-10h5',
  '┤': 'm5 0v20m0-10h-5',
  '┴': 'm0 10h10m-5 0v-10',
  '┼': 'm0 10h10m-5-10v20',
};

/** The themes use only the colour cube and the greys, which are the same in every terminal. */
function rgb(colour: number): string {
  const step = (index: number) => (index === 0 ? 0 : 55 + 40 * index);
  const channels =
    colour >= 232
      ? Array(3).fill(8 + 10 * (colour - 232))
      : [36, 6, 1].map((size) => step(Math.floor((colour - 16) / size) % 6));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

const escaped = (text: string) => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

const kindOf = (text: string) =>
  Object.hasOwn(SHADES, text)
    ? text
    : Object.hasOwn(STROKES, text)
      ? 'stroke'
      : text > '~' || text === ''
        ? 'alone'
        : 'text';

function drawRun(
  texts: string[],
  style: number,
  x: number,
  y: number,
  base: Pick<Palette, 'text' | 'background'>,
): string {
  const colours = [
    foregroundOf(style) < 0 ? base.text : foregroundOf(style),
    backgroundOf(style) < 0 ? base.background : backgroundOf(style),
  ];
  const [ink, paper] = style & FLAGS.inverse ? colours.toReversed() : colours;
  const width = texts.length * CELL_WIDTH;
  const box = (colour: number, more = '') =>
    `<rect x="${x}" y="${y}" width="${width}" height="${CELL_HEIGHT}" fill="${rgb(colour)}"${more}/>`;
  const behind = paper === base.background ? '' : box(paper);
  const kind = kindOf(texts[0]);
  const text = texts.join('');
  if (kind in SHADES) return behind + box(ink, ` opacity="${SHADES[kind]}"`);
  if (kind === 'stroke') {
    const path = texts.map((sign, index) => `M${x + index * CELL_WIDTH} ${y}${STROKES[sign]}`).join('');
    return `${behind}<path d="${path.replace(/h10(M\d+ \d+m0 10h10)+/g, (run) => `h${run.split('M').length * CELL_WIDTH}`)}" stroke="${rgb(ink)}" fill="none"/>`;
  }
  const weight = style & FLAGS.bold ? ' font-weight="bold"' : '';
  const underline = style & FLAGS.underline ? `<path d="M${x} ${y + 18}h${width}" stroke="${rgb(ink)}"/>` : '';
  const words = [...text.matchAll(/\S+(?: \S+)*/g)].map(({ 0: word, index }) => {
    const places = kind === 'text' ? Array.from(word, (_, offset) => x + (index + offset) * CELL_WIDTH).join(' ') : x;
    return `<text x="${places}" y="${y + BASELINE}" fill="${rgb(ink)}"${weight}>${escaped(word)}</text>`;
  });
  return behind + underline + words.join('');
}

export function asSvg(rows: readonly string[], columns: number, palette: Palette | null): string {
  const base = palette ?? ON_PAPER;
  const drawn = rows.map((row, rowIndex) => {
    const cells = blankCells(columns);
    writeCells(cells, 0, row);
    const { texts, styles } = cells;
    let shapes = '';
    for (let start = 0, end = 1; start < columns; start = end++) {
      const kind = kindOf(texts[start]);
      const joins = (at: number) =>
        kind === 'alone' ? texts[at] === '' : kindOf(texts[at]) === kind && styles[at] === styles[start];
      while (end < columns && joins(end)) end++;
      shapes += drawRun(
        texts.slice(start, end),
        styles[start],
        MARGIN + start * CELL_WIDTH,
        MARGIN + rowIndex * CELL_HEIGHT,
        base,
      );
    }
    return shapes;
  });
  const [width, height] = [columns * CELL_WIDTH + 2 * MARGIN, rows.length * CELL_HEIGHT + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${FONT}>`,
    `<rect width="${width}" height="${height}" rx="8" fill="${rgb(base.background)}"/>`,
    ...drawn,
    '</svg>',
  ].join('\n');
}
