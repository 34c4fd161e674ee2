// `memsim homework`: a sheet for each student, and the key.

import { randomInt } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quoted } from '../core/refusal';
import { fileNames } from '../exercises/homework/ids';
import { type Key, keyText, makeKey } from '../exercises/homework/key';
import { type Roster, readRoster } from '../exercises/homework/roster';
import { sheetOf } from '../exercises/homework/sheet';
import { counted, listed } from '../explain/format';
import { linesIn, makeFolder, NotText, onDisk, writeLines } from './class-files';
import { fixedByFlags, problemCount, topicsNamed } from './exercise-options';
import { fullPath, openArgument } from './files';
import { type MachineOptions, WrongCall } from './machine-options';
import { errorCode, print, printError } from './output';

interface HomeworkOptions extends MachineOptions {
  readonly roster: string;
  readonly out: string;
  readonly idColumn?: string;
  readonly count: string;
}

const MOST_ON_A_TOPIC = 20;
/** The key of so many still fits in one string. */
const MOST_IN_ALL = 50_000;

async function rosterIn({ roster, idColumn }: HomeworkOptions): Promise<Roster> {
  const source = openArgument(roster);
  try {
    return readRoster(source.name, await linesIn(source), idColumn);
  } catch (error) {
    throw error instanceof NotText ? new WrongCall(`${source.name}: ${error.message}; save the roster as CSV.`) : error;
  }
}

const keyExists = (out: string) =>
  new WrongCall(`${join(out, 'key.json')} exists, and its sheets cannot be marked without it; choose another --out.`);

function refuseIfUsed(out: string): void {
  const [folder, sheets] = [fullPath(out), join(fullPath(out), 'sheets')];
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new WrongCall(`${out} is a file; give --out a folder.`);
  if (onDisk(out, () => lstatSync(join(folder, 'key.json'), { throwIfNoEntry: false }))) throw keyExists(out);
  if (existsSync(sheets) && onDisk(join(out, 'sheets'), () => readdirSync(sheets)).length > 0) {
    throw new WrongCall(`${join(out, 'sheets')} has files in it already; choose another --out.`);
  }
}

/** All or nothing. The key comes first and only if there is none, so that two runs at once cannot mix their sheets. */
function writeHomework(out: string, key: Key, topics: readonly string[]): void {
  const [keyPath, sheets] = [join(fullPath(out), 'key.json'), join(fullPath(out), 'sheets')];
  const names = fileNames(key.students.map(({ id }) => id));
  makeFolder(out, sheets);
  const written = [keyPath];
  try {
    onDisk(keyPath, () => writeFileSync(keyPath, keyText(key), { flag: 'wx', mode: 0o600 }));
    for (const student of key.students) {
      written.push(join(sheets, names.get(student.id) ?? ''));
      writeLines(written[written.length - 1], sheetOf(student, topics), 'wx');
    }
  } catch (error) {
    const isAnothers = errorCode((error as Error).cause) === 'EEXIST';
    for (const path of isAnothers ? written.slice(0, -1) : written) rmSync(path, { force: true });
    throw isAnothers && written.length === 1 ? keyExists(out) : error;
  }
}

export async function homeworkCommand(words: readonly string[], options: HomeworkOptions): Promise<void> {
  const topics = topicsNamed('homework', words);
  const assignment = {
    topics,
    count: problemCount(options.count, MOST_ON_A_TOPIC),
    fixed: fixedByFlags(options, topics),
  };
  refuseIfUsed(options.out);
  const { ids, column, warnings } = await rosterIn(options);
  const each = topics.length * assignment.count;
  if (ids.length * each > MOST_IN_ALL) {
    throw new WrongCall(
      `${ids.length * each} problems are past the limit of ${MOST_IN_ALL}; lower --count, or split the roster.`,
    );
  }
  const { key, exhausted } = makeKey(ids, assignment, { below: (bound) => randomInt(bound) });
  writeHomework(options.out, key, topics);
  const repeats = `The flags leave too few ${listed(exhausted)} problems, so some are set twice.`;
  for (const warning of [...warnings, ...(exhausted.length > 0 ? [repeats] : [])])
    printError(`memsim: warning: ${warning}`);
  const range = ids.length > 1 ? `${quoted(ids[0])} to ${quoted(ids[ids.length - 1])}` : quoted(ids[0]);
  const keyName = join(options.out, 'key.json');
  print([
    `Wrote ${counted(ids.length, 'sheet')} of ${counted(each, 'problem')} in ${join(options.out, 'sheets')}, for ${range}${column ? ` (column ${quoted(column)})` : ''}.`,
    `Keep ${keyName} to yourself. To mark: memsim grade ${keyName} FOLDER`,
  ]);
}
