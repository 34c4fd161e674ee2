import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { root } from '../../tools/install.js';
import { NODE } from '../../tools/terminal.js';
import { folderWith, memsim } from '../support/files';

const LIBRARY = `${root}dist/library.mjs`;
const { createSimulator } = await import(pathToFileURL(LIBRARY).href);

const BELADY = 'pages 1 2 3 4 1 2 5 1 2 3 4 5';
const demoText = (name) => readFileSync(`${root}demo-scripts/${name}`, 'utf8');
const DEMOS = readdirSync(`${root}demo-scripts`).filter(
  (name) => name.endsWith('.mem') && !/^(program|trace) /m.test(demoText(name)),
);

function refusalOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('It was not refused.');
}

/** A project that has the package installed, and nothing else. */
function projectWith(files) {
  const cwd = folderWith(files);
  for (const part of ['package.json', 'dist'])
    cpSync(root + part, join(cwd, 'node_modules/memsim', part), { recursive: true });
  return (...args) => spawnSync(NODE, args, { cwd, encoding: 'utf8' });
}

test.each(DEMOS)('%s prints and reports what memsim run does', (name) => {
  const machine = createSimulator();
  const printed = machine.run(demoText(name)).filter((line) => !line.startsWith('warning: '));
  // The library calls its input "text", and a program's lines carry that name.
  const cwd = folderWith({ text: demoText(name) });
  expect(`${printed.join('\n')}\n`).toBe(memsim(['run', 'text'], { cwd }).stdout);
  const { errors, ...report } = JSON.parse(memsim(['run', 'text', '--json'], { cwd }).stdout);
  expect(machine.report()).toEqual(report);
});

test('a listener gets the events of --events, until it stops', () => {
  const text = 'init vm\nA = malloc 100\nwrite A';
  const machine = createSimulator({ preset: 'mixed' });
  const events = [];
  const stop = machine.subscribe((event) => events.push(event));
  machine.run(text);
  stop();
  machine.run('free A');
  const { stdout } = memsim(['run', '-', '--events', '--preset', 'mixed'], { input: text });
  expect(events).toEqual(JSON.parse(`[${stdout.trim().split('\n')}]`));
});

describe('a refused line', () => {
  test.each([
    ['mallok 8', /did you mean malloc/i],
    ['free 99', /99/],
    ['expect heap.used 7', /heap.used/],
    ['scan 0 100 64', /./],
    ['c int a[4]; for (int i = 0; ; i++) a[i] = 1;', /a\[4\]/],
    ['whatif l1.ways=3', /./],
    ['trace loop.din', /reads no files, so not loop.din/],
    ['compare caches loop.din', /reads no files/],
    ['save x.mem', /only obeyed when typed/],
    ['x'.repeat(70_000), /64 KiB/],
  ])('throws, changes nothing and emits nothing: %#', (line, message) => {
    const [machine, untouched] = [createSimulator(), createSimulator()];
    for (const each of [machine, untouched]) each.run('A = malloc 100\nwhatif l1.ways=1\nread A');
    const events = [];
    machine.subscribe((event) => events.push(event));
    expect(refusalOf(() => machine.run(line))).toMatchObject({
      name: 'Refusal',
      message: expect.stringMatching(message),
    });
    expect(events).toEqual([]);
    expect(machine.report()).toEqual(untouched.report());
    const more = 'malloc 8\nread A+64\ncompare caches';
    expect(machine.run(more)).toEqual(untouched.run(more));
  });

  test('keeps the lines before it, and stops those after it', () => {
    const machine = createSimulator();
    const refusal = refusalOf(() => machine.run('# two\r\nmalloc 100\r\nfree 7\r\nmalloc 50'));
    expect(refusal).toMatchObject({ line: 3, printed: ['Allocated block id=1 at address=0x0000 (size=100)'] });
    expect(machine.report().heap.used).toBe(100);
  });
});

test('C runs in it', () => {
  const machine = createSimulator({ preset: 'desktop' });
  const printed = machine.run(
    '```c\n#include "lab.h"\nint a[64];\nfor (int i = 0; i < 64; i++) a[i] = i;\nprintf("%d\\n", a[9] * 2);\n```',
  );
  expect(printed).toContain('18');
  expect(machine.report().program).toMatchObject({ accesses: 65, arrays: [{ name: 'a', misses: 4 }] });
});

test.each([
  ['in one call', (lines) => [lines.join('\n')]],
  ['a line a call', (lines) => lines],
  ['in two calls', (lines) => [lines.slice(0, 4).join('\n'), lines.slice(4).join('\n')]],
])("a twin's OPT sees the whole run, given %s", (_, cut) => {
  const references = BELADY.match(/\d/g).map((page) => `pages ${page}`);
  const machine = createSimulator();
  for (const text of cut(['init vm pages=8 frames=3 fifo', 'whatif paging=opt', ...references])) machine.run(text);
  expect(machine.report()).toMatchObject({ vm: { faults: 9 }, whatif: { vm: { faults: 7 } } });
});

test('what it hands out is no part of any machine', () => {
  const wipe = (data) => {
    for (const [key, value] of Object.entries(data)) data[key] = value && typeof value === 'object' ? wipe(value) : 0;
    return data;
  };
  const text = 'preset desktop\nA = malloc 100\nread A';
  const expected = memsim(['run', '-'], { input: `${text}\nstats` }).stdout;
  const machine = createSimulator();
  machine.subscribe(wipe);
  const printed = machine.run(text);
  wipe(machine.report());
  expect(`${[...printed, ...machine.run('stats')].join('\n')}\n`).toBe(expected);
});

test('a listener that throws, or calls run, leaves a machine that works', () => {
  const machine = createSimulator();
  const stop = machine.subscribe(() => machine.run('malloc 1'));
  expect(() => machine.run('malloc 100\nmalloc 10')).toThrow('cannot be called from a listener');
  stop();
  expect(machine.run('malloc 8')).toEqual(['Allocated block id=2 at address=0x0064 (size=8)']);
});

test('wrong arguments are named', () => {
  expect(() => createSimulator({ preset: 'laptop' })).toThrow(/desktop/);
  expect(() => createSimulator({ l1: '64:16:2' })).toThrow('takes only a preset');
  expect(() => createSimulator('desktop')).toThrow('takes only a preset');
  expect(() => createSimulator().run(['malloc 8'])).toThrow('one string');
});

test('it holds neither Ink nor React, and imports nothing', () => {
  expect(readFileSync(LIBRARY, 'utf8')).not.toMatch(/node_modules\/(ink|react)\b|^import\b|\bimport\(/m);
});

describe('from a project that has installed it', () => {
  const [, example, output] = /```js\n(.*?)```.*?```text\n(.*?)```/s.exec(
    readFileSync(`${root}docs/library.md`, 'utf8'),
  );

  test("the manual's example prints what the manual says", () => {
    expect(projectWith({ 'example.mjs': example })('example.mjs')).toMatchObject({ stdout: output, stderr: '' });
  });

  test('a refusal that nobody catches is told in a few lines', () => {
    const careless = "import { createSimulator } from 'memsim'; createSimulator().run('free 7');";
    const { stderr } = projectWith({ 'careless.mjs': careless })('careless.mjs');
    expect(stderr).toMatch(/^Refusal: .*7/m);
    expect(stderr.length).toBeLessThan(2000);
  });

  test('its declarations stand alone, and know the keys of the report and the events', () => {
    const typed = `${example}
      import type { Refusal, Report, SimulatorEvent } from 'memsim';
      const report: Report = machine.report();
      const numbers: unknown[] = [report.heap.blocks[0].size, report.whatif?.vm?.pages[0].frame] satisfies (number | undefined)[];
      const lineOf = (refusal: Refusal): number => refusal.line;
      const sizeOf = (event: SimulatorEvent) => (event.type === 'configured' ? event.config.heap.size : 0);
      // @ts-expect-error
      report.caches[0].mises;
      // @ts-expect-error
      createSimulator({ preset: 'laptop' });
      // @ts-expect-error
      machine.subscribe((event) => event.type === 'no-such-event');`;
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--skipLibCheck', 'false'];
    const checked = projectWith({ 'typed.mts': typed })(
      `${root}node_modules/typescript/bin/tsc`,
      ...flags,
      'typed.mts',
    );
    expect(checked).toMatchObject({ stdout: '', status: 0 });
    expect(readFileSync(`${root}dist/library.d.mts`, 'utf8')).not.toMatch(/: any\b|\bimport\b/);
  });
});
