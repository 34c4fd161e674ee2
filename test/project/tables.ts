// The manual's reference tables, made from the tables in the code.

import { demos } from '../../src/cli/demos';
import { createProgram } from '../../src/cli/program';
import { chapterOf } from '../../src/dashboard/hosts/course';
import { keySections, SIGNS } from '../../src/dashboard/input/key-help';
import { BINDINGS } from '../../src/dashboard/input/keymap';
import { capitalised } from '../../src/explain/format';
import { usageOf } from '../../src/language/command';
import { spellingsOf } from '../../src/language/help';
import { COMMAND_GROUPS } from '../../src/language/table';

const code = (text) => `\`${text}\``;

function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

const commandRow = (command) => [
  code(usageOf(command)),
  [`${capitalised(command.summary)}.`, ...(command.details ?? [])].join(' '),
  spellingsOf(command).map(code).join(', '),
];

const placeholders = (text) => text.replace(/<(.*?)>/g, (_, name) => name.toUpperCase());

function calls() {
  const program = createProgram();
  return [program, ...program.commands];
}

function callRow(call) {
  const words = placeholders(call.usage().replace(/\[(options|command)\] ?/g, '')).replace(/\[.*?\]/g, (word) =>
    word.toUpperCase(),
  );
  const does = call.parent
    ? call.description()
    : `open the dashboard, with ${call.registeredArguments[0].description.replace(' in the dashboard', '')}`;
  return [code(['memsim', ...(call.parent ? [call.name()] : []), words].join(' ')), does];
}

function flagRows() {
  const users = new Map();
  for (const call of calls()) {
    for (const { flags, description, argChoices, defaultValue } of call.options) {
      const choices = argChoices ? `: ${argChoices.join(', ')}` : '';
      const usual = typeof defaultValue === 'string' ? `; ${defaultValue} unless given` : '';
      const key = JSON.stringify([code(placeholders(flags)), description + choices + usual]);
      users.set(key, [...(users.get(key) ?? []), call.name()]);
    }
  }
  return [...users].map(([key, names]) => [
    ...JSON.parse(key),
    names.length === calls().length ? 'all' : names.join(', '),
  ]);
}

export const TABLES = {
  commands: () =>
    Object.entries(COMMAND_GROUPS)
      .map(([title, commands]) => `### ${title}\n\n${table(['Command', 'Does', 'Also'], commands.map(commandRow))}`)
      .join('\n\n'),
  calls: () => table(['Call', 'Does'], calls().map(callRow)),
  flags: () => table(['Flag', 'Does', 'With'], flagRows()),
  keys: () =>
    keySections(BINDINGS)
      .map(({ title, rows }) =>
        table(
          [title, ''],
          rows.map(([label, does]) => [code(label), does]),
        ),
      )
      .join('\n\n'),
  signs: () =>
    table(
      ['Sign', 'Means'],
      SIGNS.map(([sign, meaning]) => [code(sign), meaning]),
    ),
  demos: () =>
    table(
      ['Chapter', 'Demo', 'Lesson'],
      demos().map(({ name, title }, index, all) => [
        index > 0 && chapterOf(all[index - 1].name) === chapterOf(name) ? '' : chapterOf(name),
        code(name),
        title,
      ]),
    ),
};
