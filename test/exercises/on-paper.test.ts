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

test('lookup', () => {
  expectSolved('lookup', ({ statement, given, questions }) => {
    const pageSize = numberAfter('Pages have', statement);
    const listed = (start) =>
      given
        .find((line) => line.startsWith(start))
        .split(': ')[1]
        .split('; ');
    const table = new Map(
      listed('Page table').map((entry) => [numberAfter('page', entry), numberAfter('frame', entry)]),
    );
    const tlb = [0, 1].map((set) =>
      listed(`TLB set ${set}`).map((entry) => (/invalid/.test(entry) ? null : numberAfter('tag', entry))),
    );
    const lines = [0, 1, 2, 3].map((set) => listed(`Cache set ${set}`)[0]);
    const reads = questions.filter((_, index) => index % 3 === 0).map(({ prompt }) => numberAfter('read', prompt));
    return reads.flatMap((at) => {
      const page = Math.floor(at / pageSize);
      const [ways, fault] = [tlb[page % 2], !table.has(page)];
      const way = ways.indexOf(page >> 1);
      ways.splice(way >= 0 ? way : Math.max(0, ways.indexOf(null)), 1);
      ways.push(page >> 1);
      if (fault)
        table.set(
          page,
          [0, 1, 2, 3, 4, 5, 6, 7].find((frame) => ![...table.values()].includes(frame)),
        );
      const physical = table.get(page) * pageSize + (at % pageSize);
      const set = (physical >> 2) % 4;
      const held = numberAfter('tag', lines[set]) === physical >> 4 && /bytes ([\da-f ]+)/.exec(lines[set]);
      if (!held) lines[set] = '';
      const byte = held ? Number.parseInt(held[1].split(' ')[physical % 4], 16) : null;
      return [fault ? 'page fault' : way >= 0 ? 'TLB hit' : 'TLB miss', { physical, fault }, byte];
    });
  });
});

test('coherence', () => {
  expectSolved('coherence', ({ statement, questions }) => {
    let states = Array(Number(statement[0])).fill('I');
    const afterRead = { I: 'I', S: 'S', E: 'S', O: 'O', M: statement.includes('MOESI') ? 'O' : 'S' };
    return questions.map(({ prompt }) => {
      const core = numberAfter('Core', prompt);
      const loaded = statement.includes('ESI') && states.every((state) => state === 'I') ? 'E' : 'S';
      if (prompt.includes('writes')) states = states.map((_, each) => (each === core ? 'M' : 'I'));
      else if (states[core] === 'I') states = states.map((state, each) => (each === core ? loaded : afterRead[state]));
      return states;
    });
  });
});

test.each([{}, { cacheShape: { size: 1024, blockSize: 4, ways: 1 } }])('loops, with %j fixed', (fixed) => {
  const solve = ({ statement, code: [declaration, ...loops] }) => {
    const [blockSize, elementSize] = [numberAfter('blocks of', statement), numberAfter('has', statement)];
    const ways = Number(/(\d)-way/.exec(statement)?.[1] ?? 1);
    const size = numberAfter('holds', statement) * (statement.includes('KiB') ? 1024 : 1);
    const sets = Array.from({ length: size / blockSize / ways }, () => []);
    const shapes = Object.fromEntries(
      [...declaration.matchAll(/(\w)\[(\d+)\](?:\[(\d+)\])?/g)].map(([, name, rows, columns = 1]) => [
        name,
        { rows, columns },
      ]),
    );
    const misses = Object.fromEntries(Object.keys(shapes).map((name) => [name, 0]));
    let accesses = 0;
    function touch(name, row, column = 0) {
      const index = (name === 'y' ? shapes.x.rows * shapes.x.columns : 0) + row * shapes[name].columns + column;
      const block = Math.floor((index * elementSize) / blockSize);
      const held = sets[block % sets.length];
      accesses++;
      if (!held.includes(block)) misses[name]++;
      sets[block % sets.length] = [...held.filter((other) => other !== block), block].slice(-ways);
    }
    const [target, operator, value] = loops.pop().split(/ (\+?=) /);
    const touches = `${operator === '+=' ? target : ''} ${value} ${target}`.match(/[xy](\[.*?\])+/g);
    const body = touches.map((use) => `touch('${use[0]}', ${use.slice(2, -1).replace('][', ', ')});`).join('');
    new Function('touch', `${loops.join('').replaceAll('int ', 'let ')} { ${body} }`)(touch);
    return [...Object.values(misses), (misses.x + (misses.y ?? 0)) / accesses];
  };
  expectSolved('loops', solve, fixed);
});
