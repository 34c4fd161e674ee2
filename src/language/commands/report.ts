import type { Machine } from '../../core/machine';
import { Refusal } from '../../core/refusal';
import { type Figures, figures } from '../../core/report';
import { dumpCaches } from '../../explain/cache/dump';
import { cacheStats } from '../../explain/cache/stats';
import { dumpBuddy, dumpMemory } from '../../explain/heap/dump';
import { heapStats } from '../../explain/heap/stats';
import { dumpPaging } from '../../explain/paging/dump';
import { pagingStats } from '../../explain/paging/stats';
import { allStats, timeStats } from '../../explain/stats';
import type { Arguments } from '../arguments';
import type { Action, Command } from '../command';
import { checkExpectation } from '../expectation';

type Lines = (machine: Machine) => Iterable<string>;

const show = (lines: Lines): Action => ({ kind: 'show', lines });

const DUMPS = { memory: dumpMemory, buddy: dumpBuddy, cache: dumpCaches, vm: dumpPaging };

const from =
  (...parts: Array<(all: Figures) => string[]>): Lines =>
  (machine) => {
    const all = figures(machine);
    return parts.flatMap((part) => part(all));
  };

const STATS = {
  memory: from(heapStats),
  cache: from(cacheStats, timeStats),
  vm: from(pagingStats),
  all: from(allStats),
};

function parseExpect(args: Arguments): Action {
  const path = args.word('path in the report (such as l1.hits)');
  args.maybe({ '==': true, is: true });
  const [key, inline] = path.split(/=+/);
  const value = inline ?? [args.word('expected value'), ...args.rest()].join('');
  if (key === '' || value === '') throw new Refusal('expect needs a path and a value, as in expect l1.hits 3.');
  return { kind: 'expect', check: (machine, twin) => checkExpectation(machine, key, value, twin) };
}

export const REPORT_COMMANDS: readonly Command[] = [
  {
    name: 'dump',
    usage: '[memory|buddy|cache|vm]',
    summary: 'list the contents, of memory unless told',
    example: 'dump cache',
    dialects: {
      'buddy dump': () => show(DUMPS.buddy),
      'cache dump': () => show(DUMPS.cache),
      'vm dump': () => show(DUMPS.vm),
    },
    offers: [Object.keys(DUMPS)],
    parse: (args) => show(args.done ? DUMPS.memory : args.choice('part to dump', DUMPS)),
  },
  {
    name: 'stats',
    usage: '[memory|cache|vm]',
    summary: 'print the figures, all of them unless told',
    example: 'stats cache',
    dialects: {
      cache: () => show(STATS.cache),
      'cache stats': () => show(STATS.cache),
      'vm stats': () => show(STATS.vm),
    },
    offers: [['memory', 'cache', 'vm']],
    parse: (args) => show(args.done ? STATS.all : args.choice('part of the figures', STATS)),
  },
  {
    name: 'expect',
    usage: 'PATH VALUE',
    summary: 'fail the line unless the JSON report agrees',
    example: 'expect l1.hits 0',
    details: [
      'Paths are those of the report, such as heap.largestFree, heap.blocks.0.address, heap.holes.length, vm.faults or cycles; l1, l2 and l3 stand for the caches.',
      'A fraction or percentage is compared to as many decimals as it is written with.',
    ],
    parse: parseExpect,
  },
];
