import type { Refusal } from '../core/refusal';
import type { OpenFile, Source } from '../input/source';
import { openText } from '../input/text';
import { isProgramFile, PROGRAM_SETUP } from '../language/c-statement';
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
  /** In place of the workload's own. */
  readonly openFile?: OpenFile;
  /** How many steps it has, where that is known and may be fewer than the command's own. */
  readonly steps?: number;
}

/** Work that can be replayed from the start any number of times. */
export interface Workload {
  readonly setup: Setup;
  /** Set for a bare trace, which has no ids to follow and no lines to refuse. */
  readonly trace?: { readonly source: Source; readonly options: TraceOptions };
  readonly openFile: OpenFile;
  each(take: (item: WorkItem) => Task): Task;
}

export function itemsWorkload(setup: Setup, items: () => Iterable<WorkItem>, openFile: OpenFile): Workload {
  function* each(take: (item: WorkItem) => Task): Task {
    for (const item of items()) yield* take(item);
  }
  return { setup, openFile, each };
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
  return { setup, openFile, each };
}

/** One after the other, from the first one's setup. Each finds its files in its own way. */
export function joinedWorkloads(first: Workload, second: Workload): Workload {
  function* each(take: (item: WorkItem) => Task): Task {
    yield* first.each((item) => take({ ...item, openFile: first.openFile }));
    yield* second.each(take);
  }
  return { setup: first.setup, openFile: second.openFile, each };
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
    trace: { source, options },
  };
}

/** `setup` is the whole of it, `PROGRAM_SETUP` included. */
export function programWorkload(setup: Setup, file: string, openFile: OpenFile, range: LineRange = {}): Workload {
  const { after = 0, before = Infinity } = range;
  return itemsWorkload(
    setup,
    () => (after < 1 && before > 1 ? [{ action: { kind: 'program', file }, line: 1 }] : []),
    openFile,
  );
}

export async function fileWorkload(setup: Setup, source: Source, openFile: OpenFile): Promise<Workload> {
  if (isProgramFile(source.name)) return programWorkload([...PROGRAM_SETUP, ...setup], source.name, openFile);
  return (await holdsTrace(source)) ? traceWorkload(setup, source, {}) : scriptWorkload(setup, source, openFile);
}
