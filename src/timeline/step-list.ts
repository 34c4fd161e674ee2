import { type NarratedStep, startingMoment } from './moment';
import type { Place, Player } from './player';
import { runAtOnce } from './task';
import type { Track } from './track';

const PAGE = 64;
const PAGES_KEPT = 8;
/** The most steps that are replayed while a frame waits. */
const REPLAY_AT_ONCE = 8192;

/** What the steps around a cursor said, worked out a page at a time. */
export class StepList {
  private readonly pages = new Map<number, ReadonlyArray<NarratedStep | null>>();

  constructor(
    readonly player: Player,
    private readonly track: Track,
  ) {}

  narrate(first: number, count: number): ReadonlyArray<NarratedStep | null> {
    return Array.from({ length: count }, (_, offset) => {
      const index = first + offset - 1;
      return index < 0 || index >= this.track.length ? null : this.page(Math.floor(index / PAGE))[index % PAGE];
    });
  }

  private page(index: number): ReadonlyArray<NarratedStep | null> {
    const length = Math.min(PAGE, this.track.length - index * PAGE);
    const known = this.pages.get(index);
    if (known?.length === length) return known;
    let place: Place | null = null;
    const page = Array.from({ length }, (_, offset) => {
      const number = index * PAGE + offset + 1;
      if (this.track.isSlow(number)) {
        place = null;
        const moment = this.player.recall(number)?.moment;
        const step = this.track.step(number);
        return moment ?? (step.trace ? { ...startingMoment(step.trace.machine), number, step } : null);
      }
      if (offset === 0 || this.track.isSlow(number - 1)) place = this.placeAt(number - 1);
      const arrival = place && runAtOnce(this.player.narrate(place));
      place = arrival;
      return arrival?.moment ?? null;
    });
    this.pages.set(index, page);
    for (const old of [...this.pages.keys()].slice(0, -PAGES_KEPT)) this.pages.delete(old);
    return page;
  }

  private placeAt(number: number): Place | null {
    const start = this.player.startFor(number);
    if (number - start > REPLAY_AT_ONCE) return null;
    for (let step = start + 1; step <= number; step++) if (this.track.isSlow(step)) return null;
    return { number, rig: runAtOnce(this.player.rigAt(number)) };
  }
}
