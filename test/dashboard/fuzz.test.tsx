import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { createStore } from '../../src/cli/launch';
import { runCommand } from '../../src/dashboard/actions/commands';
import { focusPane, moveCursor, startInspecting, toggleZoom } from '../../src/dashboard/actions/inspecting';
import { attempt, whenIdle } from '../../src/dashboard/actions/jobs';
import { phaseCount, showPhase } from '../../src/dashboard/actions/stepping';
import { BINDINGS } from '../../src/dashboard/input/keymap';
import { panesOf } from '../../src/dashboard/panes/table';
import { slide } from '../../src/dashboard/slides/slide';
import { dashboard } from '../support/dashboard';
import { anyLine, someOf } from '../support/whole-language';

const RUNS = Math.ceil(fc.readConfigureGlobal().numRuns / 12);

function expectWhole(screen, { width, height }) {
  const rows = screen.split('\n');
  expect(rows.length, screen).toBe(height);
  expect(rows.filter((row) => stringWidth(row) > width || /NaN|undefined|Infinity|\p{Cc}/u.test(row))).toEqual([]);
  // A row that starts with a border ends with one, in the last column.
  const boxed = rows.map((row) => row.trimEnd()).filter((row) => /^[│╭╰├]/.test(row));
  expect(
    boxed.filter((row) => stringWidth(row) !== width || !/[│╮╯┤]$/.test(row)),
    screen,
  ).toEqual([]);
}

const size = (widest) =>
  fc.record({ width: fc.integer({ min: 60, max: widest }), height: fc.integer({ min: 16, max: 50 }) });

test('random keys, pastes and resizes always leave a whole screen', async () => {
  const key = fc
    .constantFrom(...BINDINGS.flatMap(({ keys }) => keys).filter((name) => name !== 'a'))
    .map((name) => ({ name, text: name.length === 1 ? name : undefined }));
  const line = fc.oneof(
    anyLine,
    fc.constantFrom(
      'demo buddy',
      'demo tlb',
      'demo',
      'reinit',
      'demo msi',
      'demo belady',
      'whatif lru',
      'panes all',
      '/miss',
      'dump cache',
      'help',
      'undo',
      'compare caches',
      'sweep ways 1..4',
      '表 = malloc 9',
    ),
  );
  const event = fc.oneof(
    { weight: 10, arbitrary: key },
    { weight: 4, arbitrary: line.map((text) => ({ name: 'paste', text: `${text}\n` })) },
    fc.string({ unit: fc.constantFrom(...'a 表😀é\u0301\x1b[\t\n\u202e') }).map((text) => ({ name: 'paste', text })),
    size(100),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 50, maxLength: 50 }), async (events) => {
      const { store, keyboard, settled, ink } = dashboard();
      for (const each of events) {
        if ('width' in each) store.dispatch({ type: 'resized', size: each });
        else await keyboard.press(each);
        expectWhole(await settled(), store.view.size);
      }
      ink.unmount();
    }),
    { numRuns: RUNS, endOnFailure: true },
  );
});

test('every pane can be drawn, zoomed and walked through, for any machine, phase and size', async () => {
  const move = fc.constantFrom(
    { down: 1, right: 0 },
    { down: -1, right: 0 },
    { down: 0, right: 1 },
    { down: 0, right: -1 },
  );
  await fc.assert(
    fc.asyncProperty(
      someOf(anyLine, 30),
      fc.oneof(fc.constant({ width: 80, height: 24 }), size(170)),
      fc.nat(14),
      fc.array(move),
      async (lines, room, phase, moves) => {
        const store = createStore({}, room);
        const check = () => expectWhole(slide(store.getSnapshot(), 'text').slice(0, -1), room);
        for (const line of lines) {
          attempt(store, () => runCommand(store, line));
          await whenIdle(store);
        }
        check();
        if (phase < phaseCount(store)) showPhase(store, phase);
        await whenIdle(store);
        startInspecting(store);
        for (const pane of panesOf(store.scene.machine)) {
          focusPane(store, pane);
          for (const each of moves) moveCursor(store, each);
          check();
          toggleZoom(store);
          check();
          toggleZoom(store);
        }
      },
    ),
    { numRuns: 2 * RUNS, endOnFailure: true },
  );
});
