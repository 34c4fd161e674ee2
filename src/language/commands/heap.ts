import { coalesce, compact, free, malloc, realloc } from '../../core/allocation';
import { initHoles, initMemory, setAllocator } from '../../core/configure/heap';
import { ALLOCATOR_NAMES, type AllocatorName } from '../../core/heap/allocators';
import { isLongToTidy } from '../../core/heap/tidying';
import type { Machine } from '../../core/machine';
import { listed } from '../../explain/format';
import { type Arguments, type Choices, choicesOf } from '../arguments';
import { type Change, type Command, change, type Slices } from '../command';
import { Misuse, parseBlock, parseSize } from '../values';

export const ALLOCATOR_CHOICES: Choices<AllocatorName> = {
  ...choicesOf(ALLOCATOR_NAMES),
  ...Object.fromEntries(ALLOCATOR_NAMES.map((name) => [name.replace('_fit', ''), name])),
};

function flagValue(args: Arguments, flag: string, prompt: string): string | undefined {
  return args.keyed(flag) ?? (args.maybe({ [flag]: true }) ? args.withUnit(args.word(prompt)) : undefined);
}

function parseInitMemory(args: Arguments) {
  const size = args.size('memory size');
  let allocator: AllocatorName | undefined;
  let leavesBuddy = false;
  let buddySize: number | undefined;
  while (!args.done) {
    const mode = flagValue(args, '--mode', 'mode (allocator, buddy)')?.toLowerCase();
    const other = mode === undefined ? flagValue(args, '--buddy-size', "buddy heap's size") : undefined;
    if (mode === 'buddy') allocator = 'buddy';
    else if (mode === 'allocator') leavesBuddy = true;
    else if (mode !== undefined) throw new Misuse('--mode takes allocator or buddy.');
    else if (other !== undefined) buddySize = parseSize(other, "buddy heap's size");
    else allocator = args.choice('allocator', ALLOCATOR_CHOICES);
  }
  return change((machine) => {
    const wasBuddy = machine.config.heap.allocator === 'buddy';
    const chosen = allocator ?? (leavesBuddy && wasBuddy ? 'first_fit' : undefined);
    const isBuddy = chosen ? chosen === 'buddy' : wasBuddy;
    initMemory(machine, isBuddy ? (buddySize ?? size) : size, chosen);
  });
}

/** In `100,500,200` the commas part sizes, and in `1,024 2,048` they part thousands. */
function sizesIn(word: string, isAlone: boolean): string[] {
  const isOneNumber = /^\d{1,3}(,\d{3})+[a-z]*$/i.test(word) && (!isAlone || word.includes(',0'));
  return isOneNumber ? [word] : word.split(',').filter(Boolean);
}

function parseInitHoles(args: Arguments): Change {
  const words: string[] = [];
  do words.push(args.withUnit(args.word("holes' sizes")));
  while (args.maybe({ and: true }) || /^[^a-z]/i.test(args.peek()));
  const sizes = words
    .flatMap((word) => sizesIn(word, words.length === 1))
    .map((word) => parseSize(word, "hole's size"));
  if (sizes.length === 0) throw new Misuse('Give the size of at least one hole.');
  const allocator = args.done ? undefined : args.choice('allocator', ALLOCATOR_CHOICES);
  return change((machine) => initHoles(machine, sizes, allocator));
}

function parseMalloc(args: Arguments): Change {
  const size = args.size('size');
  const { target } = args;
  return change((machine) => malloc(machine, size, target));
}

function parseFree(args: Arguments): Change {
  const block = parseBlock(args.word('block'));
  return change((machine, resolve) => free(machine, resolve(block)));
}

/** Other simulators keep a buddy heap beside the main one, so their scripts never choose it. */
function parseBuddyAlloc(args: Arguments): Change {
  const size = args.size('size');
  const { target } = args;
  return change((machine) => {
    if (size > 0 && machine.config.heap.allocator !== 'buddy') {
      setAllocator(machine, 'buddy');
      machine.events.warn('buddy alloc has switched the allocator to buddy.');
    }
    malloc(machine, size, target);
  });
}

/** Work on the whole heap, which is done in slices where the heap is large. */
const tidying = (work: (machine: Machine) => Slices): Change => ({
  ...change((machine) => [...work(machine)]),
  slices: (machine) => (isLongToTidy(machine.heap) ? work(machine) : null),
});

export const HEAP_COMMANDS: readonly Command[] = [
  {
    name: 'init memory',
    usage: 'SIZE [ALLOCATOR]',
    summary: 'start a new heap, and clear all contents and counters',
    example: 'init memory 1K buddy',
    spellings: ['init'],
    dialects: {
      'init buddy': (args) => {
        const size = args.size('memory size');
        return change((machine) => initMemory(machine, size, 'buddy'));
      },
    },
    offers: [[], ALLOCATOR_NAMES],
    parse: parseInitMemory,
  },
  {
    name: 'init holes',
    usage: 'SIZE... [ALLOCATOR]',
    summary: 'start a new heap with these holes, in order',
    example: 'init holes 100K 500K 200K',
    details: ["Between the holes stand walls that never free, each as large as the sizes' greatest common divisor."],
    parse: parseInitHoles,
  },
  {
    name: 'set allocator',
    usage: 'NAME',
    summary: 'choose how malloc finds room',
    example: 'set allocator best_fit',
    details: [
      `NAME is ${listed(ALLOCATOR_NAMES, 'or')}.`,
      'Switching among the fits and segregated keeps the blocks; to or from buddy or slab needs an empty heap.',
    ],
    spellings: ['select allocator', 'select', 'set memory', 'set strategy'],
    offers: [ALLOCATOR_NAMES],
    parse(args) {
      const allocator = args.choice('allocator', ALLOCATOR_CHOICES);
      return change((machine) => setAllocator(machine, allocator));
    },
  },
  {
    name: 'malloc',
    usage: 'SIZE',
    summary: 'allocate a block, and name it',
    example: 'A = malloc 100',
    spellings: ['alloc', 'allocate'],
    assigns: true,
    dialects: { 'buddy alloc': parseBuddyAlloc, 'buddy malloc': parseBuddyAlloc, 'buddy allocate': parseBuddyAlloc },
    parse: parseMalloc,
  },
  {
    name: 'free',
    usage: 'BLOCK',
    summary: 'free a block by name (A), id (2) or start address (0x64)',
    example: 'free A',
    spellings: ['buddy free'],
    offers: ['blocks'],
    parse: parseFree,
  },
  {
    name: 'realloc',
    usage: 'BLOCK SIZE',
    summary: 'resize a block, in place if there is room',
    example: 'realloc A 200',
    assigns: true,
    offers: ['blocks', []],
    parse(args) {
      const [word, afterComma] = args.word('block').split(/,(.*)/);
      const block = parseBlock(word);
      const size = afterComma === undefined ? args.size('new size') : parseSize(afterComma, 'new size');
      if (args.target !== undefined && args.target.toLowerCase() !== word.toLowerCase()) {
        throw new Misuse(`realloc keeps the block's id and name, so leave out "${args.target} =".`);
      }
      return change((machine, resolve) => realloc(machine, resolve(block), size));
    },
  },
  {
    name: 'compact',
    usage: '',
    summary: 'slide the blocks down, to leave one hole',
    example: 'compact',
    parse: () => tidying(compact),
  },
  {
    name: 'coalesce',
    usage: '',
    summary: 'merge the holes that touch, after set coalesce off',
    example: 'coalesce',
    parse: () => tidying(coalesce),
  },
];
