import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Keyboard } from '../../src/dashboard/input/keyboard';
import { KEYS } from '../../tools/terminal.js';
import { dashboard } from '../support/dashboard';
import { folderWith, memsim } from '../support/files';

const { left, right, home, end, up, down } = KEYS;
const pasted = (text) => `\x1b[200~${text}\x1b[201~`;

test.each([
  ['arrows', ['ac', left, 'b', right, right, 'd'], 'abcd'],
  ['← at the start', ['c', left, left, left, 'a'], 'ac'],
  ['Home and End', ['b', home, 'a', end, 'c'], 'abc'],
  ['Ctrl-A and Ctrl-E', ['b', '\x01', 'a', '\x05', 'c'], 'abc'],
  ['Backspace, repeated', ['abcd\x7f\x7f\x7fx'], 'ax'],
  ['Delete', ['abc', home, KEYS.delete, 'x'], 'xbc'],
  ['Ctrl-W', ['free the block  ', '\x17', 'x'], 'free the x'],
  ['Ctrl-U', ['abc', left, '\x15', 'x'], 'xc'],
  ['keys with no meaning', ['a\x02\x07\x1bq\x1b[1;5P\x1b[15~b'], 'ab'],
  ['a character of two code units', ['a𝒳b', left, '\x7f'], 'ab'],
  ['Option-Left and Option-Right', ['one two+3', '\x1bb', '\x1bb', 'x', '\x1bf', 'y'], 'one xtwoy+3'],
  ['Ctrl-← and Alt-←', ['one two three', '\x1b[1;5D', '\x1b[1;3D', '\x1b\x1b[D', '\x1b[1;5C', 'x'], 'onex two three'],
  ['Alt-Backspace and Alt-D', ['one two three', '\x1b\x7f', home, '\x1bd', 'x'], 'x two'],
  ['Ctrl-K', ['abc', left, left, '\x0b', 'x'], 'ax'],
  ['arrows over emoji', ['😀😁c', left, left, 'x', left, left, 'y', right, '\x7f'], 'yx😁c'],
  ['history', ['flush\r', 'reset\r', 'draft', up, up, up, down], 'reset'],
  ['history and back to the draft', ['flush\r', 'draft', up, down], 'draft'],
  ['Tab', ['buffer = mal\t8\r', 'fr\tb\t'], 'free buffer'],
])('the command line knows %s, sent singly or at once', async (_, keys, line) => {
  for (const chunks of [keys, [keys.join('')]]) {
    expect((await dashboard().press(...chunks)).split('\n').at(-2).trim()).toBe(`> ${line}`);
  }
});

test('ink-text-input is the only editor: cut off from it, no key types or deletes', async () => {
  const { store, press, screen } = dashboard();
  await press('abc');
  const cutOff = new Keyboard(store, () => {});
  for (const key of [{ name: 'x', text: 'x' }, { name: '😀', text: '😀' }, { name: 'backspace' }])
    await cutOff.press(key);
  expect(screen().split('\n').at(-2).trim()).toBe('> abc');
});

test('the bottom row has the usage, or what Tab found', async () => {
  const { press } = dashboard();
  expect(await press('sca')).toContain('scan ADDR COUNT');
  expect(await press('\x15set allocator b\t')).toContain('best_fit  buddy');
});

test('a long line scrolls to its cursor', async () => {
  const { press } = dashboard();
  expect((await press(`start${'x'.repeat(200)}end`)).split('\n').at(-2)).toMatch(/^ > …x+end/);
  expect((await press(home)).split('\n').at(-2)).toMatch(/^ > startx+$/);
});

test('pasted lines run in order, also while inspecting, and a later one hides no refusal', async () => {
  const screen = await dashboard().press(
    KEYS.escape,
    pasted('# quiet\r\nA = malloc 10\r\n\r\nfree Q\r\n> read\tA\r\nfree'),
  );
  expect(screen).toMatch(/step 2 of 2.*Refused "free Q": No block is named Q.*> free /s);
});

test('a refused line changes nothing, and says why', async () => {
  expect(await dashboard().type('malloc 10', 'fre 1')).toMatch(
    /step 1 of 1.*! Unknown command "fre"; did you mean free\?/s,
  );
});

test('a command asks for what it lacks, and Esc cancels it', async () => {
  const { type, press } = dashboard();
  expect(await type('reinit')).toContain('memory size [1024]?');
  expect(await type('2048', 'buddy', ...Array(7).fill(''))).toContain('buddy 2 KiB');
  expect(await type('malloc')).toContain('size?');
  expect(await press(KEYS.escape)).toMatch(/step 1 of 1.*Cancelled/s);
});

test('long output opens in an overlay that scrolls, and typing closes it', async () => {
  const { type, press } = dashboard();
  expect(await type('stats')).toMatch(/Total memory: 1024.*↓ \d+ more/s);
  expect(await press(down, down)).toMatch(/^(?!.*Total memory).*↑ 2/s);
  expect(await press('m')).toContain('1 Memory');
  expect(await press(KEYS.f1)).toMatch(/╭ Keys.*PageDown +next step/s);
});

test('save writes a script that leads to the same state, and asks before it overwrites', async () => {
  const file = `${folderWith({ 'work.mem': 'precious' })}/work.mem`;
  const { type } = dashboard({ preset: 'mixed' });
  expect(await type('A = malloc 100', 'write A', `save ${file}`)).toContain('Overwrite it?');
  await type('');
  expect(readFileSync(file, 'utf8')).toBe('precious');
  expect(await type(`save ${file}`, 'y')).toContain('Saved 2 steps');
  expect(JSON.parse(memsim(['run', file, '--json']).stdout)).toMatchObject({
    heap: { size: 4096, used: 100 },
    accesses: 2,
  });
});

test.each([
  ['load FOLDER/none', /no such file/],
  ['load FOLDER', /is a folder/],
  ['save FOLDER/none/x', /was not written: there is no such/],
  ['save FOLDER', /was not written: this is a folder/],
  ...(process.platform === 'linux' ? [['save /dev/full', /was not written: the disk is full/]] : []),
  ['demo beladi', /did you mean belady\?/],
  ['goto 9', /no step 9; the steps run from 0 to 1/],
  ['theme pink', /use dark, light, contrast or mono/],
])('%s is refused, and the work stays', async (line, message) => {
  const screen = await dashboard().type('malloc 10', line.replace('FOLDER', folderWith()));
  expect(screen.replace(/\s+/g, ' ')).toMatch(message);
  expect(screen).toContain('step 1 of 1');
});

test('export writes the screen in the format of its name', async () => {
  const folder = folderWith();
  await dashboard().type('A = malloc 100', ...['a.txt', 'a.ansi', 'a.svg'].map((name) => `export ${folder}/${name}`));
  const [text, ansi, svg] = ['a.txt', 'a.ansi', 'a.svg'].map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
  expect(text).toMatch(/^ memsim.*│A███████░/s);
  expect(ansi).toContain('\x1b[38;5;');
  expect(svg).toMatch(/^<svg.*Allocated block id=1.*<\/svg>\n$/s);
});
