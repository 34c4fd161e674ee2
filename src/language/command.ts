import type { Machine } from '../core/machine';
import type { TraceOptions } from '../traces/run';
import type { Arguments } from './arguments';
import type { Follow } from './values';

/** Changes the machine, in one step or several. */
export interface Change {
  readonly kind: 'change';
  readonly steps: number;
  /** Step 0 refuses, if any step would. */
  run(machine: Machine, step: number, follow: Follow): void;
  /** For a command of several steps, what one of them does. */
  label?(step: number): string;
  /** For a command of several steps, the command that stops after this many. */
  cutTo?(steps: number): string;
}

export const COMPARED = ['allocators', 'caches', 'paging'] as const;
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

export interface TraceRun {
  readonly kind: 'trace';
  readonly file: string;
  readonly options: TraceOptions;
}

export type DashboardVerb = 'load' | 'save' | 'export' | 'demo' | 'undo' | 'redo' | 'goto' | 'theme';

export type Action =
  | Change
  | Comparison
  | Sweep
  | TraceRun
  | { readonly kind: 'show'; lines(machine: Machine): Iterable<string> }
  | { readonly kind: 'expect'; check(machine: Machine): void }
  | { readonly kind: 'dashboard'; readonly verb: DashboardVerb; readonly argument: string }
  | { readonly kind: 'exit' };

/** What Tab offers: fixed words, or a kind of name that the dashboard looks up. */
export type Offer = readonly string[] | 'blocks' | 'files' | 'demos' | 'themes' | 'commands';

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

export function change(run: (machine: Machine, follow: Follow) => unknown): Change {
  return { kind: 'change', steps: 1, run: (machine, _step, follow) => void run(machine, follow) };
}

export function usageOf({ name, usage, assigns }: Command): string {
  return `${assigns && name === 'malloc' ? '[NAME =] ' : ''}${name} ${usage}`.trim();
}
