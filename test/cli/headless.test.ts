import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { MEMSIM, NODE } from '../../tools/terminal.js';
import { folderWith, memsim } from '../support/files';

const run = (input, ...flags) => memsim(['run', '-', ...flags], { input });
const CAPPED = { nodeFlags: ['--max-old-space-size=256'] };

test('a refused line goes to standard error with its place, and the run goes on to status 1', () => {
  expect(run('malloc 100\nfree 9\nfree 1\n')).toEqual({
    status: 1,
    stdout: 'Allocated block id=1 at address=0x0000 (size=100)\nBlock 1 freed and merged into 1 KiB at 0x000\n',
    stderr: 'stdin:2: There is no block 9; ids so far run from 1 to 1.\n',
  });
});

test('a warning and a failed malloc leave the status at 0', () => {
  expect(run('init memory 100\nmalloc 500\n')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^stdin:1: warning: /),
  });
});

test('--json, --events, --quiet, --echo and --explain choose what is printed', () => {
  const script = 'malloc 8\nbad\nstats memory\n';
  expect(JSON.parse(run(script, '--json').stdout)).toMatchObject({
    version: 1,
    heap: { used: 8 },
    vm: null,
    errors: [{ line: 2 }],
  });
  expect(
    run(script, '--events')
      .stdout.trim()
      .split('\n')
      .map((line) => JSON.parse(line).type),
  ).toEqual(['hole-examined', 'searched', 'allocated']);
  expect(run(script, '--quiet').stdout).toMatch(/^Allocator: first_fit/);
  expect(run(script, '--echo').stdout).toMatch(/^> malloc 8\nAllocated/);
  expect(run(script, '--explain').stdout).toContain('\n  First fit took the first hole');
});

test('the flags configure the machine in order: preset, caches, commands', () => {
  const { stdout } = run(
    '',
    '--json',
    '-c',
    'set cache l2 lfu',
    '--l1',
    '1K:32:2:write-through',
    '--l2',
    '4K:32:full',
    '--preset',
    'desktop',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    heap: { size: 2 ** 32 },
    caches: [
      { policy: 'lru', writeBack: false },
      { policy: 'lfu', sets: 1 },
    ],
  });
});

test('piped, memsim acts as run, and demo lists the names', () => {
  expect(memsim([], { input: 'malloc 1' }).stdout).toMatch(/^Allocated/);
  expect(memsim(['demo']).stdout).toMatch(/^tour +A tour of memsim\n/);
  expect(memsim(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('a trace streams from gzip on a pipe, on the desktop machine', () => {
  const { stdout } = memsim(['trace', '-', '--json'], { input: gzipSync('0 40\n1 44\n'.repeat(50_000)) });
  expect(JSON.parse(stdout)).toMatchObject({
    caches: [{ size: 32_768, hits: 99_999, writebacks: 1 }, {}, {}],
    trace: { format: 'din' },
  });
});

test('on a trace, sweep frames turns paging on', () => {
  const input = [1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5].map((page) => `0 7ff0${page}000\n`).join('');
  expect(JSON.parse(memsim(['sweep', 'frames', '3..4', '-', '--json'], { input }).stdout).anomalies).toEqual([4]);
});

test.each([
  [['run', 'none.mem'], /none.mem: there is no such file/],
  [['run', '.'], /this is a folder/],
  [['run', 'binary'], /binary/],
  [['trace', 'cut.gz'], /cut.gz: .*(cut off|damaged)/],
  [['run', 'trace.din'], /is a trace, not a script/],
  [['run', 'a.mem', '--bogus'], /unknown option/],
  [['run', 'a.mem', '--l1', '64'], /SIZE:BLOCK:WAYS/],
  [['run', 'a.mem', '--preset', 'dsktop'], /did you mean desktop/],
  [['compare', 'heaps', 'a.mem'], /allocators, caches, paging or protocols/],
  [['frame', 'tour', '--step', '99'], /no step 99/],
  [['frame', 'tour', '--size', 'big'], /COLUMNSxROWS/],
  [['frame', 'tour', '--zoom', 'l3'], /--zoom takes/],
  [['quiz', 'pagin'], /did you mean paging/],
  [['demo', 'none'], /no demo/],
  [['--resume'], /needs a terminal/],
  [['--resume', 'a.mem'], /takes no file/],
  [['sweep', 'size', '1K..4K', 'banana', 'trace.din'], /"banana" is too much/],
  [['quiz'], /needs a topic: fit, buddy/],
])('memsim %j ends with 2 and one clear line', (args, message) => {
  const cwd = folderWith({
    'a.mem': 'flush',
    binary: Buffer.from([0, 0, 1, 0, 0, 0, 7, 9]),
    'cut.gz': gzipSync('0 40\n'.repeat(9000)).subarray(0, 40),
    'trace.din': '0 40\n'.repeat(5),
  });
  const { status, stdout, stderr } = memsim(args, { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^memsim: [^\n]+\n$/);
  expect(stderr).toMatch(message);
});

test('a closed pipe ends the run in silence', () => {
  const shell = `"${NODE}" "${MEMSIM}" run -c "scan 0 1000000 0" | head -1`;
  expect(spawnSync('sh', ['-c', shell], { encoding: 'utf8' })).toMatchObject({
    stdout: expect.stringMatching(/^Read 0x0000.*\n$/),
    stderr: '',
  });
});

describe('with the heap capped at 256 MB', () => {
  test('every limit is refused by name', () => {
    const processes = Array.from({ length: 63 }, (_, index) => `process ${index + 2}`);
    const lines = [
      'init memory 257T',
      'init vm 512T 4K 64K',
      'init cache l1 128M 16 1',
      'init vm frames=16777217',
      'init vm tlb=4097',
      'scan 0 10000001 0',
      'init vm',
      ...processes,
      'process 65',
      'x'.repeat(65_537),
    ];
    const { status, stderr } = memsim(['run', '-', '--quiet'], { input: lines.join('\n'), ...CAPPED });
    const limits = ['2^48', '2^48', '2^22', '2^24', '4096', '10^7', '64 processes', '64 KiB'];
    expect(stderr.trim().split('\n')).toEqual(limits.map((limit) => expect.stringContaining(`limit of ${limit}`)));
    expect(status).toBe(1);
  });

  const LARGEST = [
    'init buddy 256T',
    'cache_init 64M 16 1 256M 64 full 1G 256 16',
    'init vm pages=68719476736 frames=16777216 page=4K tlb=4096 levels=4',
    'A = malloc 128T',
    'B = malloc 1',
    'scan B 100 1T write',
    'free A',
    'flush',
    'free B',
  ];

  test('a report is printed as it is made', () => {
    const input = 'init cache l1 off\ninit vm 256T 4K 64G\nscan 0 200000 4096';
    const { stdout } = memsim(['run', '-', '--json'], { input, nodeFlags: ['--max-old-space-size=24'] });
    const printed = JSON.parse(stdout);
    expect(printed.vm.pages).toHaveLength(200_000);
    expect(stdout === `${JSON.stringify(printed, null, 2)}\n`).toBe(true);
  });

  test('the largest machine runs', () => {
    const { stdout } = memsim(['run', '-', '--json'], { input: LARGEST.join('\n'), ...CAPPED });
    expect(JSON.parse(stdout)).toMatchObject({ heap: { largestFree: 2 ** 48 }, vm: { faults: 100 }, errors: [] });
  });

  test.each(['off', 'memory', 'free', 'l2', 'pages'])('the largest machine is drawn, with zoom %s', (pane) => {
    const { stdout, stderr } = memsim(['frame', '-', '--step', '105', '--zoom', pane], {
      input: LARGEST.join('\n'),
      ...CAPPED,
    });
    expect([stderr, stdout.split('\n').length]).toEqual(['', 25]);
  });
});

test('a quiz prints Markdown when piped, and JSON for a grader', () => {
  expect(memsim(['quiz', 'paging', '--seed', '7', '--count', '2']).stdout).toMatch(
    /^# Exercises: paging, seed 7\n.*## Problem 2(?!.*Answers)/s,
  );
  const [{ questions }] = JSON.parse(memsim(['quiz', 'paging', '--seed', '7', '--json']).stdout).problems;
  expect(memsim(['quiz', 'paging', '--seed', '7', '--answers']).stdout).toContain(`1. **${questions[0].value}**`);
});
