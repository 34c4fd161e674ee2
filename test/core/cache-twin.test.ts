import fc from 'fast-check';
import { expect, test } from 'vitest';
import { issue } from '../../src/core/access';
import { FETCH, READ, WRITE } from '../../src/core/cache/access-kind';
import { flush, invalidate } from '../../src/core/cache/upkeep';
import { WholeRun } from '../../src/core/replacement/future';
import { report } from '../../src/core/report';
import { after, obey } from '../support/machine';
import { NaiveCache } from './naive-cache';

const KINDS = { read: READ, write: WRITE, fetch: FETCH };

const level = fc
  .record({
    sets: fc.constantFrom(1, 2, 4),
    ways: fc.constantFrom(1, 2, 3, 4, 8, 20, 40),
    block: fc.constantFrom(4, 8, 32),
    policy: fc.constantFrom('fifo', 'lru', 'lfu', 'plru', 'mru'),
    writeBack: fc.boolean(),
    writeAllocate: fc.boolean(),
    latency: fc.nat(20),
    prefetch: fc.constantFrom('off', 'off', 'off', 'always', 'miss', 'tagged'),
    distance: fc.constantFrom(1, 1, 3),
    victimFirst: fc.boolean(),
    inclusive: fc.constantFrom(false, false, true),
  })
  .filter(({ policy, ways }) => policy !== 'plru' || [1, 2, 4, 8].includes(ways));

const wordsOf = (config, index) =>
  [
    `${config.sets * config.ways * config.block} ${config.block} ${config.ways} ${config.policy}`,
    config.writeBack ? 'write-back' : 'write-through',
    `${config.writeAllocate ? '' : 'no-'}write-allocate`,
    `latency=${config.latency} prefetch=${config.prefetch} distance=${config.distance}`,
    ...(config.victimFirst ? ['victim-first'] : []),
    ...(config.inclusive && index > 0 ? ['inclusive'] : []),
  ].join(' ');

const verb = fc.constantFrom(...Object.keys(KINDS).flatMap((kind) => Array(6).fill(kind)), 'invalidate', 'flush');
const work = fc.array(fc.tuple(verb, fc.nat(300), fc.constantFrom(1, 1, 4, 8, 40)), { maxLength: 200, size: 'max' });

test('every deterministic policy and option agrees with a naive model over random hierarchies', () => {
  const levels = fc.array(level, { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      levels,
      fc.option(level),
      work,
      fc.constantFrom(0, 2 ** 47),
      fc.boolean(),
      (configs, split, steps, base, listens) => {
        let machine = after(
          `cache_init ${configs.map(wordsOf).join(' ')}`,
          ...(split ? [`init cache l1i ${wordsOf(split, 0)}`] : []),
        );
        const tally = { cycles: 0 };
        const models = [];
        for (const config of configs.slice(1).toReversed()) models.unshift(new NaiveCache(config, models[0], tally));
        const instructions = split && new NaiveCache(split, models[0], tally);
        models.unshift(new NaiveCache(configs[0], models[0], tally));
        for (const [what, offset, size] of steps) {
          if (what in KINDS) {
            issue(machine, base + offset, size, KINDS[what], false);
            ((what === 'fetch' && instructions) || models[0]).request(base + offset, size, what === 'write', true);
          } else if (what === 'invalidate') {
            machine = machine.clone();
            if (listens) machine.events.subscribe(() => {});
            invalidate(machine.caches, { address: base + offset, size }, { reason: 'free', subject: 1 });
            for (const model of models.toSpliced(1, 0, instructions)) model?.invalidate(base + offset, size);
          } else if (configs.every(({ policy }) => policy !== 'plru')) {
            // The rules name pseudo-LRU's next victim, but no order for the rest of a set.
            flush(machine.caches);
            models[0].flush();
          }
        }
        expect(report(machine)).toMatchObject({
          caches: models.map(({ counts }) => counts),
          instructionCache: instructions?.counts ?? null,
          cycles: tally.cycles,
        });
      },
    ),
  );
});

/** The ways of each set after the blocks, by a search of the rest of the string at every miss. */
function optimal(blocks, sets, ways) {
  const held = Array.from({ length: sets }, () => []);
  let misses = 0;
  blocks.forEach((block, now) => {
    const set = held[block % sets];
    if (set.includes(block)) return;
    misses++;
    const uses = set.map((each) => (blocks.includes(each, now) ? blocks.indexOf(each, now) : Infinity));
    set[set.length < ways ? set.length : uses.indexOf(Math.max(...uses))] = block;
  });
  return { misses, held };
}

test('opt evicts the block whose next use is furthest, and the lowest way among those with none', () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(15), { maxLength: 80 }),
      fc.constantFrom(1, 2),
      fc.constantFrom(2, 3, 4),
      (blocks, sets, ways) => {
        const run = (wholeRun) => {
          const machine = after(`init cache l1 ${16 * sets * ways} 16 ${ways} opt`);
          machine.wholeRun = wholeRun;
          for (const block of blocks) obey(machine, `read ${16 * block}`);
          return machine;
        };
        const [l1] = run(run(new WholeRun()).wholeRun.foreseeing()).caches.levels;
        const { misses, held } = optimal(blocks, sets, ways);
        expect(l1.misses).toBe(misses);
        expect(held.map((set, index) => set.map((_, way) => l1.line(index, way).address / 16))).toEqual(held);
      },
    ),
  );
});

test('opt says so when it must choose without a future', () => {
  expect(after('init cache l1 32 16 2 opt; scan 0 3 16').events.takeWarnings().join()).toMatch(
    /OPT sees the future only/,
  );
});
