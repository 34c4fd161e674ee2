import { grown } from '../store/grown';
import { NumberMap } from '../store/number-map';

/** A string of references, kept as what OPT needs: for each one, the position of the page's next use. */
export class Future {
  length = 0;
  /** 0 stands for never, since no next use can be the first reference. */
  private next = new Int32Array(0);
  private readonly latest = new Map<number, NumberMap>();

  add(process: number, page: number): void {
    const latest = this.latest.get(process) ?? new NumberMap();
    this.latest.set(process, latest);
    const previous = latest.get(page);
    this.next = grown(this.next, this.length + 1);
    if (previous >= 0) this.next[previous] = this.length;
    latest.set(page, this.length++);
  }

  nextUse(position: number): number {
    return (position < this.length && this.next[position]) || Infinity;
  }
}

/** A whole run's references: a first pass records them, and a second lets OPT see ahead. */
export class WholeRun {
  readonly future = new Future();
  recording = true;
  position = 0;

  rewind(): void {
    this.recording = false;
    this.position = 0;
  }
}
