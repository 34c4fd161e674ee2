import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PROTOCOL_NAMES } from '../../src/core/cache/coherence/protocols';
import { takeNamedCore } from '../../src/core/configure/caches';
import { report } from '../../src/core/report';
import { after, obey, refusalOf, reportAfter } from '../support/machine';
import { NaiveCores } from './naive-cores';

const verb = fc.constantFrom('read', 'write');
const piece = fc.constantFrom([0, 4], [4, 4], [0, 8], [28, 8], [63, 1], [40, 1], [0, 64]);
const accesses = fc.array(
  fc.tuple(fc.nat(3), verb, fc.nat(5), piece).map(([core, what, block, [offset, size]]) => ({
    core,
    what,
    address: 64 * block + offset,
    size,
  })),
  { maxLength: 120, size: 'max' },
);

const troubles = fc.array(
  fc.oneof(
    {
      weight: 8,
      arbitrary: fc
        .tuple(fc.nat(2), verb, fc.nat(250), fc.constantFrom(1, 4, 16, 40))
        .map((words) => `core ${words.join(' ')}`),
    },
    fc.constantFrom('A = malloc 40', 'B = malloc 90', 'free A', 'free B', 'flush', 'line l1 0 1', 'core 1 line l1 0 1'),
  ),
  { maxLength: 80, size: 'max' },
);

/** By block, the states of its copies. */
function copiesIn({ caches: { l1s, bus } }) {
  const blocks = new Set(l1s.flatMap(({ store }) => store.slotsBetween(0, Infinity).map((slot) => store.keyAt(slot))));
  return [...blocks].map((block) => bus.statesOf(block).filter((state) => state !== 'I'));
}

const isIncoherent = (states) =>
  states.includes(undefined) ||
  (states.length > 1 && states.some((state) => ['M', 'E'].includes(state))) ||
  states.filter((state) => ['O', 'Sm'].includes(state)).length > 1;

describe.each(PROTOCOL_NAMES)('%s', (protocol) => {
  test('agrees with a naive model, in a copy of the machine too', () => {
    fc.assert(
      fc.property(accesses, fc.constantFrom(1, 2), fc.constantFrom(1, 2), (steps, sets, ways) => {
        let machine = after(`cache_init ${64 * sets * ways} 64 ${ways} lru`, `init cores 4 ${protocol}`);
        const model = new NaiveCores(4, protocol, sets, ways);
        for (const { core, what, address, size } of steps) {
          if (size === 1) machine = machine.clone();
          obey(machine, `core ${core} ${what} ${address} ${size}`);
          model.access(core, address, size, what === 'write');
          expect(machine.caches.bus.statesOf(Math.floor(address / 64))).toEqual(model.statesOf(address));
        }
        const { cycles, writebacks, coherence } = model;
        expect(report(machine)).toMatchObject({
          cores: model.cores.map(({ counts }) => counts),
          caches: [{ writebacks, coherence }],
          cycles,
        });
      }),
    );
  });

  test('keeps one writer, no reader beside M or E, and every dirty block, through frees and page evictions', () => {
    const lower = fc.constantFrom('off', '64 16 2', '32 16 1 inclusive', '32 16 2 inclusive prefetch=always');
    const options = fc.constantFrom('lru', 'victim-first', 'prefetch=tagged');
    fc.assert(
      fc.property(
        troubles,
        lower,
        options,
        fc.constantFrom('off', 'frames=2', 'pages=128 frames=5'),
        (lines, l2, option, paging) => {
          const machine = after(
            `init cache l1 64 16 2 ${option}; init cache l2 ${l2}; init vm ${paging}; init cores 3 ${protocol}`,
          );
          const unsaved = new Set();
          machine.events.subscribe((event) => {
            if (event.type === 'set-picked' && event.purpose === 'cpu' && event.write) unsaved.add(event.address >> 4);
            if (event.type === 'memory-accessed' && event.write) unsaved.delete(event.address >> 4);
          });
          for (const line of lines) {
            refusalOf(machine, line);
            const isDirtyIn = (block) => (cache) =>
              cache.store.find(block) >= 0 && cache.isDirty(cache.store.find(block));
            const lost = [...unsaved].filter((block) => !machine.caches.all.some(isDirtyIn(block)));
            const faults = [...copiesIn(machine).filter(isIncoherent), ...lost];
            if (faults.length > 0) expect.fail(`After ${line}: ${JSON.stringify(faults)}`);
          }
          obey(machine, 'flush');
          expect([...unsaved]).toEqual([]);
        },
      ),
    );
  });

  test('with one core counts as a machine without cores does', () => {
    fc.assert(
      fc.property(troubles, (lines) => {
        const run = (setUp) => {
          const machine = after('init vm frames=3', setUp);
          for (const line of lines) refusalOf(machine, line.replace(/^core \d /, ''));
          return report(machine);
        };
        expect(run(`init cores 1 ${protocol}`)).toEqual(run('flush'));
      }),
    );
  });
});

test('cores that join as a trace names them count as if they had been there from the start', () => {
  fc.assert(
    fc.property(accesses, (steps) => {
      const [grown, whole] = [after('cache_init 128 64 2'), after('cache_init 128 64 2; init cores 4')];
      for (const { core, what, address, size } of [...steps, { core: 3, what: 'read', address: 0, size: 1 }]) {
        for (const machine of [grown, whole]) {
          takeNamedCore(machine, core);
          obey(machine, `${what} ${address} ${size}`);
        }
      }
      expect(report(grown)).toEqual(report(whole));
    }),
  );
});

test("Hennessy and Patterson's five accesses are true, false, false, false and true sharing", () => {
  const machine = after('init cores 2 msi; core 0 read 0 4; core 1 read 0 4');
  const verdicts = [];
  machine.events.subscribe((event) => event.type === 'sharing-found' && verdicts.push(event.isTrue));
  for (const line of ['0 write 0', '1 read 4', '0 write 0', '1 write 4', '0 read 4']) obey(machine, `core ${line} 4`);
  expect(verdicts).toEqual([true, false, false, false, true]);
});

test('core N switches for good, and core N COMMAND for one command', () => {
  const reads = (lines) => reportAfter('init cores 3', lines).cores.map((core) => core.reads);
  expect(reads('core 1; read 0; core 2 scan 0 4 1; read 0')).toEqual([0, 2, 4]);
});

test('a block that was freed is no coherence miss', () => {
  const lost = 'init cores 2; A = malloc 9; core 1 read A; write A';
  expect(reportAfter(lost, 'core 1 read 0').caches[0].coherence).toBe(1);
  expect(reportAfter(lost, 'free A; core 1 read 0').caches[0].coherence).toBe(0);
});

test('reset counters clears the bus, and bus-latency prices it', () => {
  const all = reportAfter('init cores 2; write 0; reset counters; set bus-latency 7; core 1 read 0');
  expect(all).toMatchObject({
    cycles: 8,
    cores: [{ busReadsExclusive: 0, flushes: 1 }, { transfers: 1 }],
    last: { states: ['S', 'S'] },
  });
});
