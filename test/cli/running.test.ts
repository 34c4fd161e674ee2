// `run --check`, twins and C files on the command line.

import { describe, expect, test } from 'vitest';
import { splitPath } from '../../src/cli/files';
import { folderWith, memsim } from '../support/files';

describe('run --check', () => {
  const files = {
    'answer.mem': 'A = malloc 100\nexpect heap.used 100\nread A\nexit\nmalloc 5\n',
    'checks.mem': 'expect heap.used 100\nread A\nexpect l1.hits 7\nfree B\nwhatif buddy\nexpect whatif.heap.used 128\n',
    'none.mem': 'stats\n',
  };
  const run = (...args) => memsim(['run', 'answer.mem', '--check', ...args], { cwd: folderWith(files) });

  test("runs after the script's exit, and counts only its own lines", () => {
    const { status, stdout, stderr } = run('checks.mem', '--quiet');
    expect([status, stdout]).toEqual([1, '2 of 4 checks held.\n']);
    expect(stderr).toMatch(/^checks.mem:3: Expected l1.hits to be 7, but it is 1.\nchecks.mem:4: No block is named B/);
  });

  test('puts the count in the report', () => {
    const { checks, errors } = JSON.parse(run('checks.mem', '--json').stdout);
    expect([checks, errors[0]]).toMatchObject([
      { held: 2, total: 4 },
      { file: 'checks.mem', line: 3 },
    ]);
  });

  test('a file of checks that is missing or checks nothing is a wrong call', () => {
    expect(run('gone.mem')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('gone.mem') });
    expect(run('none.mem')).toMatchObject({ status: 2, stderr: expect.stringContaining('no expect line') });
  });
});

describe('a C file', () => {
  const DOT = 'float x[8], y[8];\nfloat sum = 0;\nfor (int i = 0; i < 8; i++) sum += x[i] * y[i];\n';
  const call = (...args) =>
    memsim([...args, '--l1', '32:16:1'], { cwd: folderWith({ 'dot.c': DOT, 'bad.c': 'int a[2];\na[2] = 1;\n' }) });
  const json = (...args) => JSON.parse(call(...args, '--json').stdout);

  test('runs on a heap of 1 GiB, beside the twin that -c asks for', () => {
    const { heap, caches, whatif } = json('run', 'dot.c', '-c', 'whatif ways=2');
    expect([heap.size, caches[0].misses, whatif.caches[0].misses]).toEqual([2 ** 30, 16, 4]);
    expect(call('run', 'dot.c', '-c', 'whatif block=24')).toMatchObject({ status: 2, stdout: '' });
  });

  test('is swept, compared and drawn', () => {
    expect(json('sweep', 'ways', '1..2', 'dot.c').points.map(({ misses }) => misses)).toEqual([16, 4]);
    expect(json('compare', 'allocators', 'dot.c').variants[4].report.accesses).toBe(16);
    expect(call('frame', 'dot.c', '--step', 'last', '-c', 'whatif ways=2').stdout).toMatch(/step 19 of 19.*l1.ways=2/s);
  });

  test.each([[['run']], [['compare', 'caches']]])('names the line of its fault once, in %j', (command) => {
    expect(call(...command, 'bad.c')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^bad.c:2: a\[2\][^\n]*\n$/),
    });
  });
});

test('--explain names the step that evicted a block, as the dashboard numbers it', () => {
  const input = 'init cache l1 16 16 1\nexpect l1.hits 0\nstats cache\nscan 0 2 16\nread 0\n';
  expect(memsim(['run', '-', '--explain'], { input }).stdout).toMatch(/step 4 evicted/i);
});

test.each([
  ['notes\\week', 'win32', 'notes\\', '\\'],
  ['C:\\a/b', 'win32', 'C:\\a/', '/'],
  ['D:les', 'win32', 'D:', '\\'],
  ['a\\b/c\\d', 'linux', 'a\\b/', '/'],
])('completion splits %s on %s after %s', (typed, platform, folder, separator) => {
  expect(splitPath(typed, platform)).toEqual({ folder, separator });
});
