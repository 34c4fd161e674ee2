// What a program prints here is what it prints when gcc has built it.

import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/files';
import { functionBody, PRELUDE } from './generated';
import { runC } from './running';

const SAMPLES = new URL('samples/', import.meta.url);
const hasGcc = process.platform === 'linux' && process.arch === 'x64' && spawnSync('gcc', ['--version']).status === 0;

function printedByGcc(code) {
  const cwd = folderWith({ 'p.c': code });
  execFileSync('gcc', ['-O0', '-w', '-fwrapv', '-ffp-contract=off', 'p.c', '-o', 'p'], { cwd });
  return execFileSync(`${cwd}/p`, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

function expectSame(code, ...setup) {
  const { stop, output } = runC(code, ...setup);
  expect(stop).toBe(null);
  expect(output.split('\n')).toEqual(printedByGcc(code).split('\n'));
}

describe.skipIf(!hasGcc)('beside gcc', () => {
  test.each(readdirSync(SAMPLES))('%s', (name) =>
    expectSame(readFileSync(new URL(name, SAMPLES), 'utf8'), 'init cores 3'),
  );

  test('generated programs', { timeout: 600_000 }, () => {
    const bodies = fc.sample(functionBody);
    for (let first = 0; first < bodies.length; first += 75) {
      const functions = bodies
        .slice(first, first + 75)
        .map((body, at) => `void f${at}(void) {\nputs("f${at}");\n${body}\n}`);
      expectSame(
        `${PRELUDE}${functions.join('\n')}\nint main(void) { ${functions.map((_, at) => `f${at}();`).join(' ')} }`,
      );
    }
  });
});
