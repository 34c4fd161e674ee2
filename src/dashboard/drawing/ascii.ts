import { graphemes, textWidth } from './text-width';

const STAND_INS = {
  '+': '╭╮╰╯┌┐└┘├┤┬┴┼▒┏┓┗┛╔╗╚╝┻╧',
  '-': '─·−–—╴╶┄╌↔',
  '=': '━▃▄═',
  '|': '│▐▌┃║↕┆╎',
  '#': '█■≠',
  '%': '▓▅▆▇',
  '.': '░',
  _: '▁▂',
  '>': '▶→▸⇒≥►',
  '<': '←◀≤◂◄',
  '^': '▲↑▔▴',
  v: '↓▼✓▾',
  o: '○□↺◇',
  '\\': '╲',
  '*': '●◆',
  x: '×✗',
  '/': '÷╱',
  '~': '…',
  '"': '“”▀',
  "'": '‘’',
};

const STAND_IN = new Map(
  Object.entries(STAND_INS).flatMap(([plain, signs]) => [...signs].map((sign) => [sign, plain] as const)),
);

function standIn(grapheme: string): string {
  const letter = grapheme.normalize('NFKD')[0];
  const width = textWidth(grapheme);
  return STAND_IN.get(grapheme) ?? (letter <= '~' && width === 1 ? letter : '?'.repeat(width));
}

/** The same picture in ASCII alone, column for column. */
export function inAscii(frame: string): string {
  return frame.replace(/[^\0-\x7f]+/g, (run) => graphemes(run).map(standIn).join(''));
}
