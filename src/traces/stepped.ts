// A trace as the lines of a script, so that the dashboard can step through it.

import type { MachineConfig } from '../core/config';
import { LIMITS } from '../core/limits';
import { ceilPowerOfTwo, hex } from '../core/numbers';
import { Refusal } from '../core/refusal';
import type { Text } from '../input/text';
import { type Batch, FREE, MALLOC, PAGE_READ, PAGE_WRITE, RECORD_KINDS } from './batch';
import { PAGING_TURNED_ON, REFERENCE_STRING_PAGING } from './paging';
import { destinationOf, type ReadOptions, TraceReader, type TraceSummary } from './reader';

interface Line {
  readonly text: string;
  readonly line: number;
}

export interface SteppedTrace {
  readonly introduction: string;
  /** How an ambiguous file was read. */
  readonly note: string | undefined;
  readonly lines: readonly Line[];
}

/** A command, or for a page its part of one. */
function wordsOf({ kinds, subjects, sizes, cores }: Batch, index: number): string {
  const [kind, subject] = [kinds[index], subjects[index]];
  if (kind >= PAGE_READ) return `${subject}${kind === PAGE_WRITE ? 'w' : ''}`;
  const words = ['record', RECORD_KINDS[kind], kind >= MALLOC ? subject : hex(subject)];
  if (kind !== FREE) words.push(sizes[index]);
  if (cores) words.unshift('core', cores[index]);
  // Joined, since a million strings that `+` made would each keep their pieces.
  return words.join(' ');
}

/** As few `pages` commands as can be saved and read again, since OPT sees to the end of one. */
function pagesCommands(references: readonly Line[]): Line[] {
  const commands: Array<{ text: string; line: number }> = [];
  for (const { text, line } of references) {
    const last = commands.at(-1);
    if (last && last.text.length < LIMITS.lineBytes - 64) last.text += ` ${text}`;
    else commands.push({ text: `pages ${text}`, line });
  }
  return commands;
}

function steppedReferences(references: readonly Line[], { note }: TraceSummary, config?: MachineConfig): SteppedTrace {
  const lines = pagesCommands(references);
  const notes = note ? [note] : [];
  if (lines.length > 1 && config?.paging?.policy === 'opt') {
    notes.push('In steps, OPT sees only part of so long a string ahead; trace FILE lets it see all.');
  }
  if (!config?.paging) {
    const highest = references.reduce((most, { text }) => Math.max(most, Number.parseInt(text, 10)), 7);
    const { frames, pageSize } = REFERENCE_STRING_PAGING;
    lines.unshift({ text: `init vm pages=${ceilPowerOfTwo(highest + 1)} frames=${frames} page=${pageSize}`, line: 0 });
    notes.push(PAGING_TURNED_ON);
  }
  return { introduction: 'A reference string, one page a step.', note: notes.join(' ') || undefined, lines };
}

/** `config` is the machine at step 0. `betweenChunks` is awaited as the file is read, and may throw to cancel. */
export async function steppedTrace(
  text: Text,
  config?: MachineConfig,
  betweenChunks?: (lines: number) => void | Promise<void>,
  options: ReadOptions = {},
): Promise<SteppedTrace> {
  const reader = new TraceReader(text, options, destinationOf(config));
  const lines: Line[] = [];
  let cores = 1;
  function take(batch: Batch): void {
    for (const core of batch.cores?.subarray(0, batch.length) ?? []) cores = Math.max(cores, core + 1);
    for (let index = 0; index < batch.length; index++)
      lines.push({ text: wordsOf(batch, index), line: batch.lines[index] });
    if (lines.length < LIMITS.steps) return;
    const limit = 'That is past the limit of 10^6 steps in the dashboard';
    throw new Refusal(`${text.source.name}: ${limit}; run it as one, with trace FILE.`);
  }
  await reader.readAll(take, () => betweenChunks?.(lines.length));
  const { summary } = reader;
  if (summary.holds === 'pages') return steppedReferences(lines, summary, config);
  if (cores > (config?.cores ?? 1) && !config?.coresAreSet) lines.unshift({ text: `init cores ${cores}`, line: 0 });
  const skipped = summary.skippedInstructions > 0 ? ' Instruction fetches are skipped.' : '';
  if (summary.holds === 'accesses') lines.push({ text: 'flush', line: (lines.at(-1)?.line ?? 0) + 1 });
  return {
    introduction: `A trace in ${summary.format} format, one record a step.${skipped}`,
    note: summary.note,
    lines,
  };
}
