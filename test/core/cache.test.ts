import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { issue } from '../../src/core/access';
import { addressFields } from '../../src/core/cache/config';
import { flush, invalidate } from '../../src/core/cache/upkeep';
import { report } from '../../src/core/report';
import { after, obey, reportAfter, storyOf } from '../support/machine';
import { NaiveCache } from './naive-cache';

const reads = (letters) => [...letters].map((letter) => `read ${16 * (letter.charCodeAt(0) - 65)}`);
const l1 = (...lines) => reportAfter(...lines).caches[0];

describe('textbook answers', () => {
  // Patterson and Hennessy: blocks 0, 8, 0, 6, 8 in a cache of four.
  test.each([
    [1, 5],
    [2, 4],
    [4, 3],
  ])('%i ways miss %i times', (ways, misses) => {
    expect(l1(`init cache l1 64 16 ${ways} lru`, ...reads('AIAGI')).misses).toBe(misses);
  });

  test('the average access time is hit time + miss ratio × penalty', () => {
    const all = reportAfter('init cache l1 32 16 1; scan 0 4 16; scan 0 4 16');
    expect(all).toMatchObject({
      averageCycles: 1 + 10 + 0.5 * 100,
      averageCyclesWithoutCaches: 100,
      servedBy: { L1: 0, L2: 4, memory: 4 },
    });
  });
});

describe('faults that other simulators have shipped', () => {
  test('a cold read of address 0 misses', () => {
    expect(l1('read 0')).toMatchObject({ hits: 0, misses: 1, compulsory: 1 });
  });

  test('random replacement evicts nothing while a way is free', () => {
    for (let seed = 0; seed < 50; seed++) {
      expect(l1(`set seed ${seed}; init cache l1 64 16 4 random`, ...reads('ABCDABCD'))).toMatchObject({
        hits: 4,
        evictions: 0,
      });
    }
  });

  test('in a 4-way LRU set, A B A C D E evicts B', () => {
    const machine = after('init cache l1 64 16 4 lru', ...reads('ABACD'));
    expect(storyOf(machine, reads('E')[0]).first('line-evicted').address).toBe(16);
  });

  test.each([
    ['fifo', 'A'],
    ['lru', 'B'],
  ])('after A B A, the next victim under %s is %s', (policy, victim) => {
    const [level] = after(`init cache l1 32 16 2 ${policy}`, ...reads('ABA')).caches.levels;
    expect('AB'[level.line(0, level.nextVictimWay(0)).tag]).toBe(victim);
  });

  test('a store that misses is one write and no read at L1', () => {
    expect(l1('write 0')).toMatchObject({ reads: 0, writes: 1, writeMisses: 1, accesses: 1 });
  });

  test('a write hit refreshes LRU order', () => {
    expect(l1('init cache l1 32 16 2 lru; read 0; read 16; write 0; read 32; read 0').hits).toBe(2);
  });

  test('with paging on, a write and then flush leaves no dirty line', () => {
    const machine = after('init vm; write 700');
    expect(obey(machine, 'dump cache').join()).toContain('dirty');
    obey(machine, 'flush');
    expect(obey(machine, 'dump cache').join()).not.toContain('dirty');
  });

  test.each([
    [1, { tag: 26, set: 0, offset: 6 }],
    [1024, { tag: 16, set: 10, offset: 6 }],
  ])('the fields fill 32 bits with %i sets', (sets, fields) => {
    expect(addressFields({ size: sets * 128, blockSize: 64, ways: 2 }, 0, 32)).toEqual(fields);
  });

  test('no report shows NaN before the first access', () => {
    const machine = after('init vm');
    expect(obey(machine, 'stats').join()).not.toMatch(/NaN|Infinity|undefined/);
    JSON.stringify(report(machine), (key, value) => {
      expect(value, key).not.toBeNaN();
      return value;
    });
  });
});

test('addresses that differ only past bit 32 are different blocks', () => {
  expect(l1('cache access 0x40; cache access 0x100000000040; cache access 0x40')).toMatchObject({ hits: 1, misses: 2 });
});

test('a new policy keeps the contents, and goes by their history', () => {
  const machine = after('init cache l1 48 16 3 fifo', ...reads('ABCBBCAA'), 'set cache lru');
  expect(storyOf(machine, 'read 48').first('line-evicted').tag).toBe(1);
  expect(report(machine).caches[0].hits).toBe(5);
});

test('the same seed gives the same random victims, and another seed others', () => {
  const victims = (seed) =>
    storyOf(after(`set seed ${seed}; init cache l1 64 16 4 random`), 'scan 0 40 16')
      .all('line-evicted')
      .map(({ way }) => way);
  expect(victims(1)).toEqual(victims(1));
  expect(victims(1)).not.toEqual(victims(2));
});

test('every deterministic policy agrees with a naive model over random hierarchies', () => {
  const level = fc
    .record({
      sets: fc.constantFrom(1, 2, 4),
      ways: fc.constantFrom(1, 2, 3, 4, 8, 20),
      block: fc.constantFrom(4, 8, 32),
      policy: fc.constantFrom('fifo', 'lru', 'lfu', 'plru'),
      writeBack: fc.boolean(),
      writeAllocate: fc.boolean(),
      latency: fc.nat(20),
    })
    .filter(({ policy, ways }) => policy !== 'plru' || [1, 2, 4, 8].includes(ways));
  const verb = fc.constantFrom(...Array(9).fill('read'), ...Array(9).fill('write'), 'invalidate', 'flush');
  const work = fc.array(fc.tuple(verb, fc.nat(300), fc.constantFrom(1, 1, 4, 8, 40)), { maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(
      fc.array(level, { minLength: 1, maxLength: 3 }),
      work,
      fc.constantFrom(0, 2 ** 47),
      fc.boolean(),
      (levels, steps, base, listens) => {
        const words = levels.map(({ sets, ways, block, policy, writeBack, writeAllocate, latency }) =>
          [
            sets * ways * block,
            block,
            ways,
            policy,
            writeBack ? 'write-back' : 'write-through',
            `${writeAllocate ? '' : 'no-'}write-allocate`,
            `latency=${latency}`,
          ].join(' '),
        );
        let machine = after(`cache_init ${words.join(' ')}`);
        const tally = { cycles: 0 };
        const models = [];
        for (const config of levels.toReversed()) models.unshift(new NaiveCache(config, models[0], tally));
        for (const [what, offset, size] of steps) {
          if (what === 'read' || what === 'write') {
            issue(machine, base + offset, size, what === 'write' ? 1 : 0, false);
            models[0].request(base + offset, size, what === 'write', true);
          } else if (what === 'invalidate') {
            machine = machine.clone();
            if (listens) machine.events.subscribe(() => {});
            invalidate(machine.caches, { address: base + offset, size }, { reason: 'free', subject: 1 });
            models[0].invalidate(base + offset, size);
          } else if (levels.every(({ policy }) => policy !== 'plru')) {
            // The rules name pseudo-LRU's next victim, but no order for the rest of a set.
            flush(machine.caches);
            models[0].flush();
          }
        }
        expect(report(machine)).toMatchObject({ caches: models.map(({ counts }) => counts), cycles: tally.cycles });
      },
    ),
  );
});
