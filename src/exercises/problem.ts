// What a problem is, and the bench on which one is made. Every answer is read off a real machine.

import type { Machine } from '../core/machine';
import type { Random } from '../core/random';
import { narration } from '../explain/narration';
import { Story } from '../explain/story';
import type { Change } from '../language/command';
import { parseCommand } from '../language/parse';
import { asWritten } from '../language/values';
import { machineFrom } from '../timeline/setup';

export interface QuizQuestion {
  readonly prompt: string;
  /** How to write the answer. */
  readonly form: string;
  readonly answer: string;
  /** The answer as data, for a grader. */
  readonly value: unknown;
  /** What plays once it is answered, and in how many steps. */
  readonly commands: readonly string[];
  readonly steps: number;
  /** The machine's own account of those steps. */
  readonly working: readonly string[];
  /** Arithmetic that the steps do not show. */
  readonly sums: readonly string[];
  /** What to ask after a reply that is only half an answer. */
  readonly followUp?: { readonly after: RegExp; readonly asks: string };
  /** Null for a reply that is no answer of this kind. */
  judge(reply: string): boolean | null;
}

/** For a question whose steps play with a later one. */
export const UNPLAYED = { commands: [], steps: 0, working: [], sums: [] };

export interface Problem {
  readonly statement: string;
  /** What a worksheet must spell out, and the dashboard's panes show. */
  readonly given: readonly string[];
  readonly setup: readonly string[];
  /** The pane to zoom in the dashboard. */
  readonly zoom?: string;
  readonly questions: readonly QuizQuestion[];
}

/** Makes one problem, or null if the dice gave one that is not worth solving. */
export type Topic = (dice: Dice) => Problem | null;

export class Dice {
  constructor(private readonly random: Random) {}

  between(low: number, high: number): number {
    return low + this.random.below(high - low + 1);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.random.below(items.length)];
  }

  many<Item>(count: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: count }, (_, index) => make(index));
  }
}

export class Bench {
  readonly machine: Machine;
  /** Every step played so far. */
  readonly stories: Story[] = [];

  constructor(readonly setup: readonly string[]) {
    this.machine = machineFrom(setup);
  }

  play(commands: readonly string[]) {
    const { machine } = this;
    const played = commands.flatMap((text) => {
      const change = parseCommand(text) as Change;
      return Array.from({ length: change.steps }, (_, step) => ({
        label: change.label?.(step) ?? text,
        story: Story.of(machine, () => change.run(machine, step, asWritten)),
      }));
    });
    this.stories.push(...played.map(({ story }) => story));
    const working = played.map(({ label, story }) => `${label}: ${told(story)}`);
    return { last: played[played.length - 1].story, question: { commands, steps: played.length, working, sums: [] } };
  }

  saw(type: Parameters<Story['first']>[0]): boolean {
    return this.stories.some((story) => story.first(type));
  }
}

function told(story: Story): string {
  const sentences = narration(story).filter(({ detail }) => !story.config.paging || detail === 0);
  return sentences.map(({ text }) => text.replace(/\.?$/, '.')).join(' ');
}
