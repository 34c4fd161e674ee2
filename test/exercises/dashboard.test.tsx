import { expect, test } from 'vitest';
import { runCommand } from '../../src/dashboard/actions/commands';
import { QuizRun } from '../../src/dashboard/actions/quiz';
import { problemsOn } from '../../src/exercises/setter';
import { TOPIC_NAMES } from '../../src/language/quiz-topics';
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

test('undo into the work typed before it ends the quiz', async () => {
  const screen = await dashboard().type('malloc 100', 'quiz amat', 'undo');
  expect(screen).toContain('used 100 B');
  expect(screen).not.toMatch(/score|answer:/);
});

const flat = (text) => text.replace(/\s+/g, ' ');

test.each(TOPIC_NAMES)('at 80×24, %s shows each whole question, and then its answer and working', async (topic) => {
  const { type, settled, statement, code = [], questions } = quiz(topic, 3);
  await settled();
  for (const { prompt, answer, working } of questions) {
    const asking = flat(await settled());
    for (const text of [statement, ...code, prompt]) expect(asking).toContain(flat(text));
    const told = flat(await type('skip'));
    for (const text of [answer, working()[0]]) expect(told).toContain(text);
    await type('');
  }
  expect(await settled()).toContain(`Score: 0 of ${questions.length} right`);
});

test.each([1, 2, 4, 5, 6, 7, 8, 9])('at 80×24, the C of loops with seed %i is not cut', async (seed) => {
  const { settled, code } = quiz('loops', seed);
  const screen = await settled();
  for (const line of code) expect(screen).toContain(line);
});

test('at 80×24, lookup shows the whole page table, and then the cache with its bytes', async () => {
  const { type, settled, setup, questions } = quiz('lookup');
  const screen = await settled();
  for (const [, page, frame] of setup.join('\n').matchAll(/^map (\d+) (\d+)/gm)) {
    expect(screen).toMatch(new RegExp(` ${page} +(× )?${frame} V`));
  }
  const cache = (await type('skip', '', 'skip', '')).toLowerCase();
  for (const [, bytes] of setup.join('\n').matchAll(/bytes (.*)/g)) expect(cache).toContain(bytes);
  expect(cache).toContain(`the last answer was ${questions[1].answer}`);
});

test('an answer may start as a command does', async () => {
  expect(await quiz('address', 3).type('set 0, tag 11, offset 1')).toContain('score 1/1');
  expect(await quiz('paging', 3).type('8', '', 'pages 2 5 0 1')).toContain('score 2/2');
});
