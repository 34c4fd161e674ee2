import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Machine } from '../../src/core/machine';
import { narration, result } from '../../src/explain/narration';
import { phases } from '../../src/explain/phases';
import { command } from '../support/commands';
import { cacheSetUp, cacheWork } from '../support/commands-caches';
import { obey, refusalOf, storyOf } from '../support/machine';

/** The last line's story, with steps numbered from 1. */
function lastStory(script) {
  const machine = new Machine();
  const stories = script.split('; ').map((line, index) => {
    machine.events.beginStep(index + 1);
    return storyOf(machine, line);
  });
  return stories.at(-1);
}

const TWO = 'init cache l1 16 16 1; A = malloc 32; B = malloc 32';
const COUNTERS = 'init cores 2; X = malloc 4; Y = malloc 4; core 0 read X; core 1 write Y';

test.each([
  [`${TWO}; read A+4; read B+20`, 'Read B+20: compulsory miss in L1 set 0 → L2 miss → memory · 111 cycles'],
  [`${TWO}; write A+4; read B+20`, "L1 evicts A+0 (the set's only line), dirty, so written to L2"],
  [`${TWO}; read A+4; read B+20; read B; read A`, 'Step 5 evicted this block, for B+20.'],
  ['init cache l1 16 16 1; read 0; read 0x40; read 0', 'Step 3 evicted this block, for 0x040.'],
  ['A = malloc 9; read A; free A; read 0', 'Step 3 dropped its line, when block 1 was freed.'],
  ['init vm; read 0x104', 'Physical 0x004 = tag'],
  ['init cache l2 16 16 1 inclusive; A = malloc 32; read A; read A+16', 'L2 is inclusive, so L1 drops A+0 too.'],
  ['init cache l1 32 16 1 prefetch=tagged; A = malloc 64; read A; read A+16', 'thanks to a prefetch'],
  ['init cache l1 32 16 1 prefetch=tagged; A = malloc 64; read A; read A+16', 'L1 prefetches A+32, in place of A+0.'],
  ['line l1 0 0 bytes 0B DE; read 1', 'hit, byte 0xde'],
  [COUNTERS, 'Core 1 writes Y+0: compulsory miss, BusRdX (I→M) · 21 cycles'],
  [COUNTERS, 'Core 0 supplies the block (E→I).'],
  [COUNTERS, 'False sharing: core 1 writes Y+0, but core 0 used X+0, in the same block.'],
  [`${COUNTERS}; core 0 read X`, 'False sharing: core 0 reads X+0, but core 1 wrote Y+0'],
  [`${COUNTERS}; core 0 read Y`, 'True sharing: core 0 reads Y+0, and core 1 wrote Y+0.'],
  [`${COUNTERS}; core 0 read X`, 'Step 5 invalidated this copy, to write Y+0.'],
  ['init cores 2; read 0; write 0', 'hit, no message (E→M)'],
  [
    'init cores 3 dragon; read 0; core 1 read 0; core 2 write 0',
    'BusRd (I→Sc), then BusUpd (Sc→Sm) → L2 hit · 31 cycles\nCores 0 and 1 take the new bytes.',
  ],
])('%s is explained', (script, words) => {
  expect(
    narration(lastStory(script))
      .map(({ text }) => text)
      .join('\n'),
  ).toContain(words);
});

test("a miss in a frame that has changed hands blames no step for another page's line", () => {
  expect(lastStory('init vm frames=1; read 0; read 64').first('cache-miss').removed).toBeNull();
});

test("the write-backs of a page's eviction do not pass for the access's own lookup", () => {
  const evicting = 'init vm frames=1; init cores 2; write 0; core 1 read 64';
  expect(result(lastStory(evicting))).toContain("frame 0 -> core 1's L1 miss -> BusRd (I→E) -> L2 miss -> memory");
});

test('a long access is counted to its end', () => {
  const story = lastStory('preset desktop; init cache l1 128K 64 8; read 0 128K; read 0 1M');
  expect(story.whole).toBe(false);
  expect(result(story)).toContain(
    'L1 2048 hits, 14,336 misses -> L2 0 hits, 14,336 misses -> L3 0 hits, 14,336 misses',
  );
  expect(
    narration(story)
      .map(({ text }) => text)
      .join(),
  ).toMatch(/16,384 blocks.*L1 evicts 14,336 lines. L2 evicts 12,288 lines/);
  expect(result(lastStory('preset desktop; write 0 1M; flush'))).toContain(
    '512 lines in L1, 4608 lines in L2 and 16,384 lines in L3',
  );
});

test('the phases of a bus transaction go from the miss to the verdict', () => {
  const texts = phases(lastStory(`init cache l2 off; ${COUNTERS}; core 0 read X`)).map(({ text }) => text);
  expect(texts.join('\n')).toMatch(
    /a miss.*\nCore 0 sends BusRd.*\nCore 1 holds it in M.*flushes.*\n.*writes its dirty.*\nMemory stores.*\n.*fills.*\nCore 0 goes from I to S.\nFalse sharing/,
  );
});

test('every step on such machines can be told, with real numbers', () => {
  const lines = fc.array(fc.oneof({ weight: 6, arbitrary: cacheWork }, { weight: 2, arbitrary: cacheSetUp }, command), {
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(lines, (script) => {
      const machine = new Machine();
      for (const [index, line] of script.filter((text) => !/^(scan|pages)/.test(text)).entries()) {
        if (refusalOf(machine.clone(), line) !== null) continue;
        machine.events.beginStep(index + 1);
        const story = storyOf(machine, line);
        const told = [...narration(story), ...phases(story)].map(({ text }) => text);
        const texts = [result(story), ...told, ...obey(machine, 'dump cache'), obey(machine, 'stats cache').join()];
        expect(texts.filter((text) => /undefined|NaN|null|^$|Nothing changed/.test(text))).toEqual([]);
      }
    }),
  );
});
