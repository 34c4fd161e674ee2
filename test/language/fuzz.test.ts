// The whole language at once. `FUZZ_LINES=1000000` searches further.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { narration } from '../../src/explain/narration';
import { phases } from '../../src/explain/phases';
import { scriptFromLines } from '../../src/timeline/script';
import { Workspace } from '../../src/timeline/workspace';
import { headless } from '../support/headless';
import { anyLine } from '../support/whole-language';

const SCRIPT_LINES = 40;
const numRuns = Math.ceil(Number(process.env.FUZZ_LINES ?? 4000) / SCRIPT_LINES);
const BROKEN = /NaN|undefined|Infinity|\[object|\bnull\b(?! pointer)/;

test('any script runs headless as it steps in the dashboard, in sound words, and goes back exactly', {
  timeout: 0,
}, async () => {
  const script = fc.array(anyLine, { minLength: SCRIPT_LINES, maxLength: SCRIPT_LINES });
  await fc.assert(
    fc.asyncProperty(script, fc.nat(), async (lines, jump) => {
      const run = await headless(lines);
      const workspace = new Workspace(null);
      await workspace.apply({ edit: 'open', setup: [], script: scriptFromLines('stdin', lines) });
      const { timeline } = workspace;
      const reportAt = async (step) => {
        await workspace.apply({ edit: 'goto', step });
        const { machine, twin } = timeline.moment;
        return JSON.stringify([report(machine), twin?.problem === null ? report(twin.moment.machine) : null]);
      };
      const said = [...run.printed, ...run.errors];
      const middle = jump % (timeline.length + 1);
      let atMiddle = '';
      for (let step = 0; step <= timeline.length; step++) {
        if (step === middle) atMiddle = await reportAt(step);
        else await workspace.apply({ edit: 'goto', step });
        const { story } = timeline.moment;
        if (story.events.length > 0) said.push(...[...narration(story), ...phases(story)].map(({ text }) => text));
      }
      expect(said.filter((text) => BROKEN.test(text))).toEqual([]);
      const { heap, cycles, caches, vm, cores } = report(timeline.moment.machine);
      expect(run.report).toMatchObject({ heap, cycles, caches, vm, cores });
      expect(heap.used + heap.free + heap.reserved).toBe(heap.size);
      expect(await reportAt(middle)).toBe(atMiddle);
    }),
    { numRuns },
  );
});
