import fc from 'fast-check';
import { expect, test } from 'vitest';
import { after, obey, stateOf } from '../support/machine';
import { traced } from '../support/traces';

const often = (usual, ...rare) => fc.oneof({ arbitrary: usual, weight: 4 }, fc.constantFrom(...rare));

const level = fc.tuple(
  fc.constantFrom('64 16 2', '32 8 4', '128 16 full', '128 32 1', '256 32 2'),
  often(fc.constantFrom('lru', 'fifo'), 'lfu', 'plru', 'random', 'mru'),
  often(fc.constant(''), 'write-through', 'no-write-allocate', 'prefetch=tagged', 'prefetch=always', 'victim-first'),
);

const MORE = ['init cache l1i 32 8 2', 'init cores 2', 'init cores 2 dragon', 'init cache l2 256 32 2 inclusive'];

const record = fc.tuple(
  fc.oneof({ arbitrary: fc.constantFrom(...'rrwi'), weight: 40 }, fc.constantFrom(...'cv')),
  fc.nat(100),
  often(fc.constant(0), 2 ** 31, 2 ** 47, 2 ** 52),
  often(fc.constant(4), 1, 8, 16, 32, 70),
);

const KINDS = { r: 'read', w: 'write', i: 'instruction', c: 'clean', v: 'drop' };

test('the shortcuts of a trace leave the machine as single commands do', async () => {
  const levels = fc.array(level, { minLength: 1, maxLength: 3 });
  const records = fc.array(record, { minLength: 1, maxLength: 200, size: 'max' });
  await fc.assert(
    fc.asyncProperty(levels, often(fc.constant('flush'), ...MORE), records, async (caches, more, list) => {
      fc.pre(!(more.includes('cores') && caches[0][2].includes('write')));
      const lines = caches.map((words, index) => `init cache l${index + 1} ${words.join(' ')}`.trim());
      const setup = ['init cache l2 off', ...lines, more];
      const accesses = list.map(([kind, word, base, size]) => [kind, base + 4 * word, size]);
      const text = accesses.map(
        ([kind, ...numbers]) => `${kind} ${numbers.map((number) => number.toString(16)).join(' ')}\n`,
      );
      const options = { format: 'xdin', instructions: true, flush: false };
      const { machine } = await traced(text.join(''), options, { setup });
      const stepped = after(...setup);
      stepped.caches.stopClassifying();
      for (const [kind, address, size] of accesses) {
        obey(stepped, `record ${KINDS[kind === 'i' && !more.includes('l1i') ? 'r' : kind]} ${address} ${size}`);
      }
      expect(stateOf(machine)).toEqual(stateOf(stepped));
    }),
  );
});

test('the quiet hits of several cores leave the machine as single commands do', async () => {
  const access = fc.tuple(fc.nat(2), fc.constantFrom(...'rrw'), fc.nat(40), often(fc.constant(0), 2 ** 47));
  const protocol = fc.constantFrom('msi', 'mesi', 'moesi', 'dragon');
  const accesses = fc.array(access, { minLength: 1, maxLength: 200, size: 'max' });
  await fc.assert(
    fc.asyncProperty(level, protocol, accesses, async ([shape, policy], name, list) => {
      const setup = [`init cache l1 ${shape} ${policy}`, 'init cache l2 256 32 2', `init cores 3 ${name}`];
      const text = list.map(([core, kind, word, base]) => `${core} ${kind} 0x${(base + 4 * word).toString(16)} 4\n`);
      const { machine } = await traced(text.join(''), { flush: false }, { setup });
      const stepped = after(...setup);
      stepped.caches.stopClassifying();
      for (const [core, kind, word, base] of list) {
        obey(stepped, `core ${core}`);
        obey(stepped, `record ${KINDS[kind]} ${base + 4 * word} 4`);
      }
      expect(stateOf(machine)).toEqual(stateOf(stepped));
    }),
  );
});
