import { expect, test } from 'vitest';
import { memsim } from '../support/files';

const quiz = (...args) => memsim(['quiz', ...args, '--count', '12', '--json']);
const statements = (...args) => JSON.parse(quiz(...args).stdout).problems.map(({ statement }) => statement);

test.each([
  [['cache', '--l1', '128:16:2'], /2-way \w+ cache holds 128 B in blocks of 16 B/, /LRU|FIFO/],
  [['cache', '-c', 'set cache l1 fifo'], /FIFO/, /direct-mapped|2-way/],
  [['paging', '-c', 'init vm frames=5'], /^5 frames/, /LRU|FIFO|OPT|clock/],
  [['paging', '-c', 'set paging clock'], /under clock/, /\d frames/],
  [['paging', '-c', 'set paging aging'], /under aging. After every 4th/, /\d frames/],
  [['paging', '-c', 'init vm enhanced-clock'], /under enhanced clock. No page is dirty/, /\d frames/],
  [['lookup', '-c', 'init vm tlb=8 tlb-ways=2 tlb-policy=fifo'], /FIFO TLB has 4 sets/, /Pages have \d+/],
  [['coherence', '-c', 'init cores 4'], /^4 cores/, /by \w+/],
  [['coherence', '-c', 'init cores 3 dragon'], /^3 cores.*Dragon/, null],
  [['heap', '-c', 'set header 4', '-c', 'set align 8'], /header of 4 B.*multiple of 8/, /a footer|no footer/],
  [['translate', '-c', 'init vm page=4K'], /Pages have 4 KiB/, /LRU|FIFO/],
  [['fit', '-c', 'init memory 4096'], /heap of 4096 B/, /\w+ fit/],
  [['fit', '-c', 'set allocator best_fit'], /best fit/, null],
  [['amat', '-c', 'set memory-latency 300'], /memory 300;/, /L1 takes \d/],
  [['address', '--preset', 'desktop'], /8-way LRU cache holds 32 KiB/, null],
])('%j fixes what it names, and the rest varies', (args, fixed, varying) => {
  const all = statements(...args);
  for (const statement of all) expect(statement).toMatch(fixed);
  if (varying) expect(new Set(all.map((statement) => varying.exec(statement)[0])).size).toBeGreaterThan(1);
});

test('a flag that the topic has no use for is never passed over in silence', () => {
  expect(quiz('paging', '--l1', '128:16:2')).toMatchObject({ status: 2, stderr: expect.stringContaining('nothing') });
  const { status, stdout, stderr } = quiz('paging', '--l1', '128:16:2', '-c', 'set paging lru');
  expect([status, stdout]).toEqual([0, quiz('paging', '-c', 'set paging lru').stdout]);
  expect(stderr).toMatch(/warning: paging problems have no use for/);
  expect(quiz('cache', '--l1', '64:16:1:prefetch=miss', '--l2', '256:16:4').stderr).toMatch(
    /L2 shape.*"prefetch=miss"/s,
  );
});

test('a policy that cannot be worked on paper is refused', () => {
  const { status, stderr } = quiz('cache', '--l1', '64:16:2:random');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot be set under random; use fifo, lru/)]);
});
