import type { MachineConfig } from '../core/config';
import type { Machine } from '../core/machine';
import type { TraceOptions } from '../traces/run';
import type { Arguments } from './arguments';
import type { ResolveBlock } from './values';

/**
 * Changes the machine, as a stream of steps. It holds no state: all that a step needs is in the machine,
 * so the stream can go on from any copy of it.
 */
export interface Change {
  readonly kind: 'change';
  /** Null when only running tells, by `isDone`. There is always a step 0. */
  readonly steps: number | null;
  isDone?(machine: Machine, stepsRun: number): boolean;
  /** Runs one step. A refusal ends the stream, and the steps before it stay. */
  run(machine: Machine, step: number, resolve: ResolveBlock): void;
  /** The same as `run`, for a step that may take long, or null if this one will not. */
  slices?(machine: Machine, step: number, resolve: ResolveBlock): Slices | null;
  /**
   * A quick path for when nobody listens. It runs up to `most` steps from `first` on, and returns how many.
   * It stops before a step that is long or refused, which it leaves to `run`.
   */
  runMany?(machine: Machine, first: number, most: number, resolve: ResolveBlock): number;
  /** Stands for the command in lists, where its text is too long. */
  readonly title?: string;
  /** What a headless run prints at the end, in place of a line for each step. */
  ending?(machine: Machine): Iterable<string>;
  /** The part of the ending that the user's own code printed. */
  output?(machine: Machine): string;
  /** For a command of several steps, what one of them does. */
  label?(step: number): string;
  /** For a command of several steps, the command that stops after this many. */
  cutTo?(steps: number): string;
}

/** Work that pauses every few milliseconds, with the share of it that is done. It may be dropped at any pause. */
export type Slices = Iterable<number>;

/** One word of `whatif`, such as `l1.ways=2`. */
export interface Variation {
  readonly part: 'heap' | 'cache' | 'paging' | 'machine';
  /** The word in full, as the screen shows it and `save` writes it. */
  readonly text: string;
  /** Sets the value whatever it was. Refuses if the machine lacks the part. */
  apply(config: MachineConfig): MachineConfig;
}

/** A part's own words of `whatif`. */
export interface Variations {
  /** What Tab and `help whatif` offer, such as `frames=`. */
  readonly offers: readonly string[];
  /** Null if the key, which is in lower case, is not this part's. A bare word, such as `lru`, has no value. */
  read(key: string, value: string | null): Variation | null;
}

export const COMPARED = ['allocators', 'caches', 'paging', 'protocols'] as const;
export const SWEPT = ['frames', 'size', 'ways', 'block'] as const;

export interface Comparison {
  readonly kind: 'compare';
  readonly subject: (typeof COMPARED)[number];
  /** Null replays the steps so far. */
  readonly file: string | null;
}

export interface Sweep {
  readonly kind: 'sweep';
  readonly parameter: (typeof SWEPT)[number];
  readonly values: readonly number[];
  readonly level: number;
  readonly file: string | null;
}

export interface WhatIf {
  readonly kind: 'whatif';
  /** What each word may mean, since `lru` fits both caches and paging. `whatif off` has none. */
  readonly words: ReadonlyArray<readonly Variation[]>;
}

export interface Expectation {
  readonly kind: 'expect';
  check(machine: Machine, twin?: Machine | null): void;
}

export interface TraceRun {
  readonly kind: 'trace';
  readonly file: string;
  readonly options: TraceOptions;
}

/** A program that needs files read before it is a `Change`. */
export interface ProgramFile {
  readonly kind: 'program';
  readonly file: string;
  readonly inline?: {
    readonly code: string;
    readonly shouldStop: boolean;
    readonly file: string;
    readonly line: number;
  };
}

export type DashboardVerb = 'load' | 'save' | 'export' | 'demo' | 'undo' | 'redo' | 'goto' | 'theme' | 'panes' | 'quiz';

export type Action =
  | Change
  | Comparison
  | Sweep
  | WhatIf
  | TraceRun
  | ProgramFile
  | { readonly kind: 'show'; lines(machine: Machine): Iterable<string> }
  | Expectation
  | { readonly kind: 'dashboard'; readonly verb: DashboardVerb; readonly argument: string }
  | { readonly kind: 'exit' };

/** What Tab offers: fixed words, or a kind of name that the dashboard looks up. */
export type Offer = readonly string[] | 'blocks' | 'files' | 'demos' | 'themes' | 'panes' | 'commands';

/** One entry of the table that drives parsing, help, completion and the reference page. */
export interface Command {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  readonly example: string;
  /** Further lines for `help NAME`. */
  readonly details?: readonly string[];
  /** Other names that are accepted but not taught. */
  readonly spellings?: readonly string[];
  /** Other forms, whose arguments differ. */
  readonly dialects?: Readonly<Record<string, (args: Arguments) => Action>>;
  /** Whether `NAME =` may come before it. */
  readonly assigns?: boolean;
  /** Per argument; the last one repeats. */
  readonly offers?: readonly Offer[];
  parse(args: Arguments): Action;
}

export function change(run: (machine: Machine, resolve: ResolveBlock) => unknown): Change {
  return { kind: 'change', steps: 1, run: (machine, _step, resolve) => void run(machine, resolve) };
}

export function isOver(change: Change, machine: Machine, stepsRun: number): boolean {
  if (change.steps !== null) return stepsRun >= change.steps;
  return stepsRun > 0 && (change.isDone?.(machine, stepsRun) ?? true);
}

export function usageOf({ name, usage, assigns }: Command): string {
  return `${assigns && name === 'malloc' ? '[NAME =] ' : ''}${name} ${usage}`.trim();
}
