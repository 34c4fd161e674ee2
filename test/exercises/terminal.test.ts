// The quiz in a real pseudo-terminal.

import { expect, onTestFinished, test } from 'vitest';
import { Terminal } from '../../tools/terminal.js';
import { folderWith } from '../support/files';

async function quiz(...args) {
  const cwd = folderWith();
  const terminal = new Terminal(['quiz', ...args], { cwd, env: { XDG_STATE_HOME: cwd } });
  onTestFinished(() => terminal.close());
  await terminal.waitFor('answer:');
  return terminal;
}

test('the binary fields that the quiz prints are a right answer', async () => {
  const terminal = await quiz('address', '--seed', '3');
  const screen = await terminal.press('001011 00 0001\r', /score \d\/1/);
  expect(screen).toMatch(/score 1\/1.*Right: tag 0xb.*tag 001011 · set 00 · offset 0001/s);
});

test('the first answer on paging is followed by its working, and by nothing stray', async () => {
  const terminal = await quiz('paging', '--seed', '3');
  const screen = await terminal.press('7\r', 'Not 7');
  const said = screen.slice(screen.indexOf('? How many')).split('\n').slice(0, -2).join(' ');
  expect(said.replace(/[│╰─╯\s]+/g, ' ').trim()).toBe(
    '? How many faults are there? ! Not 7. The answer is 8. ' +
      'The faults are in brackets: [3] [2] [4] [0] [1] [5] 3 4 1 [2] [0] 2. ' +
      'Filling the frames takes 4 faults, and 4 more evict a page: 4 + 4 = 8.',
  );
  expect(screen).not.toMatch(/Type a command|malloc|PageDown opens/);
  await terminal.press('\r', 'Which pages');
  await terminal.press('0 1 2 5\r', /score 1\/2.*Right/s);
});

test('a lookup opens on the whole page table, though the cache must wait as a tab', async () => {
  const terminal = await quiz('lookup');
  expect(await terminal.waitFor('[3 L1]')).not.toMatch(/\d more/);
});
