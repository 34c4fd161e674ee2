// Nothing lost and nothing frozen, in a real pseudo-terminal.

import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../../tools/install.js';
import { KEYS, Terminal } from '../../tools/terminal.js';
import { folderWith, memsim } from '../support/files';

async function opened(args = [], { cwd = folderWith(), shows = /memsim.*step/, ...options } = {}) {
  const terminal = new Terminal(args, { cwd, env: { XDG_STATE_HOME: `${cwd}/state`, CI: 'true' }, ...options });
  onTestFinished(() => terminal.close());
  await terminal.waitFor(shows);
  return terminal;
}

async function quit(terminal) {
  terminal.send('exit\r');
  expect((await terminal.exited).exitCode).toBe(0);
}

const LESSON = '# A lesson\n\n# First.\nA = malloc 10 # a remark\n\n#? And now?\nB = malloc 20\nexpect heap.used 30\n';
const BELADY = 'init vm pages=8 frames=3\npages 1 2 3 4 1 2 5 1 2 3 4 5\ninit vm pages=8 frames=4\n';
const PROGRESS = /\d+%|\d steps/;

describe('studies', () => {
  test('compare uses the last run that did any work, and Enter opens a row as the twin', async () => {
    const terminal = await opened(['l.mem'], { cwd: folderWith({ 'l.mem': BELADY }) });
    expect(await terminal.press('goto last\rcompare paging\r', 'steps 2 to 13')).toMatch(/fifo +9 .*opt +7\*/s);
    await terminal.press(`${KEYS.down}${KEYS.down}\r`, 'What if paging=lru');
    await terminal.press('goto 13\rexpect whatif.vm.faults 10\r', 'That holds');
  });

  test('Enter opens a point of a sweep as the twin', async () => {
    const terminal = await opened(['l.mem'], { cwd: folderWith({ 'l.mem': BELADY }) });
    await terminal.press('goto 13\rsweep frames 3..5\r', "Belady's anomaly");
    await terminal.press(`${KEYS.down}${KEYS.down}\r`, 'What if frames=4: so far 10 faults against 9');
  });

  test('a refused line of the lesson stays refused in compare', async () => {
    const cwd = folderWith({ 'l.mem': 'A = malloc 100\nset min-block 64\nreset\nB = malloc 10\n' });
    const terminal = await opened(['l.mem'], { cwd });
    await terminal.press('goto last\rcompare allocators\r', /first_fit +0\* +0.0%\* +0\* +10\*/);
  });
});

test('export refuses a format that it cannot write, and writes text under any other name', async () => {
  const cwd = folderWith();
  const terminal = await opened([], { cwd });
  await terminal.press('export x.PNG\r', 'export cannot write .PNG; use .svg');
  await terminal.press('export x.log\r', 'Wrote the screen');
  expect([existsSync(`${cwd}/x.PNG`), readFileSync(`${cwd}/x.log`, 'utf8')]).toEqual([
    false,
    expect.stringMatching(/^ memsim/),
  ]);
});

test('a script that overrides a flag says so', async () => {
  const cwd = folderWith({ 'l.mem': 'read 0\ninit cache l1 64 16 1\n' });
  await opened(['l.mem', '--l1', '64:16:2'], { cwd, shows: 'Line 2 overrides what the flags set for the caches' });
  expect(memsim(['run', 'l.mem', '--l1', '64:16:2'], { cwd }).stderr).toMatch(/^l.mem:2: warning: This line overrides/);
  expect(memsim(['run', 'l.mem', '--l1', '64:16:1'], { cwd }).stderr).toBe('');
});

describe('save over the open lesson', () => {
  test('cuts nothing, under any name for the file', async () => {
    const cwd = folderWith({ 'l.mem': LESSON });
    const terminal = await opened(['l.mem'], { cwd });
    await terminal.press(`${KEYS.pageDown}save ./l.mem\r`, 'holds all its steps already');
    await terminal.press('malloc 5\rsave l.mem\r', 'this detour would cut it short');
    await terminal.press('export l.mem\r', 'export the screen under another name');
    expect(readFileSync(`${cwd}/l.mem`, 'utf8')).toBe(LESSON);
  });

  test('adds what was typed after its end, before its exit', async () => {
    const cwd = folderWith({ 'l.mem': `${LESSON}exit\nnotes\n` });
    const terminal = await opened(['l.mem'], { cwd });
    await terminal.press('goto last\rfree A\rgoto 1\rsave l.mem\r', 'Overwrite it?');
    await terminal.press('y\r', 'Reloaded l.mem');
    expect(readFileSync(`${cwd}/l.mem`, 'utf8')).toBe(`${LESSON}\nfree A\nexit\nnotes\n`);
  });
});

test('undo brings back the steps that a command replaced, and --resume remembers that', async () => {
  const cwd = folderWith();
  const terminal = await opened([], { cwd });
  await terminal.press('malloc 10\rmalloc 20\rmalloc 30\rgoto 0\rmalloc 7\r', 'That replaced 3 later steps');
  await terminal.press('undo\r', /step 0 of 3.*Brought back 3 steps/s);
  await quit(terminal);
  await (await opened(['--resume'], { cwd })).press('goto last\r', 'used 60 B');
});

describe('--resume', () => {
  test('opens the new text of a script that has changed, and says so', async () => {
    const cwd = folderWith({ 'l.mem': LESSON });
    const terminal = await opened(['l.mem'], { cwd });
    await terminal.press(KEYS.pageDown, 'step 1 of');
    await quit(terminal);
    writeFileSync(`${cwd}/l.mem`, LESSON.replace('10 #', '77 #'));
    await opened(['--resume'], { cwd, shows: /used 77 B.*l.mem has changed since/s });
  });

  test('keeps the old text under typed steps, and says so', async () => {
    const cwd = folderWith({ 'l.mem': LESSON });
    const terminal = await opened(['l.mem'], { cwd });
    await terminal.press(`${KEYS.pageDown}malloc 5\r`, 'used 15 B');
    await quit(terminal);
    writeFileSync(`${cwd}/l.mem`, 'malloc 1\n');
    await opened(['--resume'], { cwd, shows: /used 15 B.*The file has changed since/s });
  });

  test('keeps the theme and the twin', async () => {
    const cwd = folderWith();
    const terminal = await opened([], { cwd });
    await terminal.press('theme light\rmalloc 100\rwhatif buddy\rexport before.svg\r', 'Wrote the screen');
    await quit(terminal);
    await (await opened(['--resume'], { cwd })).press('export after.svg\r', 'Wrote the screen');
    expect(readFileSync(`${cwd}/after.svg`, 'utf8')).toBe(readFileSync(`${cwd}/before.svg`, 'utf8'));
  });

  test('opens a journal of the first release, and reaches the state of the script that it saved', async () => {
    const cwd = folderWith();
    mkdirSync(`${cwd}/state/memsim`, { recursive: true });
    copyFileSync(`${root}test/cli/kept/journal-1.jsonl`, `${cwd}/state/memsim/journal-1-99999999.jsonl`);
    await (await opened(['--resume'], { cwd, shows: 'Resumed' })).press('save now.mem\r', 'Saved');
    const [then, now] = [`${root}test/cli/kept/saved-1.mem`, 'now.mem'].map((file) =>
      memsim(['run', file, '--json'], { cwd }),
    );
    expect(JSON.parse(now.stdout)).toEqual(JSON.parse(then.stdout));
    expect(JSON.parse(then.stdout)).toMatchObject(
      JSON.parse(readFileSync(`${root}test/cli/kept/report-1.json`, 'utf8')),
    );
  });
});

describe('long work shows its progress, and Ctrl-C stops it with nothing changed', () => {
  const FOREVER = 'int a[4];\nfor (long i = 0; ; i++) a[i & 3]++;\n';
  const SLOW = 'preset desktop\nread 0 600M\nread 0 600M\nread 0 600M\n';
  const files = { 'slow.mem': SLOW, 'forever.c': FOREVER, 'long.mem': 'read 0\n'.repeat(999_000) };

  test.each([
    'read 0 600M',
    'scan 0 900000 4160',
    'load slow.mem',
    'load long.mem',
    'compare caches slow.mem',
    'sweep size 1K..64K forever.c',
    'program forever.c',
  ])('%s', async (command) => {
    const terminal = await opened(['--preset', 'desktop'], { cwd: folderWith(files) });
    await terminal.press('read 64\r', 'step 1 of 1');
    await terminal.press(`${command}\r`, new RegExp(`(${PROGRESS.source}).*Ctrl-C cancel`));
    expect(await terminal.press(KEYS.ctrlC, 'nothing has changed')).toContain('step 1 of 1');
    await terminal.press('expect accesses 1\r', 'That holds');
  });

  test('a lesson that is opened from the command line', async () => {
    const terminal = await opened(['slow.mem'], { cwd: folderWith(files), shows: 'Ctrl-C cancels' });
    await terminal.press(KEYS.ctrlC, 'Cancelled opening slow.mem');
    await terminal.press('malloc 8\r', 'step 1 of 1');
  });
});

test('999,000 mallocs fit a heap of 256 MB', { timeout: 240_000 }, async () => {
  const cwd = folderWith({ 'm.mem': `init memory 1G\n${'malloc 16\n'.repeat(999_000)}` });
  const terminal = await opened(['m.mem'], { cwd, nodeFlags: ['--max-old-space-size=256'] });
  await terminal.waitFor('step 0 of 999,001', 200_000);
  terminal.send('goto last\r');
  await terminal.waitFor('step 999,001 of', 200_000);
  await terminal.press(KEYS.pageUp, 'step 999,000 of');
  await quit(terminal);
});

test('work that would fill the heap is stopped in time, with the way out', async () => {
  const names = Array.from({ length: 400_000 }, (_, index) => `block_${'x'.repeat(60)}${index} = malloc 1\n`);
  const cwd = folderWith({ 'm.mem': `init memory 1G\n${names.join('')}` });
  const terminal = await opened([], { cwd, nodeFlags: ['--max-old-space-size=96'] });
  await terminal.press('malloc 8\rload m.mem\r', /nothing has changed.*heap of 96 MB is nearly/s);
  await terminal.press('malloc 8\r', 'step 2 of 2');
  await quit(terminal);
});

test('a long script goes into the journal whole', async () => {
  const cwd = folderWith({ 'l.mem': `# "lines":[]\n${'read 0\n'.repeat(9000)}` });
  const terminal = await opened(['l.mem'], { cwd, shows: 'step 0 of 9000' });
  await terminal.press('goto 8500\r', 'step 8500 of');
  await quit(terminal);
  await opened(['--resume'], { cwd, shows: /step 8500 of 9000.*Resumed l.mem/s });
});

test('a trace is stepped in the format that is named, and reloaded in it', async () => {
  const cwd = folderWith({ 'r.txt': '1\n2\n1\n' });
  const terminal = await opened(['r.txt', '--format', 'pages'], { cwd });
  await terminal.press('goto last\rexpect vm.faults 2\r', 'That holds');
  writeFileSync(`${cwd}/r.txt`, '1\n2\n3\n');
  await terminal.waitFor('Reloaded');
  await terminal.press('expect vm.faults 3\r', 'That holds: expect vm.faults 3');
});

describe('a C program', () => {
  const PROGRAM = '#include "n.h"\nint a[N];\nfor (int i = 0; i < N; i++) a[i] = i;\n';

  test('of a million accesses opens before its end is known, and any step can be reached', async () => {
    const cwd = folderWith({ 'p.c': PROGRAM, 'n.h': '#define N 1000000\n' });
    const terminal = await opened(['p.c'], { cwd, shows: /step 0 of [\d,]+\+/ });
    await terminal.press('goto 654321\r', 'a[654319]');
    await terminal.press('goto last\r', 'step 1,000,002 of 1,000,002');
    await terminal.press('goto 12\r', 'a[10]');
  });

  test('reloads when its header is saved, and is kept whole by save and by the journal', async () => {
    const cwd = folderWith({ 'p.c': PROGRAM, 'n.h': '#define N 4\n' });
    const terminal = await opened(['p.c'], { cwd, shows: 'step 0 of 6' });
    await terminal.press('goto 3\r', 'step 3 of 6');
    writeFileSync(`${cwd}/n.h`, '#define N 8\n');
    await terminal.waitFor(/step 3 of 10.*Reloaded/s);
    await terminal.press('save p.c\r', 'is the open program');
    await terminal.press('goto last\rsave p.mem\r', 'Saved');
    await quit(terminal);
    writeFileSync(`${cwd}/p.c`, Buffer.of(0, 0, 1, 0));
    expect(JSON.parse(memsim(['run', 'p.mem', '--json'], { cwd }).stdout).program.accesses).toBe(8);
    await opened(['--resume'], { cwd, shows: /step 10 of 10.*can no longer be read/s });
  });
});
