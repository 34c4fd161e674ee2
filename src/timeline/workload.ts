import type { Refusal } from '../core/refusal';
import type { OpenFile, Source } from '../input/source';
import { openText } from '../input/text';
import type { Action } from '../language/command';
import { statementsOf } from '../language/script';
import { isTrace } from '../traces/formats';
import type { TraceOptions } from '../traces/run';
import type { Setup } from './setup';
import { type Task, waitFor } from './task';

export interface WorkItem {
  readonly action: Action | Refusal;
  readonly line?: number;
  readonly folder?: string;
  /** How many steps it has, where that is known and may be fewer than the command's own. */
  readonly steps?: number;
}

/** Work that can be replayed from the start any number of times. */
export interface Workload {
  readonly setup: Setup;
  /** True for a bare trace, which has no ids to follow and no lines to refuse. */
  readonly isTrace: boolean;
  readonly openFile: OpenFile;
  each(take: (item: WorkItem) => Task): Task;
}

export function itemsWorkload(setup: Setup, items: () => Iterable<WorkItem>, openFile: OpenFile): Workload {
  function* each(take: (item: WorkItem) => Task): Task {
    for (const item of items()) yield* take(item);
  }
  return { setup, isTrace: false, openFile, each };
}

/** The lines that lie between two line numbers. */
export interface LineRange {
  readonly after?: number;
  readonly before?: number;
}

/** A script's lines, read afresh for each replay. */
export function scriptWorkload(setup: Setup, source: Source, openFile: OpenFile, range: LineRange = {}): Workload {
  const { after = 0, before = Infinity } = range;
  function* each(take: (item: WorkItem) => Task): Task {
    if (before <= after + 1) return;
    const batches = statementsOf(yield* waitFor(() => openText(source)))[Symbol.asyncIterator]();
    try {
      while (true) {
        const batch = yield* waitFor(() => batches.next());
        if (batch.done) return;
        for (const statement of batch.value) {
          if (statement.line >= before) return;
          if (statement.line > after) yield* take(statement);
        }
      }
    } finally {
      void batches.return?.();
    }
  }
  return { setup, isTrace: false, openFile, each };
}

export async function holdsTrace(source: Source): Promise<boolean> {
  const text = await openText(source);
  for await (const _ of text.runs) break;
  return isTrace(text.head);
}

export function traceWorkload(setup: Setup, source: Source, options: TraceOptions): Workload {
  const action = { kind: 'trace', file: source.name, options } as const;
  return {
    ...itemsWorkload(
      setup,
      () => [{ action }],
      () => source,
    ),
    isTrace: true,
  };
}

export async function fileWorkload(setup: Setup, source: Source, openFile: OpenFile): Promise<Workload> {
  return (await holdsTrace(source)) ? traceWorkload(setup, source, {}) : scriptWorkload(setup, source, openFile);
}
