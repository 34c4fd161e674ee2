// Panes are drawn as lines of spans, which know their width before any colour is added.

import wrapAnsi from 'wrap-ansi';
import { plainText } from '../../explain/plain-text';
import { startOf, textWidth } from './text-width';
import type { Role } from './themes';

export interface Span {
  readonly text: string;
  readonly role: Role;
}

export type Line = readonly Span[];

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** All text reaches the screen through here, so none of it can act on the terminal. */
export function span(text: string, role: Role = 'text'): Span {
  return { text: plainText(text), role };
}

export const line = (text: string, role?: Role): Line => [span(text, role)];

export const blank = (width: number): Span => ({ text: ' '.repeat(Math.max(0, width)), role: 'text' });

export const lineWidth = (spans: Line) => spans.reduce((sum, { text }) => sum + textWidth(text), 0);

export const withRole = (spans: Line, role: Role): Line => spans.map(({ text }) => ({ text, role }));

/** Cuts a line that is too wide, and ends it with an ellipsis so that no number is misread. */
export function clip(spans: Line, width: number): Line {
  if (lineWidth(spans) <= width) return spans;
  if (width < 1) return [];
  const losesOnlyBlanks =
    textWidth(
      spans
        .map(({ text }) => text)
        .join('')
        .trimEnd(),
    ) <= width;
  const kept: Span[] = [];
  let room = losesOnlyBlanks ? width : width - 1;
  for (const { text, role } of spans) {
    const start = startOf(text, room);
    kept.push({ text: start, role });
    room -= textWidth(start);
    if (start !== text) break;
  }
  return losesOnlyBlanks ? kept : [...kept, span('…', 'dim')];
}

/** Exactly this wide. */
export function fit(spans: Line, width: number): Line {
  const clipped = clip(spans, width);
  return [...clipped, blank(width - lineWidth(clipped))];
}

/** The first of the wordings that fits, or else the last. */
export function firstFitting(wordings: readonly string[], width: number): string {
  return wordings.find((wording) => textWidth(wording) <= width) ?? wordings.at(-1) ?? '';
}

/** Wraps at blanks. Later lines are indented as far as `lead` reaches. */
export function wrap(text: string, width: number, role?: Role, lead = ''): Line[] {
  const safe = plainText(text);
  const room = Math.max(1, width - lead.length);
  const rows = textWidth(safe) <= room ? [safe] : wrapAnsi(safe, room, { hard: true }).split('\n');
  return rows.map((row, index) => line((index === 0 ? lead : ' '.repeat(lead.length)) + row, role));
}
