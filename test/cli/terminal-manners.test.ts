// The built program among the things around it: a Mac's keys, a clicker, a shell, and terminals that can show little.

import pty from '@lydell/node-pty';
import { expect, onTestFinished, test } from 'vitest';
import { KEYS, MEMSIM, NODE, Terminal } from '../../tools/terminal.js';
import { folderWith } from '../support/files';

function started(args, env = {}) {
  const cwd = folderWith();
  const quiet = { XDG_STATE_HOME: `${cwd}/state`, COLORTERM: '', LC_ALL: 'C.UTF-8', TERM_PROGRAM: '', TMUX: '' };
  const terminal = new Terminal(args, { cwd, env: { ...quiet, ...env }, name: env.TERM });
  onTestFinished(() => terminal.close());
  return terminal;
}

async function opened(args = [], env = {}) {
  const terminal = started(args, env);
  await terminal.waitFor(/memsim.*step/);
  return terminal;
}

test('Option-Left moves by a word, and the letters after it are typed', async () => {
  const terminal = await opened();
  await terminal.press('malloc 1\rmalloc 2\r', 'step 2 of 2');
  await terminal.press('malloc 30\x1bb\x1bbg = \x1bf\x1bf0\r', 'step 3 of 3');
  expect(terminal.screen).toContain('g = malloc 300');
});

test('a clicker alone drives a lesson, whichever keys it sends', async () => {
  const terminal = await opened(['demo', 'tour']);
  await terminal.press(`\x1b[15~${KEYS.right}${KEYS.right}`, 'step 2 of');
  await terminal.press(`.${KEYS.pageDown}b${KEYS.right}bb${KEYS.left}${KEYS.right}${KEYS.right}`, 'step 5 of');
  expect(terminal.screen).toMatch(/^ > *$/m);
});

test.each([
  [{ COLORTERM: 'truecolor' }, /\[38;2;/, /\[38;5;/],
  [{}, /\[38;5;/, /\[38;2;/],
  [{ FORCE_COLOR: '1' }, /\[[39][1-6]m/, /\[38;/],
  [{ NO_COLOR: '1' }, /\[1m/, /\[38;|\[[39][0-7]m/],
  [{ FORCE_COLOR: '0' }, /memsim/, /\[38;|\[[39][0-7]m/],
  [{ LC_ALL: 'en_US.ISO-8859-1' }, /Memory.*-{9}/, /[\x80-\uffff]/],
])('the screen follows %j', async (env, present, absent) => {
  const { output } = await opened([], env);
  expect(output).toMatch(present);
  expect(output).not.toMatch(absent);
});

test('a dumb terminal gets a plain prompt', async () => {
  const terminal = started([], { TERM: 'dumb' });
  await terminal.waitFor('>');
  await terminal.press('malloc 100\r', 'Allocated block id=1');
  expect(terminal.output).not.toContain('\x1b');
});

test('Ctrl-Z gives the shell its screen back, and fg goes on where it was', async () => {
  const cwd = folderWith();
  const env = { ...process.env, PS1: 'shell$ ', XDG_STATE_HOME: `${cwd}/state`, LC_ALL: 'C.UTF-8' };
  const child = pty.spawn('bash', ['--norc', '-i'], { name: 'xterm-256color', cols: 80, rows: 24, cwd, env });
  const terminal = new Terminal([], { child });
  onTestFinished(() => terminal.close());
  await terminal.press(`"${NODE}" "${MEMSIM}"\r`, /memsim.*step 0/);
  await terminal.press('malloc 100\r', 'step 1 of 1');
  await terminal.press('\x1a', /Stopped.*shell\$/s);
  expect(terminal.emulator.buffer.active.type).toBe('normal');
  await terminal.press('fg\r', 'step 1 of 1');
  await terminal.press('malloc 5\r', 'step 2 of 2');
  expect(terminal.emulator.buffer.active.type).toBe('alternate');
  await terminal.press(KEYS.ctrlC, /shell\$ *\n*$/);
});
