import { expect, test } from 'vitest';
import { memsim } from '../support/files';

const LESSON = `# Holes & <b>blocks</b>
# What to read first.

# One block.
first = malloc 100

# A second.
#? Where does it go?
second = malloc 200
#= Right after the first.

#? And this one?
malloc 8

# The choices side by side.
compare allocators
`;

const handoutOf = (input, ...flags) => memsim(['handout', '-', '-o', '-', ...flags], { input });
const pictures = (html) => html.match(/<svg.*?<\/svg>/gs) ?? [];
const wordsOf = (html) => html.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');

test('the lesson has its captions, questions and pictures, and the answers stand apart', () => {
  const [lesson, answers] = handoutOf(LESSON).stdout.split('<div id="answers">');
  expect(wordsOf(lesson)).toMatch(
    /What to read first.*One block.*A second.*Question 1. Where does it go\?.*Question 2. And this one\?.*side by side.*best_fit/,
  );
  expect(lesson).not.toContain('Right after the first');
  expect(wordsOf(answers)).toMatch(/Question 1.*Right after the first.*Question 2.*address=0x012c/i);
  expect(pictures(answers)).toHaveLength(2);
});

test('the picture above a question does not give its answer away', () => {
  const [beforeQuestion, , answers] = handoutOf(LESSON).stdout.split('Question 1.');
  expect(wordsOf(pictures(beforeQuestion).at(-1))).toContain('first');
  expect(pictures(beforeQuestion).join()).not.toContain('second');
  expect(pictures(answers)[0]).toContain('second');
});

test("a lesson's markup stays text", () => {
  const { stdout } = handoutOf(LESSON);
  expect(stdout).toContain('<h1>Holes &#38; &#60;b&#62;blocks&#60;/b&#62;</h1>');
});

test('that a command is refused is part of the answer', () => {
  const [lesson, answers] = handoutOf('#? May it be freed?\nfree 7\n').stdout.split('id="answers"');
  expect(lesson).not.toContain('Refused');
  expect(answers).toMatch(/Refused: .*7/);
});

test('a long output is there to its end, and C stands as it was written', () => {
  const { stdout } = handoutOf('```c\nint a[4];\na[3] = 1 < 2;\n```\nwhatif l1.ways=1\nstats\n');
  expect(stdout).toContain('<pre>int a[4];\na[3] = 1 &#60; 2;\nwhatif');
  expect(stdout.match(/Without caches/g)).toHaveLength(2);
});

test('a lesson without commands is refused', () => {
  expect(handoutOf('# Only a title\n')).toMatchObject({ status: 2, stderr: expect.stringContaining('no command') });
});

test('every demo makes a handout with no prompt and no key hints', () => {
  for (const demo of memsim(['demo']).stdout.match(/^\S+/gm)) {
    const { status, stdout, stderr } = memsim(['handout', demo, '-o', '-']);
    expect({ demo, status, stderr }).toEqual({ demo, status: 0, stderr: '' });
    expect(pictures(stdout).length, demo).toBeGreaterThan(0);
    expect(wordsOf(pictures(stdout).join(' ')), demo).not.toMatch(/PgDn|PageDown|Esc |Enter |F1 help|Ctrl-/);
  }
}, 600_000);
