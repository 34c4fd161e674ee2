import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { sheetOf } from '../../src/exercises/homework/sheet';
import { TOPIC_NAMES } from '../../src/language/quiz-topics';
import { folderWith, memsim } from '../support/files';
import { SAVED_FORMS } from '../support/saved-forms';
import { homework, idsOf } from './class';

/** The student's sheet with the right answers, but for the `replies` given by label. */
function filled(student, replies = {}) {
  const reply = (problem, question) =>
    replies[`${problem}.${question}`] ?? student.problems[problem - 1].questions[question - 1].answer;
  const sheet = `${sheetOf(student, ['any']).join('\n')}\n`;
  return sheet.replace(/^Answer (\d+)\.(\d+):/gm, (line, problem, question) => `${line} ${reply(problem, question)}`);
}

function graded(key, files, ...flags) {
  const cwd = folderWith({ 'key.json': JSON.stringify(key) });
  const result = memsim(['grade', 'key.json', folderWith(files), ...flags], { cwd });
  return { ...result, cwd, rows: parse(result.stdout, { columns: true, bom: true }) };
}

const wrapped = (text, width) => text.replace(new RegExp(`(?=.{${width}})(.{1,${width}}) `, 'g'), '$1\n');

const RETURNED_FORMS = {
  ...SAVED_FORMS,
  'a legacy code page': (text) => Buffer.from(text.replace(/[^\n -\xff]/g, '?'), 'latin1'),
  'narrow lines': (text) => wrapped(text, 12),
  'one paragraph': (text) => wrapped(text.replace(/\s+/g, ' '), 72),
  'quoted in a mail': (text) => text.replace(/^/gm, '> '),
  'bold labels': (text) => text.replace(/^(Student|Answer \S+):/gm, '**$1:**'),
  'answers on the next line': (text) => text.replace(/^(Answer \S+) /gm, '$1\n'),
  'a million empty lines and rules': (text) => `${text}${'\n'.repeat(10 ** 6)}${'_'.repeat(10 ** 6)}`,
  'working after each answer': (text) => text.replace(/^Answer.*/gm, '$&\n\nsince 3 + 4 = 7'),
};

test('right answers earn full marks on every topic, however the sheet was saved and named', () => {
  const forms = Object.entries(RETURNED_FORMS);
  const { key } = homework(
    forms.map((_, index) => `zoë ${index}`),
    ...TOPIC_NAMES,
    '--count',
    '1',
    '--id-column',
    '1',
  );
  const files = forms.map(([name, save], index) => [name, save(filled(key.students[index]))]);
  const { rows } = graded(key, Object.fromEntries(files));
  const lost = rows.map(({ score, outOf, note }, index) => [forms[index]?.[0], outOf - score, note]);
  expect(lost).toEqual(forms.map(([name]) => [name, 0, '']));
});

test('each sheet gets its row, and no bad file stops the rest', () => {
  const { key } = homework(idsOf(7), 'paging', '--count', '1');
  const [right, wrong, , doubled, , copier, blank] = key.students;
  const { status, stdout, rows } = graded(key, {
    'a.md': filled(right),
    'b.md': filled(wrong, { 1.1: '99' }),
    'c.md': filled(doubled),
    'd.md': filled(doubled, { 1.1: '99' }),
    's4.md': Buffer.from('PK\x03\x04\0\0\x01\0\0\0', 'latin1'),
    'e.md': filled(right, { 1.1: '99', 1.2: 'some' }).replace(right.id, copier.id),
    'f.md': filled(blank, { 1.1: '', 1.2: '' }),
    'g.md': filled(right).replace(right.id, 'nobody'),
    '.DS_Store': '\0',
  });
  expect([status, stdout.split('\n')[0]]).toEqual([0, 'id,score,outOf,note,Q1.1,Q1.2']);
  expect(rows.map((row) => Object.values(row).join('|'))).toEqual([
    's0|2|2||1|1',
    's1|1|2||0|1',
    's2||2|missing: no sheet was handed in||',
    's3||2|doubled: c.md scores 2 and d.md scores 1; keep one, and grade again||',
    expect.stringMatching(/^s4\|\|2\|unreadable: s4.md: it is not plain text/),
    's5|0|2|not the problems that this student was set: 1; could not read answer 1.2|0|0',
    's6|0|2|nothing is answered|0|0',
    '|||unknown: g.md is from "nobody", who is not in the key||',
  ]);
});

test('ids are exact, none is a formula, and for a spreadsheet none is a number or a date', () => {
  const ids = ['007', '12345678901234567890', '1E5', 'MAR1', '42', 'zoë', '=1+1', '@a', '-2+3'];
  const { key } = homework(ids, 'amat', '--count', '1');
  const files = Object.fromEntries(key.students.map((student, index) => [index, filled(student)]));
  const [plain, kept] = [graded(key, files), graded(key, files, '--spreadsheet')];
  const guarded = ["'=1+1", "'@a", "'-2+3"];
  expect(plain.rows.map(({ id, score }) => [id, score])).toEqual(
    [...ids.slice(0, 6), ...guarded].map((id) => [id, '2']),
  );
  expect(plain.stderr).toContain('add --spreadsheet');
  expect(kept.rows.map(({ id }) => id)).toEqual([...ids.slice(0, 4).map((id) => `${id}\t`), '42', 'zoë', ...guarded]);
  expect(kept.stdout[0]).toBe('\ufeff');
});

test('feedback has the working for what was missed, and never replaces a sheet', () => {
  const { key, call, cwd, read } = homework(['ann', 'bob'], 'paging', '--count', '1');
  const sheet = filled(key.students[0], { 1.1: '99' });
  writeFileSync(`${cwd}/hw/sheets/ann.md`, sheet);
  expect(call('grade', 'hw/key.json', 'hw/sheets', '--feedback', 'back').status).toBe(0);
  expect(readdirSync(`${cwd}/back`)).toEqual(['ann.md', 'bob.md']);
  expect(read('back/ann.md')).toMatch(/1 of 2 right.*You wrote `99`.*faults are in brackets.*\| frame 0 \|/s);
  expect(read('back/ann.md')).not.toContain('Question 1.2');
  expect(call('grade', 'hw/key.json', 'hw/sheets', '--feedback', 'hw/sheets').status).toBe(2);
  expect(read('hw/sheets/ann.md')).toBe(sheet);
});

// Both samples are as version 1 wrote them, and the sheet as it was filled in. They must never be written anew.
const sample = (name) => readFileSync(`${import.meta.dirname}/version-1/${name}`, 'utf8');

test('a key of version 1 still marks its sheet', () => {
  const [row] = graded(JSON.parse(sample('key.json')), { 'sheet.md': sample('sheet.md') }).rows;
  expect(row).toMatchObject({ id: '007', note: '' });
  expect(Object.keys(row).filter((column) => row[column] === '0')).toEqual(['Q1.1', 'Q5.2']);
});

test.each([
  [{ version: 2, students: [] }, /version 2, from a newer memsim/],
  [{ version: 1, problems: [] }, /is no homework key/],
  [{ version: 1, students: [{ id: 'a', problems: [null] }] }, /student 1 is damaged/],
])('the key %j is refused with its cause', (key, cause) => {
  expect(graded(key, {})).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});
