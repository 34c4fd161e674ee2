import { Machine } from '../../src/core/machine';
import { fenced, PROGRAM_SETUP } from '../../src/language/c-statement';
import { obey, refusalOf } from '../support/machine';

export function machineFor(...setup) {
  const machine = new Machine();
  for (const line of [...PROGRAM_SETUP, ...setup]) obey(machine, line);
  return machine;
}

export const asCommand = (code) => fenced(code, { file: 'p.c', line: 1 });

/** Runs C as `memsim run p.c` would. `stop` is its error, if it has one. */
export function runC(code, ...setup) {
  const machine = machineFor(...setup);
  const stop = refusalOf(machine, asCommand(code));
  return { machine, stop, ...machine.program?.report() };
}

/** The program's steps in short: `+a:8` allocates, `-a` frees, and `Ra+4:4` reads 4 bytes at offset 4. */
export function stepsOf(code, ...setup) {
  const machine = machineFor(...setup);
  const steps = [];
  const name = (block) => block.name ?? `@${block.id}`;
  machine.events.subscribe((event) => {
    if (event.type === 'allocated') steps.push(`+${name(event.block)}:${event.block.requested}`);
    if (event.type === 'freed') steps.push(`-${name(event.block)}`);
    if (event.type !== 'access-began') return;
    const block = event.owner ?? event.freedOwner;
    const place = block ? `${name(block)}+${event.address - block.address}` : `${event.address}`;
    const core = machine.config.cores > 1 ? `${machine.caches.core}` : '';
    steps.push(`${core}${event.write ? 'W' : 'R'}${place}:${event.size}`);
  });
  obey(machine, asCommand(code));
  return steps.join(' ');
}
