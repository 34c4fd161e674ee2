// A folder of returned files becomes a result for each student, and one for each file that is nobody's.

import { quoted } from '../../core/refusal';
import { listed } from '../../explain/format';
import { fileNames, idFinder } from './ids';
import type { Key, Student } from './key';
import { type Mark, marksOf, remarksOn, scoreOf } from './marking';
import { type FilledSheet, readSheet } from './sheet';

/** A file's lines, or why it has none. */
export type Returned = { readonly file: string } & ({ readonly lines: readonly string[] } | { readonly fault: string });

export interface Result {
  readonly student: Student | null;
  /** Null if no sheet was marked. */
  readonly marks: readonly Mark[] | null;
  readonly notes: readonly string[];
}

interface HandedIn {
  readonly file: string;
  readonly sheet: FilledSheet;
}

function resultOf(student: Student, sheets: readonly HandedIn[], faults: readonly string[]): Result {
  const marked = sheets.map((each) => ({ ...each, marks: marksOf(student, each.sheet) }));
  const filled = marked.filter(({ marks }) => marks.some(({ verdict }) => verdict !== 'blank'));
  const first = filled.at(0) ?? marked.at(0);
  if (!first) return { student, marks: null, notes: faults.length > 0 ? faults : ['missing: no sheet was handed in'] };
  const verdicts = new Set(filled.map(({ marks }) => marks.map(({ verdict }) => verdict === 'right').join()));
  const doubled = `doubled: ${listed(marked.map(({ file, marks }) => `${file} scores ${scoreOf(marks)}`))}`;
  // Which of two different sheets counts is the marker's to say.
  if (verdicts.size > 1) return { student, marks: null, notes: [`${doubled}; keep one, and grade again`, ...faults] };
  const remarks = remarksOn(student, first.sheet, first.marks);
  return { student, marks: first.marks, notes: [...(marked.length > 1 ? [doubled] : []), ...remarks, ...faults] };
}

export function resultsOf({ students }: Key, returned: readonly Returned[]): Result[] {
  const ids = students.map(({ id }) => id);
  const findId = idFinder(ids);
  const namesakes = new Map([...fileNames(ids)].map(([id, name]) => [name, id]));
  const trays = new Map(ids.map((id) => [id, { sheets: [] as HandedIn[], faults: [] as string[] }]));
  const strays: Result[] = [];
  /** A file's name never earns marks, but it may say whose row should tell of it. */
  function setAside(file: string, note: string): void {
    const tray = trays.get(namesakes.get(file.split('/').at(-1) ?? '') ?? '');
    if (tray) tray.faults.push(note);
    else strays.push({ student: null, marks: null, notes: [note] });
  }
  for (const each of returned) {
    const { file } = each;
    if ('fault' in each) {
      setAside(file, `unreadable: ${file}: ${each.fault}`);
      continue;
    }
    const sheet = readSheet(each.lines);
    const tray = trays.get(findId(sheet.names) ?? '');
    const name = sheet.names.at(-1);
    if (tray) tray.sheets.push({ file, sheet });
    else if (name === undefined) setAside(file, `unreadable: ${file} has no "Student:" line`);
    else setAside(file, `unknown: ${file} is from ${quoted(name)}, who is not in the key`);
  }
  const own = students.map((student) => {
    const { sheets = [], faults = [] } = trays.get(student.id) ?? {};
    return resultOf(student, sheets, faults);
  });
  return [...own, ...strays];
}
