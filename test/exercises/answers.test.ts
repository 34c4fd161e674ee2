import { expect, test } from 'vitest';
import { followUp, judge } from '../../src/exercises/answers/forms';

const FIELDS = 'three numbers: tag, set, offset';
const OUTCOME = 'hit, compulsory, capacity or conflict';

/** Replies are parted by bars. Many are copied from a pane, the log or a solution. */
const CASES = [
  {
    form: FIELDS,
    value: { tag: 11, set: 0, offset: 1 },
    bits: { tag: 6, set: 2, offset: 4 },
    right:
      '001011 00 0001|11 0 1|0xb, 0, 1|b 0 1|0b1011 0 1|1011 0 1|tag 0xb (11), set 0, offset 1|offset=1, set 0, tag: 11|tag 001011 · set 00 · offset 0001|0x2c1 = 001011 00 0001',
    wrong: '001011 01 0001|11 1 0|000011 00 0001|3 0 1',
    unclear: '11 0|11 0 1 5|001011000001|what',
  },
  {
    form: FIELDS,
    value: { tag: 2, set: 1, offset: 10 },
    bits: { tag: 6, set: 1, offset: 5 },
    right: '2 1 10|000010 1 01010|2 1 0xa',
    wrong: '10 1 2|2 1 00010',
    unclear: '2',
  },
  {
    form: FIELDS,
    value: { tag: 44, set: 0, offset: 1 },
    bits: { tag: 8, set: 0, offset: 4 },
    right: '00101100 0001|44 0 1|tag 0x2c, offset 1',
    wrong: '44 1 1',
    unclear: '44',
  },
  {
    form: 'an address, or fails',
    value: 352,
    right:
      '352|0x160|0X160|0x160 (352)|at 352|Allocated block id=9 at address=0x160|96 B at 0x160|[0x160 - 0x1bf]|**352**|３５２',
    wrong: '160|353|-352|fails',
    unclear: '352 or 400|352 or fails|what',
  },
  { form: 'an address, or fails', value: null, right: 'fails|It fails.|f|out of memory', wrong: '0', unclear: 'maybe' },
  {
    form: 'the start address of each free block',
    value: [{ address: 256 }, { address: 512 }],
    right:
      '256 512|512,256|0x100 (256 B) and 0x200 (512 B)|256 B at 0x100; 512 B at 0x200|[0x100 - 0x1ff] [0x200 - 0x3ff]',
    wrong: '256|256 512 768|none',
    unclear: 'what',
  },
  { form: OUTCOME, value: 'hit', right: 'h|HIT|a hit', wrong: 'miss|conflict', unclear: 'hit or conflict' },
  { form: OUTCOME, value: 'compulsory', right: 'cold|miss, compulsory|comp', wrong: 'h|cap', unclear: 'miss' },
  {
    form: 'a percentage',
    value: 0.2,
    right: '20|20%|0.2|20,0 %|4/20|0.25 × 0.8 = 0.2',
    wrong: '0.2%|21',
    unclear: '20 30',
  },
  {
    form: 'a number of cycles',
    value: 24.55,
    right: '24.55|24.6|24,5 cycles|2 + 22.55 = 24.55',
    wrong: '25',
    unclear: 'x',
  },
  {
    form: 'an address',
    value: { physical: 109, fault: true },
    right:
      '109|0x06d|6d|0x06d (109), after a fault|0x16d → 0x06d|00 1101101|physical 0x06d = 00 1101101  frame 0, offset 109|0 × 128 + 109 = 0x06d',
    wrong: '0x16d',
    unclear: 'frame 0',
  },
  { form: 'a number', value: 8, right: '8|8 faults|4 + 4 = 8|8 of 12|8/12', wrong: '9|-8', unclear: '7 8 9' },
  {
    form: 'the pages, in any order',
    value: [2, 5, 0, 1],
    right: '0 1 2 5|2, 5, 0 and 1|pages 2 5 0 1|[2,5,0,1]|frame 0: 2, frame 1: 5, frame 2: 0, frame 3: 1',
    wrong: '0 1 2|0 1 2 3 5',
    unclear: 'what',
  },
  {
    form: 'two numbers: block size, header',
    value: { size: 24, header: 25 },
    right: '24 25|24, 0x19|24/1|24 B, 24/1|24 B, header 0x19 (24/1)|header 0x19, size 24|24 bytes, 11001',
    wrong: '24 24|24/0|25 24|16 B, 24/1',
    unclear: '24',
  },
  {
    form: 'two numbers: block size, header',
    value: { size: 26, header: 27 },
    right: '26B 0x1b',
    wrong: '26 0x1',
    unclear: 'x',
  },
  {
    form: 'an address, or fault',
    value: null,
    right: 'fault|a segment fault|segfault',
    wrong: '0x20',
    unclear: '32 or fault',
  },
  {
    form: 'an address, or fault',
    value: 4660,
    right: '0x1234|1:0x20 → 0x1234|4660, no fault',
    wrong: 'fault',
    unclear: 'x',
  },
  {
    form: 'TLB hit, TLB miss or page fault',
    value: 'page fault',
    right: 'fault|TLB miss, page fault',
    wrong: 'miss|TLB miss, no page fault|h',
    unclear: 'miss or fault',
  },
  {
    form: 'TLB hit, TLB miss or page fault',
    value: 'TLB miss',
    right: 'm|TLB miss, table hit',
    wrong: 'hit',
    unclear: 'x',
  },
  {
    form: 'a byte in hex, or miss',
    value: 0x36,
    right: '36|0x36|a hit, 0x36|byte 2 is 0x36',
    wrong: '54|miss',
    unclear: 'hit',
  },
  { form: 'a byte in hex, or miss', value: null, right: 'm|a miss', wrong: 'ab', unclear: 'ab or miss|TLB miss' },
  {
    form: 'a state for each core, from core 0',
    value: ['I', 'S', 'O'],
    right:
      'I S O|iso|I-S-O|· S O|-, S, O|invalid, shared and owned|core 2: O, core 0: I, core 1: S|P0=I P1=S P2=O|I S M→O',
    wrong: 'I S M|O S I|0:I 0:S 2:O',
    unclear: 'I S|no idea',
  },
  { form: 'a state for each core, from core 0', value: ['Sm', 'Sc'], right: 'Sm Sc|SmSc', wrong: 'S S', unclear: 'Sm' },
];

test.each(CASES)('$form, where it is $value', ({ right, wrong, unclear, ...answer }) => {
  for (const [replies, verdict] of [
    [right, true],
    [wrong, false],
    [unclear, null],
  ]) {
    for (const reply of replies.split('|')) expect.soft(judge(answer, reply), reply).toBe(verdict);
  }
});

test('a bare "miss" is asked for its kind', () => {
  expect(followUp({ form: OUTCOME, value: 'conflict' }, 'Miss')).toContain('which kind');
  expect(followUp({ form: OUTCOME, value: 'conflict' }, 'what')).toBeNull();
});
