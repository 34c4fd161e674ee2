import { grown } from '../store/grown';
import { NumberMap } from '../store/number-map';

/** Where each key of one address space is used first and last. */
interface Ends {
  readonly first: NumberMap;
  readonly last: NumberMap;
  /** The use at which the latest search for the key stopped, from which the next can go on. */
  readonly passed: NumberMap;
}

/** A string of references, kept as what OPT needs: for each one, the position of its key's next use. */
export class Future {
  length = 0;
  /** 0 stands for never, since no next use can be the first reference. */
  private next = new Int32Array(0);
  private readonly spaces = new Map<number, Ends>();

  /** A key is a page of process `space`, or a block of the one physical space. */
  add(space: number, key: number): void {
    let ends = this.spaces.get(space);
    if (!ends) {
      ends = { first: new NumberMap(), last: new NumberMap(), passed: new NumberMap() };
      this.spaces.set(space, ends);
    }
    const previous = ends.last.get(key);
    this.next = grown(this.next, this.length + 1);
    if (previous >= 0) this.next[previous] = this.length;
    else ends.first.set(key, this.length);
    ends.last.set(key, this.length++);
  }

  /** Takes up a position with a reference that uses nothing. */
  skip(): void {
    this.next = grown(this.next, ++this.length);
  }

  /** When the key that is used at this position is used again. */
  nextUse(position: number): number {
    return (position < this.length && this.next[position]) || Infinity;
  }

  /** The key's first use at or after a position. */
  useFrom(position: number, space: number, key: number): number {
    const ends = this.spaces.get(space);
    if (!ends || ends.first.get(key) < 0) return Infinity;
    const passed = ends.passed.get(key);
    let use = passed >= 0 && passed < position ? passed : ends.first.get(key);
    for (; use < position; use = this.nextUse(use)) ends.passed.set(key, use);
    return use;
  }
}

/** How far one machine has come through a string of references. */
export class Progress {
  constructor(
    readonly future = new Future(),
    public position = 0,
    /** True while the references are being written down, and false once OPT may read them. */
    readonly recording = false,
  ) {}

  /** Moves past a reference while recording. A copy that repeats a step records nothing twice. */
  record(space: number, key: number): void {
    if (this.position++ === this.future.length) this.future.add(space, key);
  }

  /** Moves past a reference, and returns when its key is used again. */
  pass(): number {
    return this.future.nextUse(this.position++);
  }

  clone(): Progress {
    return new Progress(this.future, this.position, this.recording);
  }
}

const recorder = () => new Progress(new Future(), 0, true);

/** A whole run's references: a first pass records them, and later ones let OPT see ahead. */
export class WholeRun {
  constructor(
    readonly pages = recorder(),
    /** L1's. */
    readonly blocks = recorder(),
  ) {}

  /**
   * For another machine, which starts at the beginning and sees what this one recorded. Blocks must be recorded
   * again once paging's OPT can see, since it then chooses other frames.
   */
  foreseeing(blocksAgain = false): WholeRun {
    return new WholeRun(new Progress(this.pages.future), blocksAgain ? recorder() : new Progress(this.blocks.future));
  }

  clone(): WholeRun {
    return new WholeRun(this.pages.clone(), this.blocks.clone());
  }
}
