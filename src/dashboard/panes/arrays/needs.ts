// What the Arrays pane asks of the layout. It goes by each program's survey, so the answer is the same at every step.

import type { Program } from '../../../programs/instructions';
import type { Lesson, Needs } from '../pane';
import { flowed, HALF_BLOCKS, heightOf, letters, type Plan, type Scale, tiles, widthOf } from './plan';
import type { Sheet } from './sheet';
import { sheetsOf } from './sheets';

const NOTE_ROWS = 3;
/** A 32 × 32 pair at half its size, with a reason under it. */
const LEAST_FOR_LARGE = 10;
/** What the borders, the narrowest Source pane and the log leave of the screen. */
const AROUND = { width: 28, height: 13 };
const WIDEST = 140;
const TALLEST = 36;
/** At which the notes can be read. */
const NOTE_WIDTH = 38;

export const noteRowsIn = (height: number) => (height >= 11 ? NOTE_ROWS : height >= 7 ? 2 : height >= 4 ? 1 : 0);

type Sheets = readonly Sheet[];

const surveyed = new WeakMap<Program, Sheets>();

function sheetsFor(program: Program): Sheets {
  const sheets = surveyed.get(program) ?? sheetsOf(program, null);
  surveyed.set(program, sheets);
  return sheets;
}

const isSmall = (sheets: Sheets) => sheets.every(({ rows, columns }) => rows <= 8 && columns <= 16);

function planAt(sheets: Sheets, scale: Scale, width: number): Plan {
  const stacks = sheets.every(({ hasRows }) => !hasRows);
  return flowed(sheets, scale, width - 1, stacks);
}

/** The plan that hides nothing, and the largest. */
const wanted = (sheets: Sheets, width: number) => planAt(sheets, isSmall(sheets) ? letters(2) : HALF_BLOCKS, width);
const grown = (sheets: Sheets) => planAt(sheets, isSmall(sheets) ? tiles(6, 2) : letters(2), WIDEST);

export function needsOf({ programs, screen }: Lesson): Needs {
  const lessons = programs.flatMap(({ program }) => (program ? [sheetsFor(program)] : []));
  const most = (measure: (sheets: Sheets) => number) => Math.max(0, ...lessons.map(measure));
  const rowsAt = (width: number) =>
    Math.min(2 * TALLEST, most((sheets) => heightOf(wanted(sheets, width))) + NOTE_ROWS);
  const abreast = most((sheets) => widthOf(wanted(sheets, isSmall(sheets) ? NOTE_WIDTH + 4 : WIDEST)) + 1);
  const isLarge = rowsAt(WIDEST) > LEAST_FOR_LARGE && !lessons.every(isSmall);
  const [widest, tallest] = [
    most((sheets) => widthOf(grown(sheets))),
    most((sheets) => heightOf(grown(sheets)) + grown(sheets).length),
  ];
  const whole = { width: abreast, height: rowsAt(WIDEST) - 1 };
  const fitsWhole =
    screen && whole.width + AROUND.width <= screen.width && whole.height + AROUND.height <= screen.height;
  return {
    least: !isLarge ? { width: 24, height: 4 } : fitsWhole ? whole : { width: 35, height: LEAST_FOR_LARGE },
    most: { width: Math.max(76, Math.min(WIDEST, widest + 2)), height: Math.min(TALLEST, tallest) + NOTE_ROWS + 2 },
    width: Math.max(NOTE_WIDTH, isLarge ? 0 : abreast),
    rowsAt,
    worth: isLarge ? 3 : 2,
  };
}
