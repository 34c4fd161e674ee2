// Choosing the twin that `whatif` asks for, and getting it ready.

import type { MachineConfig } from '../../core/config';
import type { Machine } from '../../core/machine';
import { Refusal } from '../../core/refusal';
import { WholeRun } from '../../core/replacement/future';
import type { Twin } from '../../explain/whatif';
import type { Change, Expectation, Variation, WhatIf } from '../../language/command';
import { asWritten } from '../../language/values';
import { runSteps } from '../run-steps';
import { STEPS_BETWEEN_PAUSES, stepsDone, type Task } from '../task';
import type { Workload } from '../workload';
import { Foresight, type Sight, sightNeeded } from './foresight';
import { Lockstep } from './lockstep';
import { Variant } from './variant';
import { VariedRun } from './varied-run';

/** A lesson that changes its machine more often than this is judged by the first ones. */
const CONFIGS_KEPT = 64;

/** The list with this configuration in it. */
export function withConfig(configs: readonly MachineConfig[], config: MachineConfig): readonly MachineConfig[] {
  if (configs.length === CONFIGS_KEPT || configs.includes(config)) return configs;
  const text = JSON.stringify(config);
  return configs.some((known) => JSON.stringify(known) === text) ? configs : [...configs, config];
}

/** This machine's configuration, and those that the later lines will give it. Long lines set nothing, and are skipped. */
export function* configsAhead(machine: Machine, later: Workload): Task<readonly MachineConfig[]> {
  const copy = machine.clone();
  let configs: readonly MachineConfig[] = [machine.config];
  let count = 0;
  yield* later.each(function* ({ action: change }) {
    if (++count % STEPS_BETWEEN_PAUSES === 0) yield stepsDone(copy, count);
    if (change instanceof Refusal || change.kind !== 'change' || change.steps !== 1) return;
    if (isLong(change, copy)) return;
    const before = copy.config;
    yield* runSteps(copy, { change, first: 0, most: 1 });
    if (copy.config !== before) configs = withConfig(configs, copy.config);
  });
  return configs;
}

function isLong(change: Change, machine: Machine): boolean {
  try {
    return Boolean(change.slices?.(machine, 0, asWritten));
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

export interface Situation {
  readonly machine: Machine;
  /** The present one first. */
  readonly configs: readonly MachineConfig[];
  /** The panes that the script or the user has asked to see. */
  readonly panes: readonly string[];
}

/** The part that a word such as `lru` means, where caches and paging both have it. */
function partShown({ machine, configs, panes }: Situation): Variation['part'] {
  const hasPaging = configs.some(({ paging }) => paging);
  if (hasPaging && panes.some((pane) => /^pages$/i.test(pane))) return 'paging';
  if (panes.some((pane) => /^(l\d|cache)/i.test(pane))) return 'cache';
  return machine.config.paging || (hasPaging && machine.uncachedAccesses === 0) ? 'paging' : 'cache';
}

/** Null for `whatif off`. Refuses a twin that can exist under none of the lesson's configurations. */
export function chooseVariant({ words }: WhatIf, situation: Situation): Variant | null {
  if (words.length === 0) return null;
  const { configs } = situation;
  const problems = (variant: Variant) => configs.map((config) => variant.of(config));
  const canExist = (variant: Variant) => problems(variant).some((result) => !(result instanceof Refusal));
  const shown = partShown(situation);
  const variant = new Variant(
    words.map((meanings) => {
      const ofShown = meanings.find(({ part }) => part === shown);
      return ofShown ?? meanings.find((meaning) => canExist(new Variant([meaning]))) ?? meanings[0];
    }),
  );
  if (canExist(variant)) return variant;
  const { message } = problems(variant).at(-1) as Refusal;
  throw new Refusal(`There can be no twin with ${variant.label}. ${message}`);
}

/** Checks an `expect` line, which may read the twin's report. */
export function checkBeside(expectation: Expectation, machine: Machine, twin: Twin | null): void {
  try {
    expectation.check(machine, twin?.problem === null ? twin.machine : null);
  } catch (error) {
    if (!(twin?.problem && error instanceof Refusal && /^"whatif/i.test(error.message))) throw error;
    throw new Refusal(`There can be no twin with ${twin.label} here. ${twin.problem}`);
  }
}

/** What a twin's OPT must see ahead in a lesson with these configurations. */
export function sightOfTwin(variant: Variant, configs: readonly MachineConfig[]): Sight[] {
  return configs.flatMap((config) => {
    const varied = variant.of(config);
    return varied instanceof Refusal ? [] : sightNeeded(varied, variant);
  });
}

/** Runs the whole lesson as often as it takes to see that. */
export function* foresee(variant: Variant, needs: readonly Sight[], whole: Workload): Task<Foresight> {
  const foresight = new Foresight(needs.length > 0 ? new WholeRun() : null);
  while (!foresight.covers(needs)) {
    yield* new Lockstep([VariedRun.start(variant, foresight)]).run(whole);
    foresight.advance(needs);
  }
  return foresight;
}
