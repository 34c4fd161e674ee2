import type { MachineConfig } from '../core/config';
import type { EventOf, MachineEvent } from '../core/events';
import type { Machine } from '../core/machine';
import type { Wanted } from '../core/removals';
import { ownerOfEvent } from './event-owners';
import { EventTally } from './event-tally';
import { type Owner, ownerOfWanted } from './owners';

/** A huge access or compaction has millions of events; past this many, they are only counted. */
const EVENTS_KEPT = 2000;

/** What was noted beside a step's events as they happened. */
interface Asides {
  readonly machine: Machine;
  readonly owners: ReadonlyMap<MachineEvent, Owner | null>;
  /** The events that were not kept. */
  readonly later: EventTally | null;
}

/** The events of one step, with the configuration that they happened under. */
export class Story {
  constructor(
    readonly config: MachineConfig,
    readonly events: readonly MachineEvent[],
    private readonly asides?: Asides,
  ) {}

  /** Listens until `finish` is called. Owners are looked up only while the machine's steps are numbered. */
  static begin(machine: Machine): { finish(): Story } {
    const events: MachineEvent[] = [];
    const owners = new Map<MachineEvent, Owner | null>();
    let later: EventTally | null = null;
    const unsubscribe = machine.events.subscribe((event) => {
      if (events.length === EVENTS_KEPT) {
        later ??= new EventTally();
        later.add(event);
        return;
      }
      events.push(event);
      if (machine.events.occasion) owners.set(event, ownerOfEvent(machine, event));
    });
    return {
      finish() {
        unsubscribe();
        return new Story(machine.config, events, { machine, owners, later });
      },
    };
  }

  /** Runs a command and listens to it. */
  static of(machine: Machine, run: () => void): Story {
    const listening = Story.begin(machine);
    try {
      run();
    } catch (error) {
      listening.finish();
      throw error;
    }
    return listening.finish();
  }

  /** False when `events` and `all` leave some out; `count` and `first` never do. */
  get whole(): boolean {
    return !this.asides?.later;
  }

  all<Type extends MachineEvent['type']>(type: Type): EventOf<Type>[] {
    return this.events.filter((event): event is EventOf<Type> => event.type === type);
  }

  first<Type extends MachineEvent['type']>(type: Type): EventOf<Type> | undefined {
    const kept = this.events.find((event) => event.type === type);
    return (kept ?? this.asides?.later?.ofType(type)[0]?.first) as EventOf<Type> | undefined;
  }

  /** Exact in a step of any length, if `matches` looks only at the traits that `EventTally` tells apart. */
  count<Type extends MachineEvent['type']>(
    type: Type,
    matches: (event: EventOf<Type>) => boolean = () => true,
  ): number {
    const later = (this.asides?.later?.ofType(type) ?? []).filter(({ first }) => matches(first as EventOf<Type>));
    return later.reduce((sum, { count }) => sum + count, this.all(type).filter(matches).length);
  }

  /** Whose bytes the event was about when it happened. */
  ownerOf(event: MachineEvent | undefined): Owner | null {
    return (event && this.asides?.owners.get(event)) ?? null;
  }

  /** Whose bytes the access of an earlier step wanted. */
  ownerOfWanted(wanted: Wanted): Owner | null {
    return this.asides ? ownerOfWanted(this.asides.machine, wanted) : null;
  }

  /** The story as far as one of its events. */
  upTo(index: number): Story {
    return new Story(this.config, this.events.slice(0, index + 1), this.asides && { ...this.asides, later: null });
  }
}

/** Works a thing out once for each story, however many panes and rows ask. */
export function perStory<Value>(workOut: (story: Story) => Value): (story: Story) => Value {
  const known = new WeakMap<Story, Value>();
  return (story) => known.get(story) ?? (known.set(story, workOut(story)).get(story) as Value);
}
