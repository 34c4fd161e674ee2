// The themes name colours among the 256. These are the codes for them in a terminal that has more, or fewer.

import { ESC } from './patterns';
import type { Palette } from './themes';

export type ColourDepth = 'true colour' | 256 | 16;

/** The red, green and blue of a colour of the cube or the greys. */
function channelsOf(colour: number): number[] {
  if (colour >= 232) return Array(3).fill(8 + 10 * (colour - 232));
  return [36, 6, 1].map((size) => Math.floor((colour - 16) / size) % 6).map((step) => step && 55 + 40 * step);
}

/** Chosen by role, since the nearest of sixteen would make several roles one grey. */
const ON_DARK: Palette = {
  background: 0,
  text: 15,
  dim: 7,
  border: 8,
  accent: 14,
  good: 10,
  bad: 9,
  warn: 11,
  linked: 4,
  blocks: [12, 13, 6, 3, 5, 2],
  tones: [0, 2, 3, 1, 8, 10, 11, 9, 4],
};
const ON_LIGHT: Palette = {
  background: 15,
  text: 0,
  dim: 8,
  border: 8,
  accent: 4,
  good: 2,
  bad: 1,
  warn: 3,
  linked: 14,
  blocks: [12, 5, 6, 3, 13, 2],
  tones: [7, 10, 11, 9, 8, 2, 3, 1, 14],
};

const rolesOf = ({ blocks, tones, ...roles }: Palette) => [
  ...Object.entries(roles)
    .sort()
    .map(([, colour]) => colour),
  ...blocks,
  ...tones,
];

function amongSixteen(colour: number, palette: Palette | null): number {
  const role = palette ? rolesOf(palette).indexOf(colour) : -1;
  if (palette && role >= 0) return rolesOf(channelsOf(palette.background)[0] > 127 ? ON_LIGHT : ON_DARK)[role];
  return colour < 16
    ? colour
    : channelsOf(colour).reduce((bits, channel, bit) => bits | (Number(channel > 127) << bit), 0);
}

const CODE_OF_256 = new RegExp(`(?<=${ESC})\\[([34])8;5;(\\d+)m`, 'g');

export function inDepth(row: string, depth: ColourDepth, palette: Palette | null): string {
  if (depth === 256) return row;
  return row.replace(CODE_OF_256, (code, layer: string, digits: string) => {
    const colour = Number(digits);
    if (depth === 'true colour') return colour < 16 ? code : `[${layer}8;2;${channelsOf(colour).join(';')}m`;
    const basic = amongSixteen(colour, palette);
    return `[${Number(layer) * 10 + (basic < 8 ? basic : basic + 52)}m`;
  });
}
