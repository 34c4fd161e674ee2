// `memsim grade`: marks a folder of sheets.

import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { quoted, Refusal } from '../core/refusal';
import { feedbackFor, isFeedback } from '../exercises/homework/feedback';
import { fileNames } from '../exercises/homework/ids';
import { type Key, readKey } from '../exercises/homework/key';
import { isRewrittenBySpreadsheets, marksCsv } from '../exercises/homework/marks-csv';
import { type Result, type Returned, resultsOf } from '../exercises/homework/results';
import { counted } from '../explain/format';
import { linesIn, makeFolder, onDisk, writeLines } from './class-files';
import { causeOf, fullPath, openFile } from './files';
import { WrongCall } from './machine-options';
import { printError, printRaw } from './output';

interface GradeOptions {
  readonly feedback?: string;
  readonly spreadsheet?: boolean;
}

/** What systems and editors leave in a folder. */
const LITTER = /^(\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i;

function keyIn(name: string): Key {
  const bytes = onDisk(name, () => readFileSync(fullPath(name)));
  // PowerShell copies text as UTF-16.
  return readKey(name, bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'utf8'));
}

async function fileAt(file: string, path: string): Promise<Returned> {
  try {
    if (!statSync(path).isFile()) return { file, fault: 'it is not a file' };
    return { file, lines: await linesIn(openFile(path)) };
  } catch (error) {
    return { file, fault: error instanceof Refusal ? error.message.replace(`${path}: `, '') : causeOf(error) };
  }
}

/** Course sites give each student a folder. Links to folders are not followed. */
async function* filesIn(folder: string, within: string, keyPath: string): AsyncIterable<Returned> {
  const entries = onDisk(within || folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.sort((one, other) => (one.name < other.name ? -1 : 1))) {
    const [file, path] = [within + entry.name, join(folder, entry.name)];
    if (LITTER.test(entry.name) || path === keyPath) continue;
    if (!entry.isDirectory()) yield await fileAt(file, path);
    else {
      try {
        yield* filesIn(path, `${file}/`, keyPath);
      } catch (error) {
        yield { file, fault: causeOf((error as Error).cause) };
      }
    }
  }
}

/** Earlier feedback is replaced, but nothing else is: a sheet has the same name. */
function writeFeedback(name: string, key: Key, results: readonly Result[]): void {
  const names = fileNames(key.students.map(({ id }) => id));
  const letters = results.flatMap(({ student, marks }) =>
    student && marks ? [{ file: names.get(student.id) ?? '', lines: feedbackFor(student, marks) }] : [],
  );
  for (const { file } of letters) {
    const path = join(fullPath(name), file);
    if (existsSync(path) && !isFeedback(onDisk(path, () => readFileSync(path, 'utf8')).split(/\r?\n/))) {
      throw new WrongCall(
        `${join(name, file)} is not feedback, and would be lost; give --feedback a folder of its own.`,
      );
    }
  }
  makeFolder(name, fullPath(name));
  for (const { file, lines } of letters) writeLines(join(fullPath(name), file), lines, 'w');
}

function sumUp(key: Key, results: readonly Result[], forSpreadsheet: boolean): void {
  const marked = results.filter(({ marks }) => marks).length;
  const noted = results.filter(({ notes }) => notes.length > 0).length;
  const notes = noted > 0 ? `; ${counted(noted, 'row has', 'rows have')} a note` : '';
  printError(`Marked ${marked} of ${counted(key.students.length, 'student')}${notes}.`);
  const fragile = key.students.find(({ id }) => isRewrittenBySpreadsheets(id) || /[^ -~]/.test(id));
  if (fragile && !forSpreadsheet) {
    printError(`A spreadsheet would change ids such as ${quoted(fragile.id)}; to open this in one, add --spreadsheet.`);
  }
}

export async function gradeCommand(keyName: string, folder: string, options: GradeOptions): Promise<void> {
  const key = keyIn(keyName);
  const path = onDisk(folder, () => realpathSync(fullPath(folder)));
  if (!statSync(path).isDirectory())
    throw new WrongCall(`${folder} is a file; unpack or put the sheets in a folder, and name that.`);
  const returned: Returned[] = [];
  for await (const file of filesIn(path, '', realpathSync(fullPath(keyName)))) {
    if (!('lines' in file && isFeedback(file.lines))) returned.push(file);
  }
  const results = resultsOf(key, returned);
  if (options.feedback !== undefined) writeFeedback(options.feedback, key, results);
  printRaw(marksCsv(results, options.spreadsheet ?? false));
  sumUp(key, results, options.spreadsheet ?? false);
}
