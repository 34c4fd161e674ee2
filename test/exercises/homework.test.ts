import { readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TOPIC_NAMES } from '../../src/language/quiz-topics';
import { homework, idsOf } from './class';

const wordingOf = ({ statement, given, code, questions }) =>
  [statement, given, code, questions.map(({ prompt }) => prompt)].join();

test('each of 200 students gets problems that nobody else has', () => {
  const { cwd, key } = homework(idsOf(200), ...TOPIC_NAMES, '--count', '1');
  expect(readdirSync(`${cwd}/hw/sheets`)).toHaveLength(200);
  expect(new Set(key.students.flatMap(({ problems }) => problems.map(wordingOf))).size).toBe(200 * TOPIC_NAMES.length);
});

test('a sheet has the id and a line for each answer; the key has problems as the quiz prints them', () => {
  const { key, read, call } = homework(['ann'], 'paging', '--count', '2');
  expect(read('hw/sheets/ann.md').match(/^(Student|Answer).*/gm)).toEqual([
    'Student: ann',
    ...['1.1', '1.2', '2.1', '2.2'].map((label) => `Answer ${label}:`),
  ]);
  const [printed] = JSON.parse(call('quiz', 'paging', '--json').stdout).problems;
  const [stored] = key.students[0].problems;
  expect(Object.keys(key)).toEqual(['version', 'students']);
  expect([stored, stored.questions[0]].map(Object.keys)).toEqual([printed, printed.questions[0]].map(Object.keys));
});

test('there is no seed: the same call sets other problems', () => {
  const [one, other] = [0, 1].map(() => homework(['ann'], 'paging'));
  expect(one.key).not.toEqual(other.key);
  expect(one.read('hw/sheets/ann.md')).not.toMatch(/seed/i);
});

test('a key is never replaced, nor are sheets', () => {
  const { cwd, call, read } = homework(['ann'], 'fit');
  const again = () => call('homework', 'fit', '--roster', 'class.txt', '--out', 'hw');
  const [key, sheet] = [read('hw/key.json'), read('hw/sheets/ann.md')];
  expect(again()).toMatchObject({ status: 2, stderr: expect.stringContaining('key.json exists') });
  expect(read('hw/key.json')).toBe(key);
  rmSync(`${cwd}/hw/key.json`);
  expect([again().status, read('hw/sheets/ann.md')]).toEqual([2, sheet]);
});

test('no id leads a file out of the folder', () => {
  const { cwd } = homework(['../../out', '../key', '/etc/x'], 'amat');
  expect([readdirSync(cwd), readdirSync(`${cwd}/hw`)]).toEqual([
    ['class.txt', 'hw'],
    ['key.json', 'sheets'],
  ]);
  expect(readdirSync(`${cwd}/hw/sheets`)).toHaveLength(3);
});

test('the machine flags hold for every student', () => {
  const { key } = homework(
    idsOf(10),
    'cache',
    'paging',
    '--l1',
    '128:16:2:fifo',
    '-c',
    'set paging clock',
    '--count',
    '1',
  );
  for (const { problems } of key.students) {
    expect(problems.map(({ statement }) => statement).join()).toMatch(/2-way FIFO cache holds 128 B.*under clock/);
  }
});
