// How high the log is. It is the same at every step of a lesson, so that the panes hold still.

import type { Script } from '../../timeline/script';
import type { Timeline } from '../../timeline/timeline';
import { type Size, wrap } from '../drawing/line';
import { programsIn } from '../panes/source/shown-program';
import { FULL, isTabbed } from './sizes';

/** Its rule, and a step's own sentences. */
const ROWS_BESIDE_NOTES = 3;
const ROWS_AT_FULL = { least: 6, typed: 7, most: 9 };
/** The log gains a row for every so many that the screen does. */
const GROWTH = 4;

const known = new WeakMap<Script, { width: number; rows: number }>();

/** The most rows that the lecturer's own words take at any step. */
function rowsOfNotes(script: Script, width: number): number {
  const before = known.get(script);
  if (before?.width === width) return before.rows;
  const rowsOf = (...texts: Array<string | undefined>) =>
    texts.reduce((sum, text) => sum + (text ? wrap(text, width - 4).length : 0), 0);
  const rows = script.lines.reduce(
    (most, { notes }, index) => {
      const next = script.lines[index + 1]?.notes?.question;
      return Math.max(most, rowsOf(notes?.caption, notes?.question, notes?.answer, next));
    },
    rowsOf(script.introduction, script.lines[0]?.notes?.question),
  );
  known.set(script, { width, rows });
  return rows;
}

export function usualLogRows(size: Size, { script, moment, track }: Timeline, width: number): number {
  if (isTabbed(size)) return Math.min(ROWS_AT_FULL.typed, Math.floor(size.height / 2) - 3);
  const { least, typed, most } = ROWS_AT_FULL;
  // A 64 × 64 array needs 33 rows, and a screen of 48 has just enough.
  const more = Math.min(programsIn(script).length > 0 ? 2 : 4, Math.floor((size.height - FULL.height) / GROWTH));
  if (!script) return typed + more;
  const ofTwin = moment.twin || track.twins.length > 0 ? 1 : 0;
  return Math.max(least + more, Math.min(most + more, ROWS_BESIDE_NOTES + ofTwin + rowsOfNotes(script, width)));
}
