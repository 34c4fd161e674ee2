// A start is as short as the code that it reads is small, so these count bytes and not time.

import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { root } from '../../tools/install.js';
import { Terminal } from '../../tools/terminal.js';
import { folderWith, memsim } from '../support/files';

const FILES = {
  'short.mem': 'A = malloc 100\nread A\nfree A\nfree A\nstats\n',
  'tell.cjs':
    "process.on('exit', () => console.log('READ', Object.keys(require.cache).map((path) => require('path').basename(path)).sort().join()));",
};
const nodeFlags = ['--require', './tell.cjs'];
const filesRead = (output) =>
  /READ (\S+)/
    .exec(output)[1]
    .split(',')
    .filter((name) => !/^(tell|memsim)\./.test(name));

test('a short run reads neither Ink, the grammar, the C compiler, paging nor the studies', () => {
  const read = filesRead(memsim(['run', 'short.mem'], { cwd: folderWith(FILES), nodeFlags }).stdout);
  expect(read).toEqual(['headless-shared.js', 'headless.js']);
  expect(read.reduce((sum, name) => sum + statSync(`${root}dist/${name}`).size, 0)).toBeLessThan(250_000);
});

test('nor does the first frame read what only programs, paging, studies and the quiz need', async () => {
  const cwd = folderWith(FILES);
  const terminal = new Terminal([], { cwd, nodeFlags, env: { XDG_STATE_HOME: cwd } });
  await terminal.waitFor('PgDn');
  terminal.send('\x03');
  await terminal.exited;
  expect(filesRead(terminal.output)).toEqual(['dashboard-shared.js', 'dashboard.js']);
});

test.each([[[]], [['--json']], [['--quiet']]])('run FILE %j does what it does by way of the grammar', (flags) => {
  const options = { cwd: folderWith(FILES), input: FILES['short.mem'] };
  for (const file of ['short.mem', '-', 'gone.mem'])
    expect(memsim(['run', file, ...flags], options)).toEqual(memsim(['run', ...flags, '--', file], options));
});

test('so does memsim FILE', () => {
  const options = { cwd: folderWith(FILES) };
  for (const file of ['short.mem', 'gone.mem']) expect(memsim([file], options)).toEqual(memsim(['--', file], options));
});
