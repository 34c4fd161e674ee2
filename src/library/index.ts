import { LineRunner } from './line-runner';
import type { Report, SimulatorEvent, SimulatorOptions } from './shapes';

export type { Report, SimulatorEvent, SimulatorOptions } from './shapes';

export interface Simulator {
  /**
   * Runs commands, one a line, and returns the lines that `memsim run` would print.
   * A refused line throws a `Refusal` and changes nothing. The lines before it stay, and those after it do not run.
   */
  run(text: string): string[];
  /** The figures that `memsim run --json` prints, as a copy. */
  report(): Report;
  /** Tells of each event of a line once that line has run. Returns the function that stops it. */
  subscribe(listener: (event: SimulatorEvent) => void): () => void;
}

/** What `run` throws for bad input. Its message names the cause and the way out. */
export interface Refusal extends Error {
  readonly name: 'Refusal';
  /** Counted from 1, in the text of this call. */
  readonly line: number;
  /** What the lines before it printed. */
  readonly printed: string[];
}

/** The caller may keep and change what it gets, and the machine is none the worse. */
const copyOf = (data: unknown) => JSON.parse(JSON.stringify(data));

/** A simulated machine of its own: heap, paging and caches. */
export function createSimulator(options: SimulatorOptions = {}): Simulator {
  if (typeof options !== 'object' || Object.keys(options ?? {}).some((key) => key !== 'preset'))
    throw new TypeError("createSimulator takes only a preset, as in { preset: 'desktop' }; set the rest with run.");
  const runner = new LineRunner(options?.preset === undefined ? [] : [`preset ${options.preset}`]);
  return {
    run(text) {
      if (typeof text !== 'string')
        throw new TypeError("run takes commands as one string, as in 'malloc 100\\nstats'.");
      return runner.run(text);
    },
    report: () => copyOf(runner.report()),
    subscribe(listener) {
      if (typeof listener !== 'function') throw new TypeError('subscribe takes a function.');
      return runner.events.subscribe((event) => listener(copyOf(event)));
    },
  };
}
