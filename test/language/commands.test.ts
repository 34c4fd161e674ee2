import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../src/core/refusal';
import { complete, usageHint } from '../../src/language/complete';
import { abandon, answer, begin, parseWholeLine } from '../../src/language/dialogue';
import { COMMANDS } from '../../src/language/table';
import { withoutComment } from '../../src/language/words';
import { runWhole } from '../../src/timeline/setup';
import { after, obey, refusalOf, stateOf } from '../support/machine';

const START = 'init vm; A = malloc 100; B = malloc 200';

test.each([
  [
    'init memory 2048',
    [
      'init 2048',
      'INIT MEMORY 2K',
      'init_memory 0x800',
      'init memory 2,048',
      'init memory 2 KiB',
      'init 2048 --mode allocator',
    ],
  ],
  ['init memory 512 buddy', ['init buddy 512', 'init 1024 --mode buddy --buddy-size 512']],
  ['set allocator best_fit', ['set best', 'select allocator best fit', 'set strategy Best-Fit', 'set memory best_fit']],
  ['malloc 16', ['alloc 16', 'allocate 0b10000', 'malloc(16);', 'malloc\t16B']],
  ['free B', ['free 2', 'free @2', 'free 0x64', 'free(b);']],
  ['write B+8', ['write @2+8', 'write 108', 'access 108 w', 'vm_access 0x6c w', 'write B + 8']],
  ['init cache l1 32 16 2', ['init cache 1 32 16 2 fifo', 'cache-configure 1 32 16 full']],
  ['set cache lru', ['set cache policy LRU']],
  [
    'init vm pages=8 frames=3 page=64',
    ['init vm 512 64 192', 'vm_init 512 64 192 fifo', 'vm init frames=3 page=64 pages=8'],
  ],
  ['set paging clock', ['vm policy clock']],
  ['pages 1 2w 3', ['pages 1,2W,3', 'pages 1, 2w, 3']],
  ['dump cache', ['cache dump', 'cache_dump']],
  ['stats cache', ['cache', 'cache_stats']],
  ['stats', ['stats all']],
])('%s has other spellings', (taught, spellings) => {
  const outcome = (line) => {
    const machine = after(START);
    const printed = obey(machine, line);
    const { config, ...state } = stateOf(machine);
    return { printed, state };
  };
  for (const spelling of spellings) expect(outcome(spelling), spelling).toEqual(outcome(taught));
});

test.each([
  ['malloc 0', /at least 1 byte/],
  ['malloc -5', /cannot be negative/],
  ['malloc 1.5', /whole number/],
  ['malloc 10 20', /one word too many.*Usage: \[NAME =\] malloc SIZE/],
  ['malloc 99999999999999999999', /2\^53/],
  ['malloc', /size is missing/],
  ['maloc 10', /did you mean malloc\?/],
  ['init cahce l1 64 16 2', /did you mean init cache\?/],
  ['free 9', /no block 9.*1 to 2/],
  ['free 1', /double free/],
  ['free 0x70', /inside block 2/],
  ['read 1024', /outside memory; use 0 to 1023/],
  ['read 1f0', /for hex, write 0x1f0/],
  ['scan 1000 10 8', /outside memory/],
  ['init memory 1000 buddy', /512 or 1024/],
  ['set allocator buddy', /empty heap/],
  ['init cache l1 100 16 2', /whole number of 16 B blocks/],
  ['init cache l1 48 16 3 plru', /power of two/],
  ['pages 1 2', /needs paging.*init vm/],
  ['init vm 1024 48 480', /32 or 64/],
  ['expect l1.hits 3', /to be 3, but it is 0/],
  ['expect l1.hitz 0', /did you mean hits\?/],
  ['help mallok', /did you mean malloc\?/],
])('%s is refused with its cause', (line, message) => {
  expect(refusalOf(after('malloc 100; malloc 50; free 1'), line)).toMatch(message);
});

test.each([
  ['min-block 16', { heap: { minBlock: 16 } }],
  ['invalidate-on-free off', { invalidateOnFree: false }],
  ['touch-on-alloc on', { touchOnAlloc: true }],
  ['tlb-flush on', { tlbFlush: true }],
  ['seed 7', { seed: 7 }],
  ['memory-latency 50', { memoryLatency: 50 }],
  ['disk-latency 500', { diskLatency: 500 }],
  ['radix dec', { radix: 'dec' }],
])('set %s works however its words are parted', (words, config) => {
  for (const gap of '-_ ')
    for (const first of '_ ') expect(after(`set${first}${words.replaceAll('-', gap)}`).config).toMatchObject(config);
});

const SET_UP = { kill: 'init vm; fork', segment: 'init segments 1K 4 2K', core: 'init cores 4' };

test.each(COMMANDS)('the example and the help page of $name work', ({ name, example }) => {
  expect(refusalOf(after(SET_UP[name] ?? 'init vm; A = malloc 100'), example)).toBeNull();
  expect(obey(after(), `help ${name}`).join('\n')).toContain(example);
});

describe('questions', () => {
  const answered = (line, replies) => {
    const state = replies.reduce(answer, begin(line));
    return after(('question' in state ? abandon(state) : state).text);
  };

  test('a command asks for what it lacks, one thing at a time', () => {
    expect(answer(begin('init cache 1'), '128').question.prompt).toMatch(/block/);
    expect(answered('init cache 1', ['128', '32', '2']).config.caches[0]).toMatchObject({
      size: 128,
      blockSize: 32,
      ways: 2,
    });
  });

  test('reinit takes answers in order, and a default for a blank', () => {
    const { config } = answered('reinit', ['4096', 'best fit', '512', '32', '', '128', '', '1', 'LRU']);
    expect(config).toMatchObject({
      heap: { size: 4096, allocator: 'best_fit' },
      caches: [
        { size: 128, blockSize: 16, ways: 1, policy: 'lru' },
        { size: 512, blockSize: 32, ways: 4 },
      ],
    });
  });

  test.each([
    [['1000', 'buddy'], { heap: { size: 1000, allocator: 'first_fit' } }, /power of two/],
    [['', '', '300'], { caches: [{}, { size: 256 }] }, /L2's size.*power of two/],
    [['128'], { heap: { size: 1024 } }, /L1 < L2 < memory/],
  ])('reinit falls back on %j, and says why', (replies, config, warning) => {
    const machine = answered('reinit', replies);
    expect(machine.config).toMatchObject(config);
    expect(machine.events.takeWarnings().join()).toMatch(warning);
  });
});

test.each([
  ['mal', 'malloc '],
  ['A = m', 'A = malloc '],
  ['init ca', 'init cache '],
  ['set allocator b', 'set allocator b'],
  ['set allocator be', 'set allocator best_fit '],
  ['free bu', 'free buffer '],
  ['load le', 'load lesson'],
])('Tab takes "%s" to "%s"', (typed, completed) => {
  const names = { blocks: ['buffer', 'A'], files: ['lesson1.mem', 'lesson2.mem'] };
  expect(complete(typed, (kind) => names[kind]).text).toBe(completed);
});

test('the usage shows as a command is typed', () => {
  expect(usageHint('scan A')).toMatch(/^scan ADDR COUNT/);
  expect(usageHint('fr')).toMatch(/^free BLOCK/);
});

test('any line gives a result or a refusal of one short line', () => {
  const known = COMMANDS.flatMap(({ example }) => example.split(' '));
  const odd = [
    '0',
    '-1',
    '1e3',
    '0x',
    '=',
    '+',
    '@',
    '..',
    '"',
    '(',
    ',',
    'constructor',
    '__proto__',
    'toString',
    'full',
    'off',
    '9007199254740993',
    'tlb=',
    '１２',
  ];
  const word = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...known, ...odd) },
    fc.string({ unit: 'binary', maxLength: 6 }),
  );
  const line = fc.tuple(
    fc.constantFrom('', ...COMMANDS.map(({ name }) => name)),
    fc.array(word, { maxLength: 5 }),
    fc.constantFrom(' ', ' ', ''),
  );
  const machine = after(START);
  fc.assert(
    fc.property(fc.array(line, { minLength: 40, maxLength: 40 }), (lines) => {
      for (const [name, rest, gap] of lines) {
        const text = withoutComment(`${name} ${rest.join(gap)}`);
        const message = refusalOf(machine.clone(), text);
        if (message !== null) expect(message).toMatch(/^(?!.*(undefined|NaN|\[object|native code))[^\n]{10,400}$/s);
        expect(parseWholeLine(text).action instanceof Refusal && message === null).toBe(false);
        complete(text, () => []);
        usageHint(text);
      }
    }),
  );
});

test('a block of another or an ended process is not called freed', () => {
  const machine = after('init vm; process 2; A = malloc 10; process 1');
  expect(refusalOf(machine, 'set min-block 4')).toContain('1 block is live in process 2');
  obey(machine, 'init vm');
  expect(refusalOf(machine.clone(), 'free A')).toContain('went with its process');
});

test('stats says when its two averages count differently', () => {
  expect(obey(after('read 14 4'), 'stats').at(-1)).toContain('2 accesses with caches and 1 without');
  expect(obey(after('read 0 4'), 'stats').at(-1)).toMatch(/^Without caches/);
});

test.each([
  ['-2048', 1024],
  ['2*1024', 1024],
  ['1/2K', 1024],
  ['20 48', 1024],
  ['2 KB', 2048],
  ['2,048', 2048],
  ['0x800', 2048],
])('reinit takes the answer %s for %i bytes', (reply, size) => {
  const machine = after();
  runWhole(abandon(answer(begin('reinit'), reply)).action, machine);
  expect([machine.heap.size, machine.events.takeWarnings().length]).toEqual([size, size === 1024 ? 1 : 0]);
});
