import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createStore } from '../../src/cli/launch';
import { runCommand } from '../../src/dashboard/actions/commands';
import { attempt, whenIdle } from '../../src/dashboard/actions/jobs';
import { drawArrows } from '../../src/dashboard/drawing/arrows';
import { slide } from '../../src/dashboard/slides/slide';
import { addressSpaceCommand } from '../support/commands-paging';
import { dashboard, pane } from '../support/dashboard';

async function zoomed(lines, title = 'Pages') {
  const { type, press } = dashboard();
  await type(...lines);
  return pane(await press('\x1b', '5', 'z'), title);
}

/** The rows without the grid's rules, with single blanks. */
const rowsOf = (text) =>
  text.split('\n').map((row) =>
    row
      .replace(/[│┌┬┐├┼┤└┴┘─]/g, ' ')
      .replace(/ +/g, ' ')
      .trim(),
  );

describe('the grid', () => {
  test('has a column for each reference, and the clock hand', async () => {
    const rows = rowsOf(await zoomed(['init vm frames=3 clock tlb=0', 'pages 2 3 2 1 5 2']));
    for (const row of [
      'frame page bits ref 2 3 2 1 5 2',
      '0 5 R 2 2 2 2 5 5',
      '▶ 1 2 R · 3 3 3 3 2',
      '2 1 × ← hand · · · 1 1 1',
    ]) {
      expect(rows).toContain(row);
    }
  });

  test('marks faults, copies and forbidden references, and keeps its past when a page is mapped', async () => {
    const { type, press } = dashboard();
    await type('init vm frames=3 tlb=0', 'pages 1 2', 'map 2 2', 'protect 3 none', 'fork', 'pages 3 1w');
    const rows = rowsOf(pane(await press('\x1b', '5', 'z', 'v', 'v'), 'Pages'));
    expect(rows).toContain('fault F F P C');
    expect(rows).toContain('▶ 1 1:1 R D · 1:2 · 1:1');
  });

  test('draws the window and the working set', async () => {
    expect(await zoomed(['init vm tlb=0 frames=4 window=3', 'pages 5 1 2 1'])).toMatch(
      /└─+┘.*last 3: \{1, 2\}.*size +1 +2 +3 +2/s,
    );
  });

  test('shows the ages', async () => {
    expect(await zoomed(['init vm aging tick=2', 'pages 1 2 1 1'])).toMatch(/11000000.*\n.*01000000/);
  });
});

test('the address is split as the levels read it, above the tables', async () => {
  expect(await zoomed(['init vm levels=2', 'read 0x2c5'])).toMatch(
    /0x2c5 = 10 11 000101 +page 11, offset 5.*0x005 = +000 000101.*level 1, 32 B.*▶ level 2, 32 B.*▶2: table.*▶3: frame 0/s,
  );
});

test('a TLB with sets shows tags, and invalid entries', async () => {
  const text = await zoomed(['init vm tlb=4 tlb-ways=2', 'tlb 5 3', 'tlb 2 invalid', 'read 0x141']);
  expect(text).toMatch(/0x141 = 010 1 000001 +page 5 \(TLB tag 0x2, set 1\).* 0 +0x1 inval.*▶ 1 +0x2 +3/s);
});

test('a table too long for the pane lists the valid pages', async () => {
  const screen = await dashboard().type('init vm pages=1024 page=64', 'pages 3 500 1000');
  expect(pane(screen, 'Pages')).toMatch(/ 3 +0 V.* 500 +1 V.*1000 +2 V.*1021 unused/s);
});

test('pages, frames and TLB entries name their owners', async () => {
  const text = await zoomed([
    'init vm pages=4 frames=2 page=64',
    'A = malloc 64',
    'B = malloc 8',
    'C = malloc 8',
    'read C',
  ]);
  expect(text.match(/C&/g)).toHaveLength(3);
  expect(text).toMatch(/ 0 +· A /);
});

test('a fork has arrows from both processes to a shared frame', async () => {
  const text = await zoomed(['init vm pages=2 frames=3 page=64', 'A = malloc 64', 'read A', 'fork']);
  expect(text).toMatch(/0 A +cow +0 ─+▶ frame 0 A shared ◀─+ +0 A +cow/);
});

test('a fault names the step that evicted its page and for whom, also after going back', async () => {
  const { type } = dashboard();
  const lines = ['init vm frames=1 page=64', 'A = malloc 64', 'B = malloc 64', 'read A', 'read B+8', 'read A'];
  expect(await type(...lines)).toContain('Step 5 evicted it, for page 1 (B+8).');
  expect(await type('goto 1', 'goto 6')).toContain('Step 5 evicted it, for page 1 (B+8).');
});

test('a count made under two policies says so', async () => {
  expect(await zoomed(['init vm', 'pages 1', 'set paging clock', 'set paging lru'])).toContain('fifo→lru');
});

test('segments are drawn in both spaces, with the address in each', async () => {
  const text = await zoomed(['set radix dec', 'init segments 1K 2 1K', 'segment 1 100 200', 'read 1:40'], 'Segments');
  expect(text).toMatch(/▶ +1 +100 +200 rw/);
  for (const part of [/552▶/, /◀ *140/, /▶█+ segment 1/, /not valid/]) expect(text).toMatch(part);
});

test('an arrow leaves its row before another arrives on it', () => {
  const arrows = [0, 1].map((from) => ({ from, to: from + 1, role: 'text' }));
  const rows = drawArrows(arrows, 6, 3).map((row) => row.map(({ text }) => text).join(''));
  expect(rows).toEqual(['──┐   ', '─┐└──▶', ' └───▶']);
});

test('every picture can be drawn for any state and size', async () => {
  const size = fc.record({ width: fc.integer({ min: 60, max: 200 }), height: fc.integer({ min: 16, max: 60 }) });
  await fc.assert(
    fc.asyncProperty(
      fc.array(addressSpaceCommand, { minLength: 12, maxLength: 12 }),
      size,
      fc.nat(5),
      fc.boolean(),
      async (lines, room, mode, isZoomed) => {
        const store = createStore({}, room);
        store.dispatch({ type: 'pane-mode', pane: 'pages', mode });
        for (const line of ['init vm pages=8 frames=3', ...(isZoomed ? ['panes pages segments'] : []), ...lines]) {
          attempt(store, () => runCommand(store, line));
          await whenIdle(store);
          expect(slide(store.getSnapshot(), 'text')).not.toMatch(/NaN|undefined|Infinity/);
        }
      },
    ),
    { numRuns: 15 },
  );
});

test('with room, each resident page has an arrow that ends on its frame', async () => {
  const { type, press } = dashboard({ width: 100, height: 48 });
  await type('init vm pages=4 frames=2 tlb=0', 'pages 3 0 2');
  const rows = pane(await press('\x1b', '5', 'z'), 'Pages').split('\n');
  const [virtual, physical] = ['virtual +░* *page 0', 'physical +page'].map((label) =>
    rows.findIndex((row) => new RegExp(label).test(row)),
  );
  expect(rows[virtual]).toMatch(/page 0 +░+ +page 2 +░+ evicted ░+/);
  function frameReachedFrom(page) {
    let column = rows[virtual].indexOf(page) + 3;
    for (let row = virtual + 2; rows[row][column] !== '▼' && row < physical; row++) {
      if (rows[row][column] === '└') column = rows[row].indexOf('┐', column);
      else if (rows[row][column] === '┘') column = rows[row].lastIndexOf('┌', column);
    }
    return rows[physical].slice(column - 5, column + 5).trim();
  }
  expect(['page 0', 'page 2'].map(frameReachedFrom)).toEqual(['page 0', 'page 2']);
});
