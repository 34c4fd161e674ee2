// `coherence`: the states of one block in each core's cache.

import { hex } from '../../core/numbers';
import { Refusal } from '../../core/refusal';
import { figures } from '../../core/report';
import { listed } from '../../explain/format';
import { Bench } from '../bench';
import type { Grid, QuizQuestion, Topic } from '../problem';

const ACCESSES = 6;
const MOST_CORES = 4;
const BLOCK = hex(0x40, 3);

function playAccess(bench: Bench, core: number, verb: string, before: readonly string[]) {
  const { last, played } = bench.play([`core ${core} ${verb} ${BLOCK}`]);
  return {
    played,
    core,
    verb,
    before,
    states: figures(bench.machine).last?.states ?? [],
    messages: last.all('bus-request').map(({ message }) => message),
    flusher: last.all('line-snooped').find(({ answer }) => answer === 'flush')?.core ?? -1,
  };
}

type Access = ReturnType<typeof playAccess>;

function workingOf({ core, verb, before, states, messages, flusher }: Access): string {
  const start = before[core] === 'I' ? 'has no copy' : `holds it in ${before[core]}`;
  const bus = messages.length > 0 ? `sends ${listed(messages)}` : 'needs no bus';
  const others = states.flatMap((state, each) => {
    const deeds = [each === flusher && 'flushes', state !== before[each] && `goes from ${before[each]} to ${state}`];
    return each !== core && deeds.some(Boolean) ? [`Core ${each} ${deeds.filter(Boolean).join(' and ')}.`] : [];
  });
  const end = `Core ${core} ${states[core] === before[core] ? 'stays in' : 'goes to'} ${states[core]}`;
  const why = states[core] === 'E' && before[core] === 'I' ? ', since no other core has a copy' : '';
  return [`Core ${core} ${start}, so its ${verb} ${bus}.`, ...others, `${end}${why}.`].join(' ');
}

const gridOf = (accesses: readonly Access[]): Grid => [
  ['access', ...accesses[0].states.map((_, core) => `core ${core}`), 'bus'],
  ...accesses.map(({ core, verb, states, messages }) => [`core ${core} ${verb}s`, ...states, messages.join(', ')]),
];

export const coherence: Topic = {
  takes: ['cores', 'protocol'],
  make(dice, { fixed }) {
    const cores = fixed.cores ?? dice.between(2, 3);
    if (cores < 2 || cores > MOST_CORES)
      throw new Refusal(`coherence problems need 2 to ${MOST_CORES} cores, not ${cores}.`);
    const protocol = fixed.protocol ?? dice.pick(['msi', 'mesi', 'moesi']);
    const bench = new Bench(['init cache l2 off', 'init cache l1 32 16 1 lru', `init cores ${cores} ${protocol}`]);
    const accesses: Access[] = [];
    while (accesses.length < ACCESSES) {
      const before = accesses.at(-1)?.states ?? dice.many(cores, () => 'I');
      accesses.push(playAccess(bench, dice.between(0, cores - 1), dice.pick(['read', 'read', 'write']), before));
    }
    const questions = accesses.map(
      (access): QuizQuestion => ({
        ...access.played,
        prompt: `Core ${access.core} ${access.verb}s the block: what is its state in each core?`,
        form: 'a state for each core, from core 0',
        answer: access.states.join(' '),
        value: access.states,
        working: () => [workingOf(access)],
      }),
    );
    const idle = accesses.filter(({ before, states }) => before.join() === states.join());
    const name = protocol === 'dragon' ? 'Dragon' : protocol.toUpperCase();
    return {
      statement: `${cores} cores keep their caches coherent by ${name}, on a snooping bus. No cache holds the block at ${BLOCK} yet, and none evicts it. Write I for a core without a valid copy.`,
      given: [],
      setup: bench.setup,
      panes: ['l1', 'bus'],
      questions,
      grid: () => gridOf(accesses),
      isWorthwhile: idle.length <= (protocol === 'dragon' ? 2 : 1) && accesses.some(({ flusher }) => flusher >= 0),
    };
  },
};
