import { describe, expect, test } from 'vitest';
import { addressFields } from '../../src/core/cache/config';
import { report } from '../../src/core/report';
import { after, obey, refusalOf, reportAfter, stateOf, storyOf } from '../support/machine';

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

test('figures say under which policies they were counted', () => {
  const under = (...lines) => l1(...lines).countedUnder;
  expect(under('set cache lru; read 0')).toBe('lru');
  expect(under('read 0; set cache lru')).toBe('fifo→lru');
  expect(under('read 0; set cache lru; set cache lfu; read 0')).toBe('fifo→lfu');
  expect(under('read 0; set cache lru; set cache fifo')).toBe('fifo');
  expect(under('read 0; set cache lru; reset counters')).toBe('lru');
});

// Patterson and Hennessy: 16 KiB of data in 16 B blocks, with 32-bit addresses, take 147 Kibits.
test("a level's bits are its data, tags and flags", () => {
  const bits = (options) => l1(`init memory 4G; init cache l2 off; init cache l1 16K 16 1 ${options}`).bits;
  expect(bits('write-through')).toEqual({ tag: 18, index: 10, offset: 4, total: 147 * 1024 });
  expect(bits('write-back').total).toBe(148 * 1024);
});

test('cache init takes one named level, or all in a row', () => {
  const sizes = (line) => reportAfter(line).caches.map(({ size }) => size);
  expect(sizes('cache init L1 32 16 1')).toEqual([32, 256]);
  expect(sizes('cache init 32 16 1')).toEqual([32]);
});

describe('an instruction cache', () => {
  const SPLIT = 'init cache l1i 32 16 1';

  test('a new one is LRU beside an LRU L1, and else FIFO', () => {
    const policyOn = (preset) => after(`preset ${preset}`, 'init cache l1i 128 64 2').config.instructionCache.policy;
    expect(['desktop', 'default'].map(policyOn)).toEqual(['lru', 'fifo']);
  });

  test('takes the fetches, shares L2, and is not disturbed by writes', () => {
    expect(reportAfter(SPLIT, 'fetch 0; write 0; fetch 0')).toMatchObject({
      instructionCache: { name: 'L1i', hits: 1, misses: 1 },
      caches: [{ accesses: 1 }, { hits: 1, misses: 1 }],
      accesses: 3,
    });
  });

  test('loses the lines of a freed block, and goes with L1', () => {
    expect(reportAfter(SPLIT, 'A = malloc 9; fetch A; free A').instructionCache.invalidations).toBe(1);
    expect(reportAfter(SPLIT, 'init cache l1 off').instructionCache).toBeNull();
  });
});

describe('given lines', () => {
  const GIVEN = 'line l1 1 0x5 bytes 0B DE 18 4B';

  test('count nothing, and a read says which byte it returns', () => {
    expect(reportAfter(GIVEN)).toMatchObject({ accesses: 0, cycles: 0, last: null });
    expect(reportAfter(GIVEN, 'read 0xb1').last).toMatchObject({ set: 1, tag: 5, offset: 1, hit: true, byte: 0xde });
    expect(reportAfter('line l2 3 0x2 bytes 0B DE', 'read 0xb1').last).toMatchObject({ hit: false, byte: 0xde });
  });

  test.each([['write 0xb3; read 0xb1'], ['read 0x10; read 0x30; read 0xb1'], ['read 0xb8']])(
    'know no byte after %s',
    (lines) => {
      expect(reportAfter(GIVEN, lines).last.byte).toBeNull();
    },
  );

  test('an invalid one takes its way, misses, and is replaced first', () => {
    const machine = after('line l1 0 1 invalid; line l1 0 2');
    expect(obey(machine, 'dump cache').slice(1, 3).join()).toMatch(/way 0: tag 0x1 .* invalid,.*way 1: tag 0x2/);
    const story = storyOf(machine, 'read 0x20');
    expect([story.first('line-filled').way, story.first('line-evicted')]).toEqual([0, undefined]);
  });

  test('the one given first is the oldest, and a dirty one is written down', () => {
    const story = storyOf(after('line l1 0 1 dirty; line l1 0 2'), 'read 0');
    expect(story.first('line-written-back').tag).toBe(1);
  });
});

test.each([
  ['flush', 'line l1 2 0', /no set 2; use 0 to 1/],
  ['flush', 'line l1 0 0x20', /too wide.*5 bits of tag/],
  ['flush', 'line l3 0 0', /no L3/],
  ['flush', 'line l1 0 0 bytes 100', /"100" is no byte/],
  ['init cache l1 8 2 1', 'line l1 0 0 bytes 1 2 3', /hold 2 bytes/],
  ['line l1 0 1', 'line l1 0 1', /already/],
  ['line l1 0 1; line l1 0 2 invalid', 'line l1 0 3', /set 0 is full/],
  ['init cache l1 32 16 1 write-through', 'line l1 0 1 dirty', /write-through/],
  ['init cores 2; core 1 write 0', 'line l1 0 0', /Core 1 holds that block/],
  ['flush', 'init cache l2 256 16 4 opt', /only in L1/],
  ['flush', 'init cache l1 64 16 2 inclusive', /no level above/],
  ['flush', 'init cache l1 64 16 2 distance=2', /add prefetch=/],
  ['flush', 'init cache l1 64 16 2 prefetch=taged', /did you mean tagged/],
  ['flush', 'init cache l1 64 16 2 prefetch=miss distance=0', /from 1 to/],
  ['init cache l1 off', 'init cache l1i 64 16 2', /beside an L1/],
  ['flush', 'init cores 17', /from 1 to 16/],
  ['init cache l1 256M 64 1', 'init cores 2', /2\^22 lines/],
  ['flush', 'init cores 0', /from 1 to 16/],
  ['flush', 'init cores 2 mosi', /no protocol/],
  ['init cache l1 32 16 1 write-through', 'init cores 2', /write-back and write-allocate/],
  ['init cores 2', 'init cache l1 off', /need an L1/],
  ['init cores 2', 'core 2', /no core 2: the cores are 0 to 1/],
  ['flush', 'core 1 read 0', /only core 0/],
  ['init cores 2', 'core 1 read 5000', /outside memory/],
  ['init cores 2', 'core 1 stats', /a line of its own/],
])('after %s, %s is refused and changes nothing', (before, line, reason) => {
  const machine = after(before);
  const state = stateOf(machine);
  expect(refusalOf(machine, line)).toMatch(reason);
  expect([stateOf(machine), machine.caches.core]).toEqual([state, 0]);
});
