// Whatever is made of a good program, it runs or stops with its line named, and the same when watched.

import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { refusalOf } from '../support/machine';
import { asCommand, machineFor } from './running';

const SAMPLES = new URL('samples/', import.meta.url);
const PIECE = /\s+|"(?:\\.|[^"\\\n])*"|\w+|./g;
const samples = readdirSync(SAMPLES).map((name) => readFileSync(new URL(name, SAMPLES), 'utf8').match(PIECE));
const STRANGERS = [
  '0',
  '-1',
  '1e99',
  '1L<<40',
  'void',
  'struct',
  '*',
  '&',
  '[]',
  '()',
  '{',
  '"',
  "'",
  '/*',
  '\\',
  '#',
  'é',
];

const mutant = fc
  .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(3)), { minLength: 1, maxLength: 3 }))
  .map(([sample, edits]) => {
    const pieces = [...sample];
    const solid = [...pieces.keys()].filter((index) => pieces[index].trim() !== '');
    for (const [where, which, how] of edits) {
      const [at, other] = [where, which].map((number) => solid[number % solid.length]);
      const stranger = STRANGERS[which % STRANGERS.length];
      pieces[at] = ['', sample[other], stranger, `${pieces[at]} ${sample[other]}`][how];
    }
    return pieces.join('');
  });

/** A mutant may loop for ever, as `run` allows. */
class Endless extends Error {}

function watchedRun(code) {
  const machine = machineFor();
  let accesses = 0;
  machine.events.subscribe(({ type }) => {
    if ((type === 'access-began' || type === 'allocated') && ++accesses > 20_000) throw new Endless();
  });
  try {
    return { stop: refusalOf(machine, asCommand(code)), report: report(machine) };
  } catch (error) {
    if (error instanceof Endless) return null;
    throw error;
  }
}

test('a damaged program ends or is refused by line, and counts the same unwatched', { timeout: 0 }, () => {
  let ran = 0;
  fc.assert(
    fc.property(fc.noBias(mutant), (code) => {
      const watched = watchedRun(code);
      if (!watched) return;
      if (watched.stop !== null) expect(watched.stop).toMatch(/^p\.c:\d+: (?!.*(undefined\b(?! )|NaN|\[object)).+/s);
      const machine = machineFor();
      expect({ stop: refusalOf(machine, asCommand(code)), report: report(machine) }).toEqual(watched);
      if (machine.program?.report().accesses > 0) ran++;
    }),
  );
  expect(ran).toBeGreaterThan(10);
});
