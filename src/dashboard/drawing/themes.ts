import chalk from 'chalk';
import { toneStyles } from './tones';

// The dashboard always draws for a terminal, a picture or a test, whatever standard output is.
// ink-text-input draws its cursor with this same instance.
chalk.level = 2;

/** Colours by their number among the terminal's 256. */
export interface Palette {
  readonly background: number;
  readonly text: number;
  readonly dim: number;
  readonly border: number;
  readonly accent: number;
  readonly good: number;
  readonly bad: number;
  readonly warn: number;
  readonly linked: number;
  readonly blocks: readonly [number, number, number, number, number, number];
  /** For the cells of a grid; see `tones.ts`. */
  readonly tones: readonly number[];
}

export const PALETTES = {
  dark: {
    background: 233,
    text: 253,
    dim: 248,
    border: 243,
    accent: 81,
    good: 114,
    bad: 210,
    warn: 221,
    linked: 24,
    blocks: [75, 176, 79, 180, 141, 150],
    tones: [236, 22, 136, 160, 244, 77, 227, 210, 24],
  },
  light: {
    background: 231,
    text: 16,
    dim: 240,
    border: 245,
    accent: 25,
    good: 22,
    bad: 160,
    warn: 94,
    linked: 153,
    blocks: [26, 90, 29, 130, 56, 64],
    tones: [254, 151, 221, 203, 246, 28, 130, 124, 153],
  },
  // Blue against orange, which every common kind of colour blindness tells apart.
  contrast: {
    background: 16,
    text: 231,
    dim: 252,
    border: 250,
    accent: 226,
    good: 45,
    bad: 208,
    warn: 229,
    linked: 20,
    blocks: [39, 214, 255, 141, 50, 218],
    tones: [236, 25, 143, 166, 244, 45, 229, 214, 18],
  },
  mono: null,
} satisfies Record<string, Palette | null>;

export type ThemeName = keyof typeof PALETTES;

export const THEME_NAMES = Object.keys(PALETTES) as ThemeName[];

type Paint = (text: string) => string;

function stylesOf(palette: Palette | null) {
  const plain: Paint = (text) => text;
  const soft = (colour: number | undefined): Paint => (colour === undefined ? plain : chalk.ansi256(colour));
  const strong = (colour: number | undefined) => (colour === undefined ? chalk.bold : chalk.ansi256(colour).bold);
  const block = (index: number) => palette?.blocks[index];
  return {
    text: plain,
    strong: chalk.bold,
    dim: soft(palette?.dim),
    border: soft(palette?.border),
    accent: strong(palette?.accent),
    good: strong(palette?.good),
    bad: strong(palette?.bad),
    warn: soft(palette?.warn),
    question: strong(palette?.warn),
    cursor: strong(palette?.accent).inverse,
    linked: (text: string) =>
      (palette ? chalk.bgAnsi256(palette.linked) : plain)(text.replace(/\S+/g, (word) => chalk.underline(word))),
    block0: soft(block(0)),
    block1: soft(block(1)),
    block2: soft(block(2)),
    block3: soft(block(3)),
    block4: soft(block(4)),
    block5: soft(block(5)),
    label0: strong(block(0)).inverse,
    label1: strong(block(1)).inverse,
    label2: strong(block(2)).inverse,
    label3: strong(block(3)).inverse,
    label4: strong(block(4)).inverse,
    label5: strong(block(5)).inverse,
    ...toneStyles(palette),
  } satisfies Record<string, Paint>;
}

export type Styles = ReturnType<typeof stylesOf>;

/** What a piece of text is for. A theme says how each looks. */
export type Role = keyof Styles;

export const STYLES = Object.fromEntries(THEME_NAMES.map((name) => [name, stylesOf(PALETTES[name])])) as Record<
  ThemeName,
  Styles
>;

/** A block keeps its colour for life. */
export const blockRole = (id: number, part: 'block' | 'label' = 'block') => `${part}${(id - 1) % 6}` as Role;
