// What a problem is. Every answer is read off a real machine.

import type { Form } from './answers/forms';
import type { Dice } from './dice';
import type { Fixed } from './fixed';

/** All that marking needs. A homework key stores it. */
export interface Answer {
  /** How to write the answer, which also says how a reply is read. */
  readonly form: Form;
  /** The answer as data. */
  readonly value: unknown;
  /** The width of each field of an answer that may be given in binary. */
  readonly bits?: Readonly<Record<string, number>>;
}

export interface QuizQuestion extends Answer {
  readonly prompt: string;
  readonly answer: string;
  /** What plays once it is answered, and in how many steps. */
  readonly commands: readonly string[];
  readonly steps: number;
  /** The one of its problem's panes that it needs whole, for a screen that cannot hold them all. */
  readonly pane?: string;
  /** Why the answer is so, in the problem's own terms. Most problems are thrown away unread, so it is worded late. */
  working(): string[];
}

/** For a question whose steps play with a later one. */
export const UNPLAYED = { commands: [], steps: 0 };

/** Rows of cells, the heading first. */
export type Grid = ReadonlyArray<readonly string[]>;

export interface Problem {
  readonly statement: string;
  /** What a worksheet must spell out, and the dashboard's panes show. */
  readonly given: readonly string[];
  /** The lines of C that it is about. */
  readonly code?: readonly string[];
  readonly setup: readonly string[];
  /** The panes that the dashboard shows. */
  readonly panes: readonly string[];
  readonly questions: readonly QuizQuestion[];
  /** A table for the solution. */
  grid?(): Grid;
  /** False if it lacks what the topic is about. Such a problem is set only where the flags allow no better. */
  readonly isWorthwhile: boolean;
}

export interface Terms {
  readonly fixed: Fixed;
  /** Homework must not be among the problems that `quiz --answers` prints. */
  readonly isHomework: boolean;
}

export interface Topic {
  /** What of the machine the flags may fix. */
  readonly takes: ReadonlyArray<keyof Fixed>;
  /** Null if the dice gave no problem at all. */
  make(dice: Dice, terms: Terms): Problem | null;
}
