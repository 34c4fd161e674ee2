// Runs only where DINERO names a dineroIV; docs/performance.md says how to build one.

import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { traced } from '../support/traces';

const { DINERO } = process.env;

const level = fc
  .record({
    block: fc.constantFrom(4, 8, 16, 32, 64),
    ways: fc.constantFrom(1, 2, 4, 8),
    sets: fc.constantFrom(1, 2, 4, 16),
    policy: fc.constantFrom('lru', 'fifo'),
    writeBack: fc.boolean(),
    allocates: fc.boolean(),
    prefetch: fc.constantFrom(null, null, 'always', 'miss', 'tagged'),
    distance: fc.integer({ min: 1, max: 3 }),
  })
  .map((one) => ({ ...one, size: one.block * one.ways * one.sets }));

const record = fc.tuple(
  fc.constantFrom(...'rrwwi'),
  fc.oneof(fc.nat(255), fc.nat(4095)),
  fc.constantFrom(1, 4, 8, 16, 40),
);

function ourLine(name, { size, block, ways, policy, writeBack, allocates, prefetch, distance }) {
  const writes =
    name === 'l1i' ? '' : `${writeBack ? 'write-back' : 'write-through'} ${allocates ? '' : 'no-'}write-allocate`;
  return `init cache ${name} ${size} ${block} ${ways} ${policy} ${writes} ${prefetch ? `prefetch=${prefetch} distance=${distance}` : ''}`.trim();
}

function theirFlags(prefix, { size, block, ways, policy, writeBack, allocates, prefetch, distance }) {
  const values = {
    size,
    bsize: block,
    assoc: ways,
    repl: policy[0],
    ...(prefetch && { fetch: prefetch[0], pfdist: distance }),
    ...(!prefix.endsWith('i') && { wback: writeBack ? 'a' : 'n', walloc: allocates ? 'a' : 'n' }),
  };
  return Object.entries(values).flatMap(([key, value]) => [prefix + key, `${value}`]);
}

const TITLES = {
  accesses: 'Demand Fetches',
  misses: 'Demand Misses',
  prefetches: 'Prefetch Fetches',
  prefetchMisses: 'Prefetch Misses',
  bytesFetched: 'Bytes From Memory',
  bytesWritten: 'Bytes To Memory',
};

/** Each cache's figures, the instruction cache's first. */
function theirFigures(flags, input) {
  const { status, stdout, stderr } = spawnSync(DINERO, flags, { input, encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
  const figure = (section, title) => Number(new RegExp(`^ ${title}\\s+(\\d+)`, 'm').exec(section)?.[1] ?? 0);
  const sections = stdout.split(/^l\d-[uid]cache$/m).slice(1);
  return sections.map((section) =>
    Object.fromEntries(Object.entries(TITLES).map(([key, title]) => [key, figure(section, title)])),
  );
}

test.skipIf(!DINERO)('random hierarchies count as in Dinero IV', { timeout: 600_000 }, async () => {
  const hierarchy = fc.array(level, { minLength: 1, maxLength: 3 });
  const records = fc.array(record, { minLength: 1, maxLength: 300, size: 'max' });
  await fc.assert(
    fc.asyncProperty(hierarchy, fc.option(level, { freq: 2 }), records, async (levels, split, accesses) => {
      const trace = accesses
        .map(([kind, address, size]) => `${kind} ${address.toString(16)} ${size.toString(16)}\n`)
        .join('');
      const setup = [
        'init cache l2 off',
        ...levels.map((one, index) => ourLine(`l${index + 1}`, one)),
        ...(split ? [ourLine('l1i', split)] : []),
      ];
      const flags = [
        ...(split ? theirFlags('-l1-i', split) : []),
        ...levels.flatMap((one, index) => theirFlags(`-l${index + 1}-${split && index === 0 ? 'd' : 'u'}`, one)),
      ];
      const { caches, instructionCache } = await traced(trace, { format: 'xdin', instructions: true }, { setup });
      expect(split ? [instructionCache, ...caches] : caches).toMatchObject(theirFigures(flags, trace));
    }),
  );
});
