import fc from 'fast-check';
import { Box, Text } from 'ink';
import { expect, onTestFinished, test } from 'vitest';
import { Frame } from '../../src/dashboard/chrome/frame';
import { bestTiling } from '../../src/dashboard/layout/best-tiling';
import { screenOf } from '../../src/dashboard/layout/screen';
import { shareOut, total } from '../../src/dashboard/layout/share-out';
import { PANES } from '../../src/dashboard/panes/table';
import { KEYS } from '../../tools/terminal.js';
import { dashboard, pane } from '../support/dashboard';
import { folderWith } from '../support/files';

const shown = (store) => screenOf(store.getSnapshot()).panes.map(({ id }) => id);

async function lesson(text, options) {
  const screen = dashboard(options);
  await screen.type(`load ${folderWith({ 'a.mem': text })}/a.mem`);
  return screen;
}

const CACHE_LESSON = 'cache_init 64 16 1\nread 0\nread 64\nread 0\n';

const between = (min, max) => fc.integer({ min, max });

test('a length is shared out whole, and nobody has more than it wants while another has less', () => {
  const ask = fc
    .tuple(between(1, 9), between(0, 30), between(0, 30), between(1, 4))
    .map(([least, more, most, worth]) => ({ least, wanted: least + more, most: least + more + most, worth }));
  fc.assert(
    fc.property(between(1, 150), fc.array(ask, { minLength: 1, maxLength: 5 }), (length, asks) => {
      const given = shareOut(length, asks);
      expect(given === null).toBe(total(asks.map(({ least }) => least)) > length);
      if (given === null) return;
      expect(total(given)).toBe(length);
      expect(given.every((value, index) => value >= asks[index].least)).toBe(true);
      const isShort = given.some((value, index) => value < asks[index].wanted);
      expect(isShort && given.some((value, index) => value > asks[index].wanted)).toBe(false);
    }),
  );
});

test('the tiles cover the area once, and each pane has its least', () => {
  const claim = fc.record({
    needs: fc.record({
      least: fc.record({ width: between(5, 28), height: between(1, 5) }),
      most: fc.record({ width: between(28, 200), height: between(5, 50) }),
      isBanner: fc.boolean(),
      worth: between(1, 4),
    }),
    copies: between(1, 2),
    isPinned: fc.boolean(),
  });
  fc.assert(
    fc.property(
      fc.array(claim, { minLength: 1, maxLength: 5 }),
      between(60, 200),
      between(7, 50),
      (claims, width, height) => {
        const cells = new Uint8Array(width * height);
        for (const { claim, rect, joinsBelow } of bestTiling(claims, { x: 0, y: 0, width, height }).tiles) {
          expect(rect.width).toBeGreaterThanOrEqual(claim.copies * (claim.needs.least.width + 2));
          expect(rect.height).toBeGreaterThanOrEqual(claim.needs.least.height + (joinsBelow ? 1 : 2));
          for (let y = rect.y; y < rect.y + rect.height; y++)
            for (let x = rect.x; x < rect.x + rect.width; x++) cells[y * width + x]++;
        }
        expect(new Set(cells)).toEqual(new Set([1]));
      },
    ),
  );
});

test('the empty dashboard is the full one', async () => {
  const { store, settled } = dashboard();
  await settled();
  expect(shown(store)).toEqual(['memory', 'free', 'l1', 'l2', 'pages']);
});

test('a pane that the lesson never uses is a tab; its digit brings it back, and sends it away', async () => {
  const { store, screen, press } = await lesson(CACHE_LESSON);
  await press(KEYS.pageDown);
  expect(shown(store)).toEqual(['l1']);
  expect(screen().split('\n')[0]).toMatch(/1 Memory.*2 Free.*5 Pages/);
  expect(await press(KEYS.escape, '5')).toMatch(/╭ 3 L1.*╭ 5 Pages/s);
  await press('5');
  expect(shown(store)).toEqual(['l1']);
});

test('a typed command brings back the pane that it touches, until the lesson goes on', async () => {
  const { store, type, press } = await lesson(CACHE_LESSON);
  await press(KEYS.pageDown);
  await type('A = malloc 100');
  expect(shown(store)).toContain('memory');
  await press(KEYS.pageDown);
  expect(shown(store)).toEqual(['l1']);
});

test('a lesson that sets up paging alone gives the caches no room that the pages need', async () => {
  const { type } = await lesson('init vm pages=8 frames=3\npages 1 2 3 4 1 2 5 1 2 3 4 5\n');
  expect(await type('goto last', 'whatif frames=4')).toMatch(/^╭ 5 Pages.{30}╮╭ what if frames=4.{21}╮$/m);
});

test('panes sends away what typed commands had brought back, until one touches it again', async () => {
  const { type } = dashboard();
  expect(await type('A = malloc 100', 'read A', 'panes l1')).not.toMatch(/[╭├] (1 Memory|4 L2)/);
  expect(await type('malloc 8')).toContain('╭ 1 Memory');
});

test('#panes holds from its command on, and back again', async () => {
  const { store, press } = await lesson('#panes memory l1\nread 0\nread 1\n#panes l2 pages\nread 2\n');
  expect(shown(store)).toEqual(['memory', 'l1']);
  await press(KEYS.pageDown.repeat(3));
  expect(shown(store)).toEqual(['l2', 'pages']);
  await press(KEYS.pageUp);
  expect(shown(store)).toEqual(['memory', 'l1']);
});

test('a new pane is ordinary Ink and one line in the table', async () => {
  const cyclesPane = {
    id: 'cycles',
    title: 'Cycles',
    matters: ({ runs }) => runs.some(({ cycles }) => cycles > 0),
    needs: () => ({ least: { width: 20, height: 3 }, most: { width: 20, height: 3 } }),
    View: ({ scene, slot }) => (
      <Frame slot={slot} title="Cycles">
        <Box width={14} overflow="hidden">
          <Text color="red">the machine is at step {scene.moment.number}</Text>
        </Box>
      </Frame>
    ),
  };
  PANES.push(cyclesPane);
  onTestFinished(() => void PANES.pop());
  const { press, ink } = await lesson(CACHE_LESSON);
  expect(pane(await press(KEYS.pageDown.repeat(2)), 'Cycles')).toMatch(/│the machine is *│\n│ ?at step 2 *│/);
  expect(ink.lastFrame()).toContain('\x1b[31mthe machine is');
});
