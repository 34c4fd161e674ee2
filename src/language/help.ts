import { quoted, Refusal } from '../core/refusal';
import { aligned, capitalised } from '../explain/format';
import { type Command, usageOf } from './command';
import { nearest, squash } from './words';

export type CommandGroups = Readonly<Record<string, readonly Command[]>>;

export function spellingsOf(command: Command): string[] {
  return [...(command.spellings ?? []), ...Object.keys(command.dialects ?? {})];
}

/** All that a beginner needs. They fill the first screen, and the full list follows. */
const FIRST_STEPS = [
  ['A = malloc 100', 'allocate a block, and call it A'],
  ['read A+8', 'read one of its bytes through the caches; write does likewise'],
  ['free A', 'give it back'],
  ['init vm', 'turn paging on'],
  ['whatif best_fit', 'the same steps beside you, with one setting changed'],
  ['stats', 'the figures so far'],
  ['demo', 'pick a lesson'],
];

function overview(groups: CommandGroups): string[] {
  const rows = Object.entries(groups).flatMap(([title, commands]) => [
    [title],
    ...commands.map((command) => [`  ${command.name}`, command.summary]),
  ]);
  const width = Math.max(...rows.filter((row) => row.length > 1).map(([name]) => name.length));
  const lines = rows.map(([name, summary]) => (summary ? `${name.padEnd(width)}  ${summary}` : name));
  const first = aligned(FIRST_STEPS, 2).map((line) => `  ${line}`);
  return ['To begin', ...first, '', 'help COMMAND gives its usage and an example.', '', ...lines];
}

function page(command: Command): string[] {
  const facts = aligned(
    [
      ['Usage:', usageOf(command)],
      ['Example:', command.example],
    ],
    2,
  );
  return [`${capitalised(command.summary)}.`, ...facts, ...(command.details ?? [])];
}

/** The list of commands or, given a topic, the pages of the commands that start with it. */
export function helpLines(groups: CommandGroups, topic: string): string[] {
  if (topic === '') return overview(groups);
  const commands = Object.values(groups).flat();
  const named = commands.filter(({ name }) => [name, name.split(' ')[0]].map(squash).includes(squash(topic)));
  const spelled = commands.filter((command) => spellingsOf(command).map(squash).includes(squash(topic)));
  const found = named.length > 0 ? named : spelled;
  if (found.length > 0) return found.flatMap((command) => ['', ...page(command)]).slice(1);
  const guess = nearest(
    topic,
    commands.map(({ name }) => name),
  );
  throw new Refusal(`There is no command ${quoted(topic)}; ${guess ? `did you mean ${guess}?` : 'help lists them.'}`);
}
