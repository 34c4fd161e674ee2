import { Machine } from '../../src/core/machine';
import { Refusal } from '../../src/core/refusal';
import { report } from '../../src/core/report';
import { dumpCaches } from '../../src/explain/cache/dump';
import { dumpMemory } from '../../src/explain/heap/dump';
import { dumpPaging } from '../../src/explain/paging/dump';
import { Story } from '../../src/explain/story';
import { parseWholeLine } from '../../src/language/dialogue';
import { runWhole } from '../../src/timeline/setup';

/** Runs one line, and returns what it prints if it only shows something. */
export function obey(machine, line) {
  const { action } = parseWholeLine(line);
  if (action instanceof Refusal) throw action;
  if (action.kind === 'change') runWhole(action, machine);
  if (action.kind === 'expect') action.check(machine);
  return action.kind === 'show' ? [...action.lines(machine)] : [];
}

/** A machine after these lines; `;` parts them too. */
export function after(...lines) {
  const machine = new Machine();
  for (const line of lines.flatMap((text) => text.split('; '))) obey(machine, line);
  return machine;
}

export const reportAfter = (...lines) => report(after(...lines));

export const storyOf = (machine, line) => Story.of(machine, () => obey(machine, line));

/** The message with which a line is refused, or null if it runs. */
export function refusalOf(machine, line) {
  try {
    obey(machine, line);
    return null;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** All that can be seen of a machine, replacement order included. */
export const stateOf = (machine) => ({
  config: machine.config,
  report: report(machine),
  nextId: machine.directory.nextId,
  dumps: [[...dumpMemory(machine)], dumpCaches(machine), dumpPaging(machine)],
});
