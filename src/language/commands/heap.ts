import { compact, free, malloc, realloc } from '../../core/allocation';
import { initMemory, setAllocator } from '../../core/configure/heap';
import { ALLOCATOR_NAMES, type AllocatorName } from '../../core/heap/allocators';
import { type Arguments, type Choices, choicesOf } from '../arguments';
import { type Command, change } from '../command';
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
    name: 'set allocator',
    usage: 'NAME',
    summary: 'choose first_fit, best_fit, worst_fit, next_fit or buddy',
    example: 'set allocator best_fit',
    details: ['Switching among the fits keeps the blocks; to or from buddy needs an empty heap.'],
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
    parse(args) {
      const size = args.size('size');
      const { target } = args;
      return change((machine) => malloc(machine, size, target));
    },
  },
  {
    name: 'free',
    usage: 'BLOCK',
    summary: 'free a block by name (A), id (2) or start address (0x64)',
    example: 'free A',
    offers: ['blocks'],
    parse(args) {
      const block = parseBlock(args.word('block'));
      return change((machine, follow) => free(machine, follow(block)));
    },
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
      return change((machine, follow) => realloc(machine, follow(block), size));
    },
  },
  {
    name: 'compact',
    usage: '',
    summary: 'slide the blocks down, to leave one hole',
    example: 'compact',
    parse: () => change(compact),
  },
];
