// The colours of a grid's cells. A half block holds two cells, so it needs one colour in front and one behind.

import chalk from 'chalk';

/** An element that is in L1 has the stronger tone of each pair. */
const TONES = ['none', 'hit', 'miss', 'again', 'noneInL1', 'hitInL1', 'missInL1', 'againInL1', 'behindL1'] as const;

const GROUP_TONES = ['group0', 'group1', 'group2', 'group3', 'group4', 'group5'] as const;

/** `paper` is the background, and `ink` the colour of text. */
export type Tone = (typeof TONES)[number] | (typeof GROUP_TONES)[number] | 'paper' | 'ink';

type ToneRole = `${Tone} on ${Tone}`;

export const groupTone = (number: number) => GROUP_TONES[number % GROUP_TONES.length];

interface TonedPalette {
  readonly background: number;
  readonly text: number;
  readonly blocks: readonly number[];
  /** In the order of `TONES`. */
  readonly tones: readonly number[];
}

export function toneStyles(palette: TonedPalette | null) {
  const names: Tone[] = [...TONES, ...GROUP_TONES, 'paper', 'ink'];
  const colours = palette ? [...palette.tones, ...palette.blocks, palette.background, palette.text] : [];
  const paint = (front: number, back: number) => (text: string) => {
    if (!palette) return names[back] === 'behindL1' ? chalk.underline(text) : text;
    return (names[back] === 'paper' ? chalk : chalk.bgAnsi256(colours[back])).ansi256(colours[front])(text);
  };
  const styles = names.flatMap((front, one) => names.map((back, other) => [`${front} on ${back}`, paint(one, other)]));
  return Object.fromEntries(styles) as Record<ToneRole, (text: string) => string>;
}
