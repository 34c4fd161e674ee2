import { expect, test } from 'vitest';
import { runCommand } from '../../src/dashboard/actions/commands';
import { QuizRun } from '../../src/dashboard/actions/quiz';
import { problemsOn } from '../../src/exercises/setter';
import { KEYS } from '../../tools/terminal.js';
import { dashboard } from '../support/dashboard';

function quiz(topic, seed = 1) {
  const board = dashboard();
  const problems = problemsOn(topic, seed, 1);
  new QuizRun(board.store, topic, problems, runCommand).start();
  return { ...board, ...problems[0] };
}

test('a quiz keeps the score, plays each step, and shows no later one', async () => {
  const { type, press, settled, questions } = quiz('fit');
  const [first, second] = questions;
  expect(await settled()).toContain(`? ${first.prompt}`);
  expect(await press(KEYS.pageDown, KEYS.escape, 'G', 'i')).not.toContain('Allocated');
  expect(await type('what')).toContain('give an address, or fails');
  expect(await type('malloc 5')).toMatch(/score 0\/0.*answer, or skip/s);
  expect(await type(`${first.value ?? 'fails'}`)).toMatch(/score 1\/1.*Right/s);
  expect(await type('', '3')).toContain(`Not 3. The answer is ${second.answer}`);
  expect(await type('', 'skip', '', 'skip', '')).toContain('Score: 1 of 4 right');
});

test('a bare "miss" is half an answer', async () => {
  const { type } = quiz('cache');
  expect(await type('m')).toMatch(/score 0\/0.*A miss of which kind/s);
  expect(await type('compulsory')).toContain('score 1/1');
});

test('an answer may start as a command does', async () => {
  expect(await quiz('address', 3).type('set 0, tag 11, offset 1')).toContain('score 1/1');
  expect(await quiz('paging', 3).type('8', '', 'pages 2 5 0 1')).toContain('score 2/2');
});
