// Fits the pane's sections into its room, the most telling first. Each takes the top left of a free rectangle.

import type { Rect } from '../../chrome/styled';
import { times, widest } from '../../drawing/arrange';
import { blank, fit, type Line, type Size } from '../../drawing/line';

export interface Drawing {
  readonly lines: readonly Line[];
  /** Says what it left out. */
  readonly more?: string;
}

/** Null if it cannot say anything in this room. */
export type Section = (room: Size) => Drawing | null;

const GAP = 2;

/** What is left of a rectangle: a tall drawing leaves a whole column beside it, and a low one a whole band below. */
function leftOver(rect: Rect, taken: Size, isRoomy: boolean): Rect[] {
  const [width, height] = [taken.width + GAP, taken.height + (isRoomy ? 1 : 0)];
  const [across, down] = [taken.width / rect.width, taken.height / rect.height];
  const isTall = rect.height - height < 2 || (down > 1 / 2 && across < 1 / 2) || (down > 1 / 4 && across < 1 / 4);
  return [
    { x: rect.x + width, y: rect.y, width: rect.width - width, height: isTall ? rect.height : taken.height },
    { x: rect.x, y: rect.y + height, width: isTall ? taken.width : rect.width, height: rect.height - height },
  ].filter((free) => free.width > 0 && free.height > 0);
}

interface Placed {
  readonly drawing: Drawing;
  readonly rect: Rect;
}

const largestFirst = (one: Rect, other: Rect) => other.width * other.height - one.width * one.height;

function place(sections: readonly Section[], room: Size, needed: number, isRoomy: boolean): Placed[] {
  const free: Rect[] = [{ x: 0, y: 0, ...room }];
  return sections.flatMap((section, index) => {
    let best: Placed | null = null;
    for (const rect of index < needed ? free : free.toSorted(largestFirst)) {
      const drawing = section(rect);
      const fits = drawing && drawing.lines.length > 0 && drawing.lines.length <= rect.height;
      if (!fits || (widest(drawing.lines) > rect.width && rect.x + rect.y > 0)) continue;
      if (!best || !drawing.more) best = { drawing, rect };
      if (!drawing.more) break;
    }
    if (!best) return [];
    const size = { width: Math.min(best.rect.width, widest(best.drawing.lines)), height: best.drawing.lines.length };
    free.splice(free.indexOf(best.rect), 1, ...leftOver(best.rect, size, isRoomy));
    return [{ drawing: best.drawing, rect: { ...best.rect, ...size } }];
  });
}

/** The first `needed` sections stay together, and matter more than the blank lines between them. */
/** Each way of packing offers a section mostly the same rooms. */
function drawnOnce(section: Section): Section {
  const drawings = new Map<string, Drawing | null>();
  return (room) => {
    const key = `${room.width} ${room.height}`;
    if (!drawings.has(key)) drawings.set(key, section(room));
    return drawings.get(key) ?? null;
  };
}

export function packed(given: readonly Section[], room: Size, needed: number): Drawing {
  const sections = given.map(drawnOnce);
  const linesShown = (isRoomy: boolean) =>
    place(sections.slice(0, needed), room, needed, isRoomy).reduce((sum, { rect }) => sum + rect.height, 0);
  const placed = place(sections, room, needed, linesShown(true) >= linesShown(false));
  const fromLeft = placed.toSorted((one, other) => one.rect.x - other.rect.x);
  const lines = times(room.height, (row) => {
    let column = 0;
    return fromLeft.flatMap(({ drawing, rect }) => {
      if (row < rect.y || row >= rect.y + rect.height) return [];
      const gap = blank(rect.x - column);
      column = rect.x + rect.width;
      return [gap, ...fit(drawing.lines[row - rect.y], rect.width)];
    });
  });
  return { lines, more: placed.find(({ drawing }) => drawing.more)?.drawing.more };
}
