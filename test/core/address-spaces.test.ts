import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { narration, result } from '../../src/explain/narration';
import { phases } from '../../src/explain/phases';
import { Story } from '../../src/explain/story';
import { parseCommand } from '../../src/language/parse';
import { PAGING_VARIATIONS } from '../../src/language/settings/paging-options';
import { asWritten } from '../../src/language/values';
import { addressSpaceCommand } from '../support/commands-paging';
import { after, refusalOf, reportAfter, stateOf, storyOf } from '../support/machine';

describe('published answers', () => {
  test("CS:APP's small memory system translates 0x3d4 to 0x354", () => {
    const given = 'init vm 16K 64 4K tlb=16 tlb-ways=4; tlb 0x2b 0x34; tlb 0x0f 0x0d';
    const { last, vm } = reportAfter(given, 'read 0x3d4');
    expect(last).toMatchObject({ page: 0x0f, tlb: 'hit', fault: null, physical: 0x354 });
    expect(vm).toMatchObject({ accesses: 1, faults: 0 });
  });

  test("Tanenbaum's counters after five ticks", () => {
    const ticks = ['0 2 4 5', '0 1 4', '0 1 3 5', '0 4', '1 2'].map((pages) => `pages ${pages}; tick`);
    const { pages } = reportAfter('init vm frames=6 aging tick=0', ...ticks).vm;
    const ages = pages.toSorted((one, other) => one.page - other.page).map(({ age }) => age);
    expect(ages).toEqual([0b01111000, 0b10110000, 0b10001000, 0b00100000, 0b01011000, 0b00101000]);
  });

  test("Silberschatz's working set", () => {
    expect(reportAfter('init vm window=10; pages 2 6 1 5 7 7 7 7 5 1').vm.workingSet).toEqual([1, 2, 5, 6, 7]);
  });
});

test.each([
  ['init vm', 'map 1 8', /no frame 8; use 0 to 7/],
  ['init vm', 'map 16 0', /no page 16; use 0 to 15/],
  ['init vm', 'tlb 3', /not in memory.*tlb 3 FRAME/],
  ['init vm tlb=0', 'tlb 3 1', /no TLB/],
  ['init vm; tlb 3 1', 'tlb 3 2', /already holds page 3/],
  ['init vm tlb=2 tlb-ways=1; tlb 0 invalid', 'tlb 2 5', /set 0, which is full/],
  ['init vm', 'tlb 2 9', /no frame 9/],
  ['init vm', 'init vm tlb=6 tlb-ways=4', /tlb-ways must divide tlb/],
  ['init vm', 'init vm tlb-policy=clock', /no TLB policy; use lru or fifo/],
  ['init vm', 'init vm entry=0', /1 to 1024 bytes/],
  ['init vm', 'protect 3..1 r', /lower page comes first/],
  ['init vm', 'protect 0..16 r', /no page 16/],
  ['init vm', 'kill 1', /is running/],
  ['init vm', 'kill 4', /no process 4/],
  ['init vm', 'pages 1 B', /numbers or by letters/],
  ['init vm', 'read 1:4', /needs segments/],
  ['reset', 'fork', /needs paging, which is off/],
  ['reset', 'init segments 1000 3 1K', /3 equal parts; try init segments 1002 3 1024/],
  ['init segments 1K 4 2K', 'map 0 0', /segments have replaced/],
  ['init segments 1K 4 2K', 'segment 0 2000 100', /end at 2100, past the 2048 B/],
  ['init segments 1K 4 2K', 'segment 0 50 100 down', /below address 0/],
  ['init segments 1K 4 2K', 'segment 0 0 300', /more than a segment's 256 B/],
  ['init segments 1K 4 2K', 'segment 4 0 10', /no segment 4/],
  ['init segments 1K 4 2K', 'read 1:256', /each part holds 256 B/],
])('after %s, %s is refused and changes nothing', (before, line, reason) => {
  const machine = after(before);
  const state = stateOf(machine);
  expect(refusalOf(machine, line)).toMatch(reason);
  expect(stateOf(machine)).toEqual(state);
});

test('last is null before an access, and has null for what does not apply', () => {
  expect(reportAfter('init vm; map 0 0').last).toBeNull();
  expect(reportAfter('read 20').last).toMatchObject({
    address: 20,
    physical: 20,
    page: null,
    tlb: null,
    set: 1,
    hit: false,
  });
  expect(reportAfter('init vm; read 70; cache access 6').last).toMatchObject({ page: null, fault: null, hit: true });
  const forbidden = reportAfter('init vm; read 0; protect 0 r; write 0').last;
  expect(forbidden).toMatchObject({ page: 0, fault: 'protection', physical: null, tlb: null, set: null, hit: null });
});

test('an access that reaches into a forbidden page loads none of its pages', () => {
  expect(reportAfter('init vm; protect 1 none; read 60 8')).toMatchObject({
    vm: { faults: 0, protectionFaults: 1 },
    cycles: 0,
  });
});

test('a forbidden touch-on-alloc is told as one', () => {
  const story = storyOf(after('set touch-on-alloc on; init vm; protect 0 none'), 'malloc 8');
  expect(narration(story).at(-1).text).toMatch(/first byte: protection fault/);
});

test('reset counters keeps pages, entries, lines and blocks', () => {
  const { vm, heap, cycles } = reportAfter('init vm; A = malloc 8; read A; reset counters; read A');
  expect({ vm, heap, cycles }).toMatchObject({
    vm: { hits: 1, faults: 0, tlbMisses: 0 },
    heap: { allocations: 0, blockCount: 1 },
    cycles: 1,
  });
});

test("a fork's child has its own blocks under the same names", () => {
  const machine = after('init vm; A = malloc 100; fork; process 2; free A; A = malloc 8; process 1');
  expect(report(machine).heap.blocks).toMatchObject([{ id: 1, name: 'A', size: 100 }]);
  expect(refusalOf(machine, 'free A')).toBeNull();
});

test('init vm works after the first process was killed', () => {
  expect(reportAfter('init vm; malloc 8; process 2; kill 1; init vm').vm).toMatchObject({ process: 1, processes: 1 });
});

test('segments and paging take each other’s place', () => {
  expect(reportAfter('init vm; init segments 1K 1 1K')).toMatchObject({ vm: null, segments: { count: 1 } });
  expect(reportAfter('init segments 1K 1 1K; init vm')).toMatchObject({ vm: { frames: 8 }, segments: null });
});

test('a frame at the end of the largest memory costs no more than the first', () => {
  const { vm } = reportAfter('init vm pages=16 frames=16777216 clock; map 3 16777215; pages 3 4');
  expect(vm.pages.map(({ frame }) => frame)).toEqual([0, 16_777_215]);
});

test.each([
  ['init vm 4K 64 512', 'page', '128', 'init vm 4K 128 512'],
  ['init vm pages=8 frames=3', 'page', '32', 'init vm pages=8 frames=3 page=32'],
  ['init vm pages=8', 'pages', '32', 'init vm pages=32'],
  ['init vm 4K 64 512', 'frames', '3', 'init vm 4K 64 192'],
  ['init vm tlb=8', 'tlb-ways', '2', 'init vm tlb=8 tlb-ways=2'],
  ['init vm', 'enhanced_clock', null, 'init vm enhanced-clock'],
])('%s with %s=%s varied is as if the line had said so', (line, key, value, same) => {
  const { paging } = PAGING_VARIATIONS.read(key, value).apply(after(line).config);
  expect({ ...paging, given: null }).toEqual({ ...after(same).config.paging, given: null });
});

test.each([
  'init memory 1M',
  'init memory 1M; init vm frames=3',
  'init memory 1M; init vm 1M 8 64',
  'init segments 1M 2 2M; segment 0 7 512K; segment 1 1M 512K',
])('after %s, a long access in slices is the same as in one go', (setUp) => {
  const [whole, sliced] = [after(setUp), after(setUp)];
  const line = 'write 500001 50000';
  const { events } = storyOf(whole, line);
  let pauses = 0;
  const story = Story.of(sliced, () => {
    pauses = [...parseCommand(line).slices(sliced, 0, asWritten)].length;
  });
  expect(pauses).toBeGreaterThan(1);
  expect([story.events, stateOf(sliced)]).toEqual([events, stateOf(whole)]);
});

test('a copy goes on as the original does, and every step can be told', () => {
  fc.assert(
    fc.property(fc.array(addressSpaceCommand, { minLength: 20, maxLength: 40 }), (lines) => {
      const machine = after('init vm pages=8 frames=3 aging window=4');
      for (const line of lines) {
        const [copy, before] = [machine.clone(), stateOf(machine)];
        const refusal = refusalOf(copy, line);
        expect(stateOf(machine), line).toEqual(before);
        if (refusal !== null) {
          expect(stateOf(copy), line).toEqual(before);
          continue;
        }
        const story = storyOf(machine, line);
        expect(stateOf(copy), line).toEqual(stateOf(machine));
        const said = [result(story), ...[...narration(story), ...phases(story)].map(({ text }) => text)].join('\n');
        expect(said).not.toMatch(/undefined|NaN|null|Nothing changed/);
      }
    }),
    { numRuns: 30 },
  );
});
