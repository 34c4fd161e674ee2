import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { createStore } from '../../src/cli/launch';
import { whenIdle } from '../../src/dashboard/actions/jobs';
import { openDemo } from '../../src/dashboard/actions/opening';
import { goTo } from '../../src/dashboard/actions/stepping';
import { THEME_NAMES } from '../../src/dashboard/drawing/themes';
import { slide } from '../../src/dashboard/slides/slide';
import { folderWith, memsim } from '../support/files';

const frame = (...args) => memsim(['frame', ...args]).stdout;

test.each([
  ['tour', 12, 80, 24],
  ['tour', 16, 160, 48],
  ['belady', 28, 60, 16],
])("the bundle's stand-ins draw %s at step %i as Ink's own parts do", async (name, step, width, height) => {
  const store = createStore({}, { width, height });
  openDemo(store, name);
  await whenIdle(store);
  goTo(store, step);
  await whenIdle(store);
  expect(frame(name, '--step', `${step}`, '--size', `${width}x${height}`, '--format', 'svg')).toBe(
    slide(store.getSnapshot(), 'svg'),
  );
});

test('the themes differ in colour alone, and NO_COLOR has none', () => {
  const drawn = THEME_NAMES.map((theme) => frame('tour', '--step', '9', '--format', 'ansi', '--theme', theme));
  expect(new Set(drawn).size).toBe(4);
  expect(new Set(drawn.map((text) => text.replace(/.\[[\d;]*m/g, ''))).size).toBe(1);
  const plain = memsim(['frame', 'tour', '--step', '9', '--format', 'ansi'], { env: { NO_COLOR: '1' } }).stdout;
  expect(plain).toBe(drawn[3]);
  expect(plain).not.toMatch(/\[[34]8;/);
});

test.each([
  ['tour', '16', '160x48'],
  ['buddy', '5', '80x24'],
  ['belady', '28', '80x24'],
  ['fits', 'last', '80x24'],
  ['transpose', '2051', '80x24'],
  ['false-sharing', '20', '160x48'],
  ['tags', '6', '160x48'],
  ['clock', '9', '60x16'],
])('--ascii has a stand-in for every sign of %s', (name, step, size) => {
  const [plain, full] = [['--ascii'], []].map((flag) => frame(name, '--step', step, '--size', size, ...flag));
  expect(plain).toMatch(/^[ -~\n]+$/);
  expect([plain.length, plain.split('?').length]).toEqual([full.length, full.split('?').length]);
});

test('--phase stops within a step', () => {
  expect(frame('journey', '--step', '4', '--phase', '2')).toMatch(
    /0 faults.*phase 2 .*▶ The TLB does not have page 4/s,
  );
});

test("escapes, wide characters and markup in a user's text stay text", () => {
  const name = '<b>&\x1b[31m表.mem';
  const cwd = folderWith({
    [name]: '# T\n\n# <script>x</script> & \x1b]0;owned\x07 表格 😀 "q"\n名前 = malloc 300\nbad\x1b[2J\n',
  });
  const draw = (...args) => memsim(['frame', name, '--step', '1', ...args], { cwd }).stdout;
  expect(draw()).toContain('<script>x</script> & ^[]0;owned^G 表格 😀');
  expect(
    draw()
      .split('\n')
      .slice(1, 15)
      .map((row) => stringWidth(row)),
  ).toEqual(Array(14).fill(80));
  expect(draw('--format', 'svg').replace(/<\/?(svg|rect|text|path)\b[^<>]*>|&#\d+;|\n/g, '')).not.toMatch(
    /[<>&\p{Cc}]/u,
  );
  const { stdout, stderr } = memsim(['run', name, '--echo'], { cwd });
  expect((stdout + stderr + draw()).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});
