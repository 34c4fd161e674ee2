// A trace as the lines of a script, so that the dashboard can step through it.

import type { MachineConfig } from '../core/config';
import { LIMITS } from '../core/limits';
import { hex } from '../core/numbers';
import { Refusal } from '../core/refusal';
import type { Text } from '../input/text';
import { type Batch, FREE, MALLOC, RECORD_KINDS } from './batch';
import { TraceReader } from './reader';

export interface SteppedTrace {
  readonly introduction: string;
  /** How an ambiguous file was read. */
  readonly note: string | undefined;
  readonly lines: ReadonlyArray<{ readonly text: string; readonly line: number }>;
}

/** `config` is the machine at step 0. `betweenChunks` is awaited as the file is read, and may throw to cancel. */
export async function steppedTrace(
  text: Text,
  _config?: MachineConfig,
  betweenChunks?: (lines: number) => void | Promise<void>,
): Promise<SteppedTrace> {
  const reader = new TraceReader(text, {});
  const lines: Array<{ text: string; line: number }> = [];
  function take(batch: Batch): void {
    for (let index = 0; index < batch.length; index++) {
      const kind = batch.kinds[index];
      const subject = kind >= MALLOC ? batch.subjects[index] : hex(batch.subjects[index]);
      const words = ['record', RECORD_KINDS[kind], subject, ...(kind === FREE ? [] : [batch.sizes[index]])];
      lines.push({ text: words.join(' '), line: batch.lines[index] });
    }
    if (lines.length < LIMITS.steps) return;
    const limit = 'That is past the limit of 10^6 steps in the dashboard';
    throw new Refusal(`${text.source.name}: ${limit}; run it as one, with trace FILE.`);
  }
  for await (const run of text.runs) {
    reader.feed(run, take);
    await betweenChunks?.(lines.length);
  }
  const introduction = `A ${reader.format} trace, one record a step. Instruction fetches are skipped.`;
  if (reader.format !== 'rep') lines.push({ text: 'flush', line: (lines.at(-1)?.line ?? 0) + 1 });
  return { introduction, note: reader.note, lines };
}
