// The real machine on which a problem is played while it is made.

import type { Machine } from '../core/machine';
import { Story } from '../explain/story';
import { type Change, isOver } from '../language/command';
import { parseWholeLine } from '../language/dialogue';
import { asWritten } from '../language/values';
import { machineFrom } from '../timeline/setup';

export class Bench {
  readonly machine: Machine;
  /** Every step played so far. */
  readonly stories: Story[] = [];

  constructor(readonly setup: readonly string[]) {
    this.machine = machineFrom(setup);
  }

  /** `played` is a question's part of it. */
  play(commands: readonly string[]) {
    const { machine } = this;
    const stories: Story[] = [];
    for (const text of commands) {
      const change = parseWholeLine(text).action as Change;
      for (let step = 0; !isOver(change, machine, step); step++) {
        stories.push(Story.of(machine, () => change.run(machine, step, asWritten)));
      }
    }
    this.stories.push(...stories);
    return { stories, last: stories[stories.length - 1], played: { commands, steps: stories.length } };
  }

  count(type: Parameters<Story['first']>[0]): number {
    return this.stories.filter((story) => story.first(type)).length;
  }

  saw(type: Parameters<Story['first']>[0]): boolean {
    return this.count(type) > 0;
  }
}
