import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { problemsOn, TOPIC_NAMES } from '../../src/exercises/topics';
import { asMarkdown } from '../../src/exercises/worksheet';
import { after, storyOf } from '../support/machine';

const WORTHWHILE = ['line-evicted', 'page-evicted', 'holes-merged', 'buddies-merged', 'allocation-failed'];

describe.each(TOPIC_NAMES)('%s', (topic) => {
  const problems = problemsOn(topic, 3, 20);

  test('each problem holds an eviction, a merge or a failure', () => {
    for (const { setup, questions } of problems) {
      const machine = after(...setup);
      const events = questions.flatMap(({ commands }) => commands).flatMap((line) => storyOf(machine, line).events);
      expect(events.some(({ type }) => WORTHWHILE.includes(type))).toBe(true);
    }
  });

  test('its own answer is right, and nonsense is no answer', () => {
    for (const { judge, answer } of problems.flatMap(({ questions }) => questions)) {
      expect([answer, judge(answer), judge('what')]).toEqual([answer, true, null]);
    }
  });

  test('a worksheet has answers only when asked', () => {
    const sheet = (withAnswers) => asMarkdown({ topic, seed: 3, problems }, withAnswers).join('\n');
    expect(sheet(false)).not.toContain('**');
    expect(sheet(true)).toContain('### Answers to problem 20');
    expect(sheet(true)).not.toMatch(/undefined|NaN/);
  });
});

test('a seed sets the same problems in every release', () => {
  const work = TOPIC_NAMES.flatMap((topic) => problemsOn(topic, 1, 3)).map(({ setup, questions }) => [
    setup,
    questions.map(({ commands }) => commands),
  ]);
  expect(createHash('sha1').update(JSON.stringify(work)).digest('hex').slice(0, 12)).toMatchInlineSnapshot(
    `"63e5ba10bf6d"`,
  );
  expect(problemsOn('fit', 2, 1)[0].setup).not.toEqual(problemsOn('fit', 1, 1)[0].setup);
});

test('answers are read leniently, and wrong ones are wrong', () => {
  const placed = problemsOn('fit', 1, 1)[0].questions.find(({ value }) => value !== null);
  expect(
    [`${placed.value}`, `0x${placed.value.toString(16)}`, `at ${placed.value}`, `${placed.value + 1}`, 'fails'].map(
      placed.judge,
    ),
  ).toEqual([true, true, true, false, false]);
  const [{ value, judge }] = problemsOn('address', 1, 1)[0].questions;
  expect(judge(`offset=${value.offset}, set ${value.set}, tag: 0b${value.tag.toString(2)}`)).toBe(true);
  const outcomes = problemsOn('cache', 1, 1)[0].questions;
  const judgeOf = (outcome) => outcomes.find(({ value }) => value === outcome).judge;
  expect(['h', 'HIT', 'miss', 'conflict'].map(judgeOf('hit'))).toEqual([true, true, false, false]);
  expect(['cold', 'miss, compulsory', 'miss', 'h'].map(judgeOf('compulsory'))).toEqual([true, true, null, false]);
});

test('the average access time can be worked out from the statement alone', () => {
  for (const { statement, setup, questions } of problemsOn('amat', 5, 30)) {
    const [l1, l2, memory, , first, second] = statement.replace(/L\d/g, '').match(/\d+/g).map(Number);
    expect(questions[1].value).toBeCloseTo(l1 + (first / 100) * (l2 + (second / 100) * memory));
    expect(report(after(...setup, ...questions[1].commands)).averageCycles).toBe(questions[1].value);
  }
});

test('a sheet repeats no problem', () => {
  expect(new Set(problemsOn('amat', 9, 40).map(({ statement }) => statement)).size).toBe(40);
});
