import type { MachineConfig } from '../core/config';
import type { EventOf, MachineEvent } from '../core/events';
import type { Machine } from '../core/machine';

/** A huge access or compaction has millions of events; past this many, only the last is kept. */
const EVENTS_KEPT = 2000;

/** The events of one step, with the configuration that they happened under. */
export class Story {
  constructor(
    readonly config: MachineConfig,
    readonly events: readonly MachineEvent[],
    /** False when events were left out. */
    readonly whole = true,
  ) {}

  /** Runs a command and listens to it. */
  static of(machine: Machine, run: () => void): Story {
    const events: MachineEvent[] = [];
    let count = 0;
    const unsubscribe = machine.events.subscribe((event) => {
      events[Math.min(count++, EVENTS_KEPT)] = event;
    });
    try {
      run();
    } finally {
      unsubscribe();
    }
    return new Story(machine.config, events, count === events.length);
  }

  all<Type extends MachineEvent['type']>(type: Type): EventOf<Type>[] {
    return this.events.filter((event): event is EventOf<Type> => event.type === type);
  }

  first<Type extends MachineEvent['type']>(type: Type): EventOf<Type> | undefined {
    return this.events.find((event): event is EventOf<Type> => event.type === type);
  }

  /** The story as far as one of its events. */
  upTo(index: number): Story {
    return new Story(this.config, this.events.slice(0, index + 1));
  }
}
