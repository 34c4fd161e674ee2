import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../src/core/refusal';
import { report } from '../../src/core/report';
import { obey, stateOf } from '../support/machine';
import { SAVED_FORMS } from '../support/saved-forms';
import { traced } from '../support/traces';

const SAMPLES = {
  lackey: [
    '==7== Lackey\nI  0400d7d4,8\n L 7ff000398,8\n M 04f6b86c,8\n S 7ff000398,4\n',
    { reads: 3, writes: 3, misses: 3 },
  ],
  din: [
    '0 1f43\n1 1f40 a remark\n2 400\n3 2000\n4 1f40\n5 2000\n0 2000\n',
    { reads: 3, writes: 1, misses: 3, writebacks: 1 },
  ],
  xdin: ['r 1f40 20\nw 1f40 4\ni 400 4\nc 0 0\nv 0 0\nm 1f40 1\n', { reads: 3, writes: 1, misses: 3, writebacks: 1 }],
  addresses: ['0x1f40\nW 0x1f41\n0x2000 R\n', { reads: 2, writes: 1, misses: 2 }],
  rep: ['20000\n2\n5\n1\na 0 100\na 1 50\nr 0 200\nf 1\nf -1\n', { reads: 0, writes: 0 }],
};

describe.each(Object.entries(SAMPLES))('%s', (format, [text, counts]) => {
  test('is recognised and counted', async () => {
    expect(await traced(text)).toMatchObject({ summary: { format }, caches: [counts, {}] });
  });

  test.each(Object.entries(SAVED_FORMS))('reads the same with %s', async (_, save) => {
    const { machine } = await traced(save(text), {}, { sizes: [5] });
    expect(stateOf(machine)).toEqual(stateOf((await traced(text)).machine));
  });
});

test('instruction fetches are skipped and counted, or taken as reads', async () => {
  const [text] = SAMPLES.lackey;
  expect((await traced(text)).summary).toMatchObject({ records: 3, skippedInstructions: 1 });
  expect((await traced(text, { instructions: true })).caches[0].reads).toBe(4);
});

test('a run ends with a flush, and leaves the kinds of miss null, unless told', async () => {
  expect((await traced('1 40\n')).caches[0]).toMatchObject({ writebacks: 1, compulsory: null });
  expect((await traced('1 40\n', { flush: false, classify: true })).caches[0]).toMatchObject({
    writebacks: 0,
    compulsory: 1,
  });
});

test('bare addresses are decimal unless they show hex letters, and a note says which', async () => {
  const misses = async (text, options) => (await traced(text, options)).caches[0].misses;
  expect([
    await misses('R 16\nR 20\n'),
    await misses('R 16\nR 20\n', { radix: 'hex' }),
    await misses('R 1a\nR 20\n'),
  ]).toEqual([1, 2, 2]);
  expect((await traced('R 16\nR 20\n')).summary.note).toMatch(/decimal/);
});

test('a malloc-lab trace reports its peak against the highest address', async () => {
  expect((await traced(SAMPLES.rep[0])).heap).toMatchObject({
    peakRequested: 250,
    highestAddress: 350,
    peakUtilization: 250 / 350,
  });
});

test("a trace's blocks go by t0, t1 and so on, but leave a user's live block its name", async () => {
  const { machine } = await traced(
    'a 0 10\na 1 20\nr 1 30\nf 1\na 1 40\na 2 50\n',
    {},
    { setup: ['t1 = malloc 7', 't2 = malloc 1', 'free t2'] },
  );
  const requested = (command) => {
    obey(machine, command);
    return report(machine).heap.requested;
  };
  expect(['free t1', 'free t0', 'free t2', 'record free 1'].map(requested)).toEqual([100, 90, 40, 0]);
});

test.each([
  ['0 40\n0 80\n7 zz\n', /file:3: "7 zz" is no din record/],
  ['0 40\n0 20000000000000\n', /file:2: .*2\^53/],
  [' L 40,4\n L 40,0\n', /file:2: .*size 0/],
  ['1\n1\na 0 8\nf 0\nf 0\n', /file:5: .*double free/],
  [gzipSync('0 40\n'.repeat(9000)).subarray(0, 40), /cut off|damaged/],
])('a bad trace is refused with its place (%#)', async (contents, message) => {
  await expect(traced(contents)).rejects.toThrow(message);
});

test('a damaged trace gives a result or a refusal, the same wherever its chunks end', async () => {
  const sample = fc.constantFrom(...Object.values(SAMPLES).map(([text]) => text));
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...' \n\r,#-x0f9LRa\t\xa0\xff'), fc.nat(1)), {
    maxLength: 4,
  });
  const outcome = (bytes, sizes) =>
    traced(bytes, {}, { sizes }).then(
      ({ machine }) => stateOf(machine),
      (error) => (error instanceof Refusal ? error.message : Promise.reject(error)),
    );
  await fc.assert(
    fc.asyncProperty(sample, damage, fc.integer({ min: 1, max: 9 }), async (text, edits, size) => {
      const damaged = edits.reduce((all, [at, sign, cut]) => all.toSpliced(at % all.length, cut, sign), [...text]);
      const bytes = Buffer.from(damaged.join(''), 'latin1');
      expect(await outcome(bytes, [size])).toEqual(await outcome(bytes, undefined));
    }),
  );
});
