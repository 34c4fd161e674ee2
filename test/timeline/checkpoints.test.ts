import { expect, test } from 'vitest';
import { Checkpoints } from '../../src/timeline/checkpoints';
import { copiedBytes } from '../../src/timeline/copied-bytes';
import { Rig } from '../../src/timeline/rig';
import { Samples } from '../../src/timeline/samples';
import { after, obey } from '../support/machine';

/** The steps that are kept of a run to this one, on a machine that stands still. */
function keptSteps(machine, last) {
  const rig = new Rig(machine);
  const checkpoints = Checkpoints.from(rig);
  for (let step = 1; step <= last; step++) checkpoints.offer(step, rig, last);
  const steps = [];
  for (let step = checkpoints.latestStep(last); step > 0; step = checkpoints.latestStep(step - 1)) steps.push(step);
  return steps;
}

test('a small machine is kept often, and a large one within a budget of bytes, near the focus', () => {
  expect(keptSteps(after(), 100_000).length).toBeGreaterThan(10);
  const large = after('init cache l1 64M 64 16', 'init memory 1G', 'scan 0 16384 64');
  const bytes = copiedBytes(large.clone(), large);
  const steps = keptSteps(large, 100_000);
  expect(bytes).toBeGreaterThan(2 ** 22);
  expect((steps.length - 1) * bytes).toBeLessThanOrEqual(32 * 2 ** 20);
  expect(steps[0]).toBeGreaterThan(90_000);
});

test('what a copy shares with its original is not counted', () => {
  const shared = new Float64Array(1000);
  expect(copiedBytes({ shared, own: new Uint8Array(500) }, { shared, own: new Uint8Array(500) })).toBeLessThan(600);
  expect(copiedBytes({ shared }, {})).toBeGreaterThan(8000);
});

test('samples thin out in a long run, and keep its shape at every scale', () => {
  const [samples, machine] = [new Samples(), after()];
  for (let step = 0; step <= 100_000; step++) {
    if (step === 3 || step === 60_000) obey(machine, 'malloc 256');
    samples.take(step, machine);
  }
  expect(samples.series('utilization', 4, 9)).toEqual([0, 0, 0, 0.25, 0.25]);
  expect(samples.series('utilization', 100_000, 5)).toEqual([0, 0.25, 0.25, 0.5, 0.5]);
});
