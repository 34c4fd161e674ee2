import type { MachineEvent } from '../core/events';

/** The fields by which sentences count events. Two events of a type that agree on these are counted together. */
interface Traits {
  readonly level?: number;
  readonly core?: number | null;
  readonly purpose?: string;
  readonly onPath?: boolean;
  readonly dirty?: boolean;
  readonly write?: boolean;
}

const areAlike = (one: Traits, other: Traits) =>
  one.level === other.level &&
  one.core === other.core &&
  one.purpose === other.purpose &&
  one.onPath === other.onPath &&
  one.dirty === other.dirty &&
  one.write === other.write;

/** Counts any number of events in constant memory, keeping the first of each kind. */
export class EventTally {
  private readonly kinds = new Map<MachineEvent['type'], Array<{ readonly first: MachineEvent; count: number }>>();

  add(event: MachineEvent): void {
    const kinds = this.kinds.get(event.type);
    const kind = kinds?.find(({ first }) => areAlike(first as Traits, event as Traits));
    if (kind) kind.count++;
    else this.kinds.set(event.type, [...(kinds ?? []), { first: event, count: 1 }]);
  }

  ofType(type: MachineEvent['type']): ReadonlyArray<{ readonly first: MachineEvent; readonly count: number }> {
    return this.kinds.get(type) ?? [];
  }
}
