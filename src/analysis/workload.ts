import type { Refusal } from '../core/refusal';
import type { OpenFile, Source } from '../input/source';
import { openText } from '../input/text';
import type { Action } from '../language/command';
import { statementsOf } from '../language/script';
import type { ScriptLine } from '../timeline/script';
import type { Setup } from '../timeline/setup';
import { actionOf } from '../timeline/track';
import { isTrace } from '../traces/formats';
import type { TraceOptions } from '../traces/run';

export interface WorkItem {
  readonly action: Action | Refusal;
  readonly line?: number;
  readonly folder?: string;
}

/** Work that can be replayed from the start any number of times. */
export interface Workload {
  readonly setup: Setup;
  /** True for a bare trace, which has no ids to follow and no lines to refuse. */
  readonly isTrace: boolean;
  readonly openFile: OpenFile;
  items(): AsyncIterable<readonly WorkItem[]>;
}

export function linesWorkload(setup: Setup, lines: readonly ScriptLine[], openFile: OpenFile): Workload {
  async function* items() {
    for (const line of lines) yield [{ ...line, action: actionOf(line) }];
  }
  return { setup, isTrace: false, openFile, items };
}

/** A script's lines before `end`, read afresh for each replay. */
export function scriptWorkload(setup: Setup, source: Source, openFile: OpenFile, end = Infinity): Workload {
  async function* items() {
    for await (const statements of statementsOf(await openText(source))) {
      yield statements.filter(({ line }) => line < end);
      if (statements.some(({ line }) => line >= end)) return;
    }
  }
  return { setup, isTrace: false, openFile, items };
}

export async function holdsTrace(source: Source): Promise<boolean> {
  const text = await openText(source);
  for await (const _ of text.runs) break;
  return isTrace(text.head);
}

export function traceWorkload(setup: Setup, source: Source, options: TraceOptions): Workload {
  async function* items() {
    yield [{ action: { kind: 'trace', file: source.name, options } as const }];
  }
  return { setup, isTrace: true, openFile: () => source, items };
}

export async function fileWorkload(setup: Setup, source: Source, openFile: OpenFile): Promise<Workload> {
  return (await holdsTrace(source)) ? traceWorkload(setup, source, {}) : scriptWorkload(setup, source, openFile);
}
