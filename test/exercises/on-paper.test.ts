// Each problem is solved here as a student must: from its printed words alone, without the machine.

import { expect, test } from 'vitest';
import { problemsOn } from '../../src/exercises/setter';

const numberAfter = (words, text) => Number(new RegExp(`${words} (0x[\\da-f]+|\\d+)`).exec(text)?.[1] ?? 0);

function expectSolved(topic, solve, fixed = {}) {
  for (const problem of problemsOn(topic, 11, 60, fixed)) {
    expect(
      problem.questions.map(({ value }) => value),
      problem.statement,
    ).toEqual(solve(problem));
  }
}

test('heap', () => {
  expectSolved('heap', ({ statement, questions }) => {
    const [start, header, footer, align, least] = [
      'starts at',
      'header of',
      'footer of',
      'multiple of',
      'at least',
    ].map((words) => numberAfter(words, statement));
    const [a, b, , , d] = questions.map(
      ({ prompt }) => Math.ceil(Math.max(least, numberAfter('malloc', prompt) + header + footer) / align) * align,
    );
    const allocated = (size) => ({ size, header: size + 1 });
    return [
      allocated(a),
      allocated(b),
      start + a + b + header,
      { size: a + b, header: a + b },
      allocated(a + b - d < least ? a + b : d),
    ];
  });
});

test.each([{}, { segmentSpaces: { space: 1024, count: 1, physical: 4096 } }])('segments, with %j fixed', (fixed) => {
  const solve = ({ statement, given, questions }) => {
    const part = numberAfter('parts? of', statement) * (/parts? of \d+ KiB/.test(statement) ? 1024 : 1);
    return questions.map(({ prompt }) => {
      const at = numberAfter('(?:read|write)', prompt);
      const fact = given.find((line) => line.startsWith(`Segment ${Math.floor(at / part)}:`));
      if (!fact || (prompt.startsWith('write') && fact.includes('read-only'))) return null;
      const [base, limit] = [numberAfter('base', fact), numberAfter('limit', fact)];
      const offset = (at % part) - (fact.includes('grows down') ? part : 0);
      return offset >= -limit && offset < limit ? base + offset : null;
    });
  };
  expectSolved('segments', solve, fixed);
});
