import { applyRecord } from '../../traces/apply';
import { CLEAN, DROP, FREE, RECORD_KINDS } from '../../traces/batch';
import { FORMAT_NAMES } from '../../traces/formats';
import type { TraceOptions } from '../../traces/run';
import { Arguments, type Choices, choicesOf, Question } from '../arguments';
import { type Command, change, type TraceRun } from '../command';
import { rawWords } from './file-words';

const FLAGS: Choices<(args: Arguments) => TraceOptions> = {
  '--classify': () => ({ classify: true }),
  '--instructions': () => ({ instructions: true }),
  '--no-flush': () => ({ flush: false }),
  '--format': (args) => ({ format: args.choice('trace format', choicesOf(FORMAT_NAMES)) }),
  '--radix': (args) => ({ radix: args.choice('radix', choicesOf(['hex', 'dec'] as const)) }),
};

function parseTrace(line: Arguments): TraceRun {
  const words = rawWords(line).flatMap((word) => (word.startsWith('--') ? word.split('=') : [word]));
  const args = new Arguments(words, 0, line.line);
  const name: string[] = [];
  let options: TraceOptions = {};
  while (!args.done) {
    if (args.peek().startsWith('--')) options = { ...options, ...args.choice('option of trace', FLAGS)(args) };
    else name.push(args.word('file'));
  }
  if (name.length === 0) throw new Question('file');
  return { kind: 'trace', file: name.join(' '), options };
}

export const TRACE_COMMANDS: readonly Command[] = [
  {
    name: 'trace',
    usage: 'FILE [OPTION...]',
    summary: 'run a trace file as one step',
    example: 'trace ls.trace --classify',
    // A getter, so that the formats are not loaded at every start.
    get details() {
      return [
        'Options: --classify, --instructions, --no-flush, --format NAME, --radix hex|dec.',
        `The content tells the format: ${FORMAT_NAMES.join(', ')}.`,
      ];
    },
    offers: ['files', Object.keys(FLAGS)],
    parse: parseTrace,
  },
  {
    name: 'record',
    usage: 'KIND ADDR|ID [SIZE]',
    summary: 'one record of a trace, as save writes a stepped trace',
    example: 'record write 0x3a8 8',
    details: ['Kinds: read, write, instruction, clean and drop take an address; malloc, realloc and free an id.'],
    offers: [RECORD_KINDS, []],
    parse(args) {
      const kind = RECORD_KINDS.indexOf(args.choice('kind of record', choicesOf(RECORD_KINDS)));
      const subject = args.number('address or id');
      const size = args.done && [CLEAN, DROP, FREE].includes(kind) ? 1 : args.size('size');
      return change((machine) => applyRecord(machine, kind, subject, size));
    },
  },
];
