import { PROTOCOL_NAMES } from '../../core/cache/coherence/protocols';
import { MOST_CORES } from '../../core/cache/system-config';
import { initCores, switchCore } from '../../core/configure/caches';
import type { Machine } from '../../core/machine';
import { type Arguments, choicesOf } from '../arguments';
import { type Action, type Change, type Command, change, type Slices } from '../command';
import { Misuse } from '../values';

/** Switches to a core, and returns the way back. A command that rebuilds the caches leaves core 0 running. */
function visit(machine: Machine, core: number): () => void {
  const { caches } = machine;
  const home = caches.core;
  switchCore(machine, core);
  return () => caches.runOn(home);
}

function onCore<Result>(machine: Machine, core: number, work: () => Result): Result {
  const leave = visit(machine, core);
  try {
    return work();
  } finally {
    leave();
  }
}

function* slicesOnCore(machine: Machine, core: number, slices: Slices): Slices {
  const leave = visit(machine, core);
  try {
    yield* slices;
  } finally {
    leave();
  }
}

function changeOnCore(core: number, inner: Change): Change {
  const { slices, runMany, cutTo } = inner;
  return {
    ...inner,
    run: (machine, ...rest) => onCore(machine, core, () => inner.run(machine, ...rest)),
    slices:
      slices &&
      ((machine, ...rest) => {
        const work = slices.call(inner, machine, ...rest);
        return work && slicesOnCore(machine, core, work);
      }),
    runMany:
      runMany &&
      ((machine, ...rest) =>
        core < machine.config.cores ? onCore(machine, core, () => runMany.call(inner, machine, ...rest)) : 0),
    cutTo: cutTo && ((steps) => `core ${core} ${cutTo.call(inner, steps)}`),
  };
}

function parseCore(args: Arguments): Action {
  const core = args.number('core');
  if (args.done) {
    return change((machine) => {
      switchCore(machine, core);
      machine.events.emit({ part: 'cache', type: 'core-switched', core });
    });
  }
  const inner = args.peek().toLowerCase() === 'core' ? null : args.command();
  if (inner?.kind === 'change') return changeOnCore(core, inner);
  throw new Misuse(`Only a command such as read or write runs on a core; give core ${core} a line of its own.`);
}

export const CORE_COMMANDS: readonly Command[] = [
  {
    name: 'init cores',
    usage: `N [${PROTOCOL_NAMES.join('|')}]`,
    summary: 'give each of N cores its own L1, on a snooping bus',
    example: 'init cores 4 msi',
    details: [
      `There are at most ${MOST_CORES}, counted from 0, and the protocol is mesi unless told. L1 must be write-back and write-allocate.`,
    ],
    offers: [[], PROTOCOL_NAMES],
    parse(args) {
      const cores = args.number('number of cores');
      const protocol = args.done ? undefined : args.choice('protocol', choicesOf(PROTOCOL_NAMES));
      return change((machine) => initCores(machine, cores, protocol));
    },
  },
  {
    name: 'core',
    usage: 'N [COMMAND]',
    summary: 'switch to a core, or run one command there',
    example: 'core 0 write 0x40',
    offers: [[], ['read', 'write', 'fetch', 'scan', 'line'], 'blocks'],
    parse: parseCore,
  },
];
