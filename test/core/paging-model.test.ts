import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PAGING_POLICY_NAMES } from '../../src/core/paging/config';
import { report } from '../../src/core/report';
import { addressSpaceCommand } from '../support/commands-paging';
import { after, refusalOf } from '../support/machine';
import { NaivePager } from './naive-pager';

const PAGES = 6;
const page = fc.nat(PAGES - 1);

const setUps = fc.record({
  policy: fc.constantFrom(...PAGING_POLICY_NAMES.filter((name) => name !== 'random')),
  frames: fc.integer({ min: 1, max: 6 }),
  tlb: fc.constantFrom([0, 1], [1, 1], [3, 3], [4, 4], [4, 2], [2, 1], [6, 2]),
  tlbPolicy: fc.constantFrom('lru', 'fifo'),
  levels: fc.integer({ min: 1, max: 3 }),
  window: fc.nat(5),
  tickEvery: fc.nat(4),
  flushes: fc.boolean(),
});

/** A line, and the model's method and arguments for it. */
const call = (method, text, ...parts) => fc.tuple(...parts).map((args) => ({ method, args, line: text(...args) }));

const written = (references) => references.map(([each, write]) => `${each}${write ? 'w' : ''}`).join(' ');

const calls = fc.oneof(
  {
    weight: 8,
    arbitrary: call(
      'string',
      (all) => `pages ${written(all)}`,
      fc.array(fc.tuple(page, fc.boolean()), { minLength: 1 }),
    ),
  },
  { weight: 3, arbitrary: call('switchTo', (process) => `process ${process}`, fc.integer({ min: 1, max: 3 })) },
  call('map', (each, frame, dirty) => `map ${each} ${frame}${dirty ? ' dirty' : ''}`, page, fc.nat(6), fc.boolean()),
  call('giveEntry', (each, isValid) => `tlb ${each}${isValid ? '' : ' invalid'}`, page, fc.boolean()),
  call(
    'protect',
    (first, last, to) => `protect ${first}..${last} ${to}`,
    fc.nat(2),
    fc.integer({ min: 2, max: 4 }),
    fc.constantFrom('none', 'r', 'rw', 'rw'),
  ),
  call('kill', (process) => `kill ${process}`, fc.integer({ min: 1, max: 3 })),
  call('fork', () => 'fork'),
  call('tick', () => 'tick'),
);

test('every deterministic policy and every command agrees with a naive model', () => {
  fc.assert(
    fc.property(setUps, fc.array(calls, { minLength: 10, maxLength: 30 }), (setUp, all) => {
      const { policy, frames, tlbPolicy, levels, window, tickEvery, flushes } = setUp;
      const [tlbEntries, tlbWays] = setUp.tlb;
      const tlb = `tlb=${tlbEntries} tlb-ways=${tlbWays} tlb-policy=${tlbPolicy}`;
      let machine = after(
        `init cache l1 off; set tlb-flush ${flushes ? 'on' : 'off'}`,
        `init vm pages=${PAGES} frames=${frames} ${tlb} levels=${levels} window=${window} tick=${tickEvery} ${policy}`,
      );
      const model = new NaivePager({ ...setUp, tlb: [], tlbEntries, tlbWays, pageCount: PAGES });
      for (const { method, args, line } of all) {
        if (method === 'fork' && model.processes.size > 7) continue;
        machine = machine.clone();
        expect(refusalOf(machine, line) === null, line).toBe(model[method](...args) !== false);
        const { vm, cycles } = report(machine);
        const { counts, pages, workingSet } = model;
        expect({ ...vm, cycles }, line).toMatchObject({ ...counts, pages, workingSet, cycles: model.cycles });
      }
    }),
  );
});

function expectSound({ tables, frames, tlb }) {
  const entries = [...tables].flatMap(([process, table]) =>
    table.residentPages().map((each) => [table.frameOf(each), process, each]),
  );
  const holders = frames
    .resident()
    .flatMap(({ frame, holders }) => holders.map((each) => [frame, each.process, each.page]));
  expect(holders.toSorted()).toEqual(entries.toSorted());
  expect(frames.inUse).toBe(frames.resident().length);
  for (let slot = 0; slot < (tlb ? tlb.sets * tlb.ways : 0); slot++) {
    const entry = tlb.at(Math.floor(slot / tlb.ways), slot % tlb.ways);
    if (entry && entry.frame !== null) expect(entries).toContainEqual([entry.frame, entry.process, entry.page]);
  }
}

test("a frame's holders are the pages mapped to it, and no TLB entry outlives its page", () => {
  fc.assert(
    fc.property(fc.array(addressSpaceCommand, { minLength: 20, maxLength: 60 }), (lines) => {
      const machine = after('init vm pages=8 frames=3 tlb=4 tlb-ways=2 random');
      for (const line of lines) {
        refusalOf(machine, line);
        if (machine.pager) expectSound(machine.pager);
      }
    }),
  );
});

test('segments agree with the rule, byte by byte', () => {
  const segment = fc.record({
    base: fc.integer({ min: 16, max: 48 }),
    limit: fc.nat(16),
    down: fc.boolean(),
    readOnly: fc.boolean(),
  });
  const access = fc.tuple(fc.nat(43), fc.integer({ min: 1, max: 5 }), fc.boolean());
  fc.assert(
    fc.property(fc.array(fc.option(segment), { minLength: 3, maxLength: 3 }), fc.array(access), (table, accesses) => {
      const lines = table.flatMap((each, number) =>
        each
          ? `segment ${number} ${each.base} ${each.limit}${each.down ? ' down' : ''}${each.readOnly ? ' r' : ''}`
          : [],
      );
      const machine = after('init segments 48 3 64', ...lines);
      const physicalOf = (address, write) => {
        const [each, offset] = [table[Math.floor(address / 16)], address % 16];
        if (!each || (write && each.readOnly)) return null;
        if (each.down) return 16 - offset <= each.limit ? each.base - (16 - offset) : null;
        return offset < each.limit ? each.base + offset : null;
      };
      for (const [address, size, write] of accesses) {
        const before = report(machine);
        refusalOf(machine, `${write ? 'write' : 'read'} ${address} ${size}`);
        const bytes = Array.from({ length: size }, (_, index) => physicalOf(address + index, write));
        const isFault = bytes.includes(null);
        const { last, segments, cycles } = report(machine);
        expect(last).toMatchObject({ address, physical: isFault ? null : bytes[0], fault: isFault ? 'segment' : null });
        expect([segments.faults - before.segments.faults, cycles === before.cycles]).toEqual([+isFault, isFault]);
      }
    }),
  );
});
