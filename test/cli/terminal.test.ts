// The built program in a real pseudo-terminal.

import { appendFileSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { KEYS, Terminal } from '../../tools/terminal.js';
import { folderWith } from '../support/files';

async function opened(args = [], { cwd = folderWith(), env = {}, ...options } = {}) {
  const terminal = new Terminal(args, { cwd, env: { XDG_STATE_HOME: `${cwd}/state`, CI: 'true', ...env }, ...options });
  onTestFinished(() => terminal.close());
  await terminal.waitFor(/memsim.*(step|problem)/);
  return terminal;
}

function expectRestored({ emulator, output }) {
  expect(emulator.buffer.active.type).toBe('normal');
  expect(emulator.modes).toMatchObject({ bracketedPasteMode: false, wraparoundMode: true });
  expect(output.lastIndexOf('\x1b[?25h')).toBeGreaterThan(output.lastIndexOf('\x1b[?25l'));
}

test('a key redraws only the rows that change, and never clears the screen', async () => {
  const terminal = await opened();
  await terminal.press('A = malloc 100\r', '│A███████░');
  const before = terminal.output.length;
  await terminal.press('x', '> x');
  expect(terminal.output.slice(before).match(/\[\d+;1H/g)).toEqual(['[23;1H']);
  expect(terminal.output).not.toMatch(/\[[23]?J/);
});

test('a clicker steps through a demo and back, and the panes follow a resize', async () => {
  const terminal = await opened(['demo', 'tour']);
  await terminal.press(KEYS.pageDown.repeat(14), 'step 14 of');
  await terminal.press(KEYS.pageUp, 'step 13 of');
  terminal.resize(160, 48);
  expect(await terminal.waitFor('Statistics')).toMatch(/step 13 of.*TLB 0\/1 hits/s);
  terminal.resize(40, 10);
  await terminal.waitFor('needs 60×16');
  terminal.resize(80, 24);
  await terminal.waitFor(/step 13 of.*\n╭ 1 Memory.{69}╮/);
});

test('a lone Esc inspects, and odd keys do no harm', async () => {
  const terminal = await opened();
  await terminal.press('\x1b[1;5P\x1b[24~\x00\x1b[<0;1;1M\x1b[Z\x15malloc 9\r', 'step 1 of 1');
  await terminal.press(KEYS.escape, 'Block 1: 9 B');
  terminal.send('q');
  expect((await terminal.exited).exitCode).toBe(0);
});

describe('the terminal is restored', () => {
  test.each([KEYS.ctrlC, 'exit\r'])('after %j', async (keys) => {
    const terminal = await opened();
    terminal.send(keys);
    expect((await terminal.exited).exitCode).toBe(0);
    expectRestored(terminal);
  });

  test.each([
    ['SIGTERM', 143],
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ])('after %s', async (signal, status) => {
    const terminal = await opened();
    expect((await terminal.close(signal)).exitCode).toBe(status);
    expectRestored(terminal);
  });

  test('after an error, which is told in one line', async () => {
    const cwd = folderWith({ 'fault.cjs': "process.on('SIGUSR2', () => { throw new Error('planted'); });" });
    const terminal = await opened([], { cwd, nodeFlags: ['-r', `${cwd}/fault.cjs`] });
    expect((await terminal.close('SIGUSR2')).exitCode).toBe(70);
    expectRestored(terminal);
    expect(terminal.screen.trim()).toMatch(/^memsim: an internal error.*planted$/);
  });
});

test('a file that cannot be read is refused before the screen is taken', async () => {
  const terminal = new Terminal(['none.mem'], { cwd: folderWith() });
  expect((await terminal.exited).exitCode).toBe(2);
  expect(terminal.output).toMatch(/^memsim: none.mem: there is no such file.*\r\n$/);
});

test('a script reloads at the same step when an editor replaces its file', async () => {
  const cwd = folderWith({ 'a.mem': 'malloc 10\nmalloc 20\nmalloc 30\n' });
  const terminal = await opened(['a.mem'], { cwd });
  await terminal.press(KEYS.pageDown.repeat(2), 'used 30 B');
  writeFileSync(`${cwd}/a.mem`, '');
  await terminal.waitFor('step 0 of 0');
  writeFileSync(`${cwd}/new`, 'malloc 10\nmalloc 500\nmalloc 30\nflush\n');
  renameSync(`${cwd}/new`, `${cwd}/a.mem`);
  expect(await terminal.waitFor('step 2 of 4')).toMatch(/used 510 B.*Reloaded a.mem/s);
});

describe('a long trace', () => {
  const longTrace = () =>
    folderWith({ 'long.gz': Buffer.concat(Array(3000).fill(gzipSync('0 40\n1 4000\n'.repeat(100_000)))) });

  test('updates the panes, leaves the keys live, and is cancelled by Ctrl-C', async () => {
    const terminal = await opened([], { cwd: longTrace() });
    await terminal.press('read 0\r', '0/1 hits');
    await terminal.press('trace long.gz\r', />99% hits.*s left · Ctrl-C cancels/s);
    await terminal.press('typed', '> typed');
    expect(await terminal.press(KEYS.ctrlC, 'Cancelled')).toMatch(/step 1 of 1.*0\/1 hits/s);
  });

  test('shows a progress bar when headless', async () => {
    const terminal = new Terminal(['trace', 'long.gz'], { cwd: longTrace() });
    onTestFinished(() => terminal.close());
    expect(await terminal.waitFor('s left')).toMatch(/░ .*%, [\d,]+ records, .*\/s/);
  });
});

describe('--resume', () => {
  test('brings work back after a kill, though the last line was cut short, and again after that', async () => {
    const cwd = folderWith();
    const first = await opened(['--preset', 'mixed'], { cwd });
    await first.press(`A = malloc 100\rB = malloc 50\r${KEYS.pageUp}`, 'step 1 of 2');
    await first.close();
    appendFileSync(`${cwd}/state/memsim/${readdirSync(`${cwd}/state/memsim`)[0]}`, '\n{"edit":"ty');
    const second = await opened(['--resume'], { cwd });
    expect(second.screen).toMatch(/4 KiB.*step 1 of 2.*Resumed/s);
    await second.press('free A\r', 'Block 1 (A) freed');
    await second.close('SIGHUP');
    expect((await opened(['--resume'], { cwd })).screen).toMatch(/step 2 of 2.*Block 1 \(A\) freed/s);
  });

  test('leaves a running copy alone, and is not spoilt by one that did nothing', async () => {
    const cwd = folderWith();
    const [one, other] = [await opened([], { cwd }), await opened([], { cwd })];
    await one.press('malloc 111\r', 'used 111 B');
    await other.press('malloc 222\r', 'used 222 B');
    await one.close();
    await (await opened(['demo', 'tour'], { cwd })).close();
    expect((await opened(['--resume'], { cwd })).screen).toContain('used 111 B');
    await other.close();
    expect((await opened(['--resume'], { cwd })).screen).toContain('used 222 B');
  });

  test('reaches work from before the last run', async () => {
    const cwd = folderWith();
    for (const size of [111, 222]) {
      const terminal = await opened([], { cwd });
      await terminal.press(`malloc ${size}\r`, `used ${size} B`);
      await terminal.close();
    }
    const latest = await opened(['--resume'], { cwd });
    expect(latest.screen).toMatch(/used 222 B.*--resume 2 opens the run before/s);
    await latest.close();
    expect((await opened(['--resume', '2'], { cwd })).screen).toContain('used 111 B');
  });

  test('warns when a trace has changed, and only then', async () => {
    const cwd = folderWith({ 'u.din': '0 100\n1 200\n' });
    const first = await opened([], { cwd });
    await first.press('trace u.din\r', 'Ran 2 din records');
    await first.close();
    const second = await opened(['--resume'], { cwd });
    expect(second.screen).toContain('Resumed your work of 1 step');
    await second.close();
    appendFileSync(`${cwd}/u.din`, '0 0\n');
    expect((await opened(['--resume'], { cwd })).screen).toContain('a trace file has changed');
  });

  test('opens a journal of format 1', async () => {
    const cwd = folderWith();
    const script = {
      name: 'a.mem',
      lines: [
        { text: 'malloc 10', line: 1, notes: { caption: 'One.' } },
        { text: 'free 1', line: 2 },
      ],
      zooms: [],
    };
    const entries = [
      { memsim: 'journal', version: 1 },
      { edit: 'open', setup: ['preset mixed'], script },
      { edit: 'goto', step: 1 },
      { edit: 'type', line: { text: 'malloc 7' } },
      { edit: 'leave-detour' },
      { edit: 'type', line: { text: 'malloc 5' } },
      { edit: 'open', setup: [], script: null },
      { edit: 'reopen-previous' },
    ];
    mkdirSync(`${cwd}/state/memsim`, { recursive: true });
    writeFileSync(
      `${cwd}/state/memsim/journal-1-99999999.jsonl`,
      entries.map((entry) => JSON.stringify(entry)).join('\n'),
    );
    expect((await opened(['--resume'], { cwd })).screen).toMatch(/detour \+1 from step 1.*used 15 B of 4 KiB/s);
  });

  test('says once that the state folder cannot be written, and goes on', async () => {
    const terminal = await opened([], { cwd: folderWith({ state: 'a file in the way' }) });
    await terminal.press('malloc 1\r', '--resume will not work');
    await terminal.press('malloc 2\r', 'step 2 of 2');
    expect(await terminal.press('x', '> x')).not.toContain('--resume');
  });
});

test('a quiz in a terminal asks, and leaves the score behind', async () => {
  const terminal = await opened(['quiz', 'cache']);
  await terminal.press('cold\r', 'Right: a compulsory miss');
  terminal.send(KEYS.ctrlC);
  await terminal.exited;
  expect(terminal.screen.trim()).toBe('Quiz on cache, seed 1: 1 of 1 right.');
});
