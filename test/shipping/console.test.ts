import { expect, test } from 'vitest';
import { Terminal } from '../../tools/terminal.js';
import { folderWith } from '../support/files';

/** Makes `writeSync` treat a terminal as a Windows console does: each byte becomes a character. */
const WINDOWS_CONSOLE = `
const fs = require('node:fs');
const { writeSync } = fs;
fs.writeSync = (descriptor, bytes, ...rest) => {
  if (!require('node:tty').isatty(descriptor)) return writeSync(descriptor, bytes, ...rest);
  writeSync(descriptor, Buffer.from(bytes).toString('latin1'));
  return bytes.length;
};`;

test('a dumb terminal gets a plain prompt in place of the dashboard', async () => {
  const terminal = new Terminal([], { name: 'dumb' });
  await terminal.waitFor('>');
  await terminal.press('malloc 100\r', 'Allocated block id=1');
  terminal.send('exit\r');
  expect(await terminal.exited).toMatchObject({ exitCode: 0 });
  expect(terminal.output).not.toContain('\x1b');
});

test('a console that does not read UTF-8 still shows the output and the errors whole', async () => {
  const cwd = folderWith({ 'console.cjs': WINDOWS_CONSOLE, 'größe.mem': 'größe = malloc 8\nfree maß\n' });
  const terminal = new Terminal(['run', 'größe.mem', '--echo'], { cwd, nodeFlags: ['--require', './console.cjs'] });
  await terminal.exited;
  expect(terminal.screen).toContain('> größe = malloc 8');
  expect(terminal.screen).toContain('größe.mem:2:');
});
