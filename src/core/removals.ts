import type { Range } from './numbers';

/** The step that is running and, within an access, whose bytes it wants. */
export interface Occasion {
  readonly step: number;
  /** The address is the one that the CPU gave. Null when the step is no access, as with `free`. */
  readonly access: Wanted | null;
}

export interface Wanted extends Range {
  readonly owner: { readonly id: number; readonly name: string | undefined; readonly address: number } | null;
}

/** A removal is remembered for at least this many later ones. */
const GENERATION = 4096;
const NONE: ReadonlyMap<never, never> = new Map<never, never>();

/** When each block or page last left a cache or memory, so that a later miss can name the step. */
export class Removals<Key = number, Removal extends Occasion = Occasion> {
  private recent = new Map<Key, Removal>();
  /** Never changed again, so copies share it. */
  private older: ReadonlyMap<Key, Removal> = NONE;

  /** With no occasion, as in a trace, all is forgotten: an earlier step would be blamed wrongly. */
  note(key: Key, occasion: Removal | null): void {
    if (occasion !== null) {
      if (this.recent.size >= GENERATION) [this.older, this.recent] = [this.recent, new Map()];
      this.recent.set(key, occasion);
    } else if (this.recent.size > 0) {
      [this.older, this.recent] = [NONE, new Map()];
    }
  }

  find(key: Key): Removal | null {
    return this.recent.get(key) ?? this.older.get(key) ?? null;
  }

  clone(): Removals<Key, Removal> {
    const copy = new Removals<Key, Removal>();
    copy.recent = new Map(this.recent);
    copy.older = this.older;
    return copy;
  }
}
