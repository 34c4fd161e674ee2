import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { judge } from '../../src/exercises/answers/forms';
import { problemsOn } from '../../src/exercises/setter';
import { asMarkdown } from '../../src/exercises/worksheet';
import { written } from '../../src/exercises/written';
import { TOPIC_NAMES } from '../../src/language/quiz-topics';
import { after, storyOf } from '../support/machine';

const FIRST_TOPICS = ['fit', 'buddy', 'address', 'cache', 'amat', 'translate', 'paging'];
const WORTHWHILE = ['line-evicted', 'page-evicted', 'holes-merged', 'buddies-merged', 'allocation-failed'];

test.each(FIRST_TOPICS)('each problem on %s holds an eviction, a merge or a failure', (topic) => {
  for (const { setup, questions } of problemsOn(topic, 3, 20)) {
    const machine = after(...setup);
    const events = questions.flatMap(({ commands }) => commands).flatMap((line) => storyOf(machine, line).events);
    expect(events.some(({ type }) => WORTHWHILE.includes(type))).toBe(true);
  }
});

describe.each(TOPIC_NAMES)('%s', (topic) => {
  const problems = problemsOn(topic, 3, 20);

  test('its own answer is right, and nonsense is no answer', () => {
    for (const question of problems.flatMap(({ questions }) => questions)) {
      const { answer } = question;
      expect([answer, judge(question, answer), judge(question, 'what')]).toEqual([answer, true, null]);
    }
  });

  test('a worksheet has answers only when asked', () => {
    const sheet = (withAnswers) =>
      asMarkdown({ topic, seed: 3, problems: problems.map(written) }, withAnswers).join('\n');
    expect(sheet(false)).not.toContain('**');
    expect(sheet(true)).toContain('### Answers to problem 20');
    expect(sheet(true)).not.toMatch(/undefined|NaN/);
  });
});

test('a seed sets the same problems in every release', () => {
  function digest(topics) {
    const problems = topics.flatMap((topic) => problemsOn(topic, 1, 3));
    const work = problems.map(({ setup, questions }) => [setup, questions.map(({ commands }) => commands)]);
    return createHash('sha1').update(JSON.stringify(work)).digest('hex').slice(0, 12);
  }
  expect(digest(FIRST_TOPICS)).toBe('63e5ba10bf6d');
  expect(digest(['heap', 'segments', 'lookup', 'loops', 'coherence'])).toMatchInlineSnapshot(`"1b59d70e246d"`);
  expect(problemsOn('fit', 2, 1)[0].setup).not.toEqual(problemsOn('fit', 1, 1)[0].setup);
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

test('a paging solution has the grid, and its marks are the faults', () => {
  const problems = problemsOn('paging', 3, 1).map(written);
  const sheet = asMarkdown({ topic: 'paging', seed: 3, problems }, true);
  expect(sheet).toContain('| frame 1 | · | 2 | 2 | 2 | 2 | 5 | 5 | 5 | 5 | 5 | 5 | 5 |');
  expect(sheet).toContain('| fault   | F | F | F | F | F | F |   |   |   | F | F |   |');
});

test.each([
  ['fit', /\bid\b|L1|cache|[bB]lock \d/],
  ['buddy', /\bid\b|L1|cache|[bB]lock \d/],
  ['address', /L2|cycle|hit|miss|heap/],
  ['cache', /L2|cycle|heap/],
  ['translate', /L1|L2|TLB|cycle|cache/],
  ['heap', /\bid\b|L1|cache/],
  ['segments', /L1|cache|cycle|page/],
  ['lookup', /L2|cycle|heap/],
  ['loops', /L2|cycle|heap/],
  ['coherence', /L2|cycle|sharing/],
  ['paging', /L1|L2|TLB|cycle|cache|0x/],
])('the working of %s speaks only of what the problem mentions', (topic, unmentioned) => {
  const working = problemsOn(topic, 2, 20).flatMap(({ questions }) => questions.flatMap((each) => each.working()));
  expect(working.filter((line) => unmentioned.test(line))).toEqual([]);
});
