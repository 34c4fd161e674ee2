import { type NarratedStep, startingMoment } from './moment';
import type { Arrival, Place, Player } from './player';
import type { Task } from './task';
import type { Track } from './track';

const PAGE = 64;
const PAGES_KEPT = 8;
/** A frame waits for a page, so its work is given up after this many pauses. */
const PATIENCE = 256;

type Page = Array<NarratedStep | null>;

/** What the steps around a cursor said, worked out a page at a time. */
export class StepList {
  private readonly pages = new Map<number, Page>();

  constructor(
    readonly player: Player,
    private readonly track: Track,
  ) {}

  narrate(first: number, count: number): Page {
    return Array.from({ length: count }, (_, offset) => {
      const index = first + offset - 1;
      return index < 0 || index >= this.track.length ? null : this.page(Math.floor(index / PAGE))[index % PAGE];
    });
  }

  private page(index: number): Page {
    const length = Math.min(PAGE, this.track.length - index * PAGE);
    const known = this.pages.get(index);
    if (known?.length === length) return known;
    const page: Page = new Array(length).fill(null);
    let pauses = 0;
    for (const pause of this.fill(page, index * PAGE + 1))
      if (typeof pause === 'function' || ++pauses > PATIENCE) break;
    this.pages.set(index, page);
    for (const old of [...this.pages.keys()].slice(0, -PAGES_KEPT)) this.pages.delete(old);
    return page;
  }

  private *fill(page: Page, first: number): Task {
    const { player, track } = this;
    let place: Place | null = null;
    for (let number = first; number < first + page.length; number++) {
      if (track.isSlow(number)) {
        const step = track.step(number);
        page[number - first] = step.trace ? { ...startingMoment(step.trace.machine), number, step } : null;
        place = null;
        continue;
      }
      place ??= { number: number - 1, rig: yield* player.rigAt(number - 1) };
      const { rig, moment }: Arrival = yield* player.narrate(place);
      page[number - first] = moment;
      place = { number, rig };
    }
  }
}
