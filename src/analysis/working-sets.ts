interface Point {
  readonly value: number;
  readonly misses: number;
}

/** A fall counts when it takes this share of the misses that were left, and this share of the most that there were. */
const FALL = { ofRest: 0.15, ofMost: 0.02 };

/** Where the misses stop falling steeply as the cache grows: something that is used again now fits. */
export interface WorkingSet {
  readonly fitsIn: number;
  /** The largest size that held too little of it to matter. */
  readonly missedIn: number;
}

/** `points` go up by size. */
export function workingSetsOf(points: readonly Point[]): WorkingSet[] {
  const most = Math.max(...points.map(({ misses }) => misses));
  const fallTo = (index: number) => points[index - 1].misses - points[index].misses;
  const isSteep = (index: number) =>
    index > 0 && fallTo(index) > Math.max(FALL.ofRest * points[index - 1].misses, FALL.ofMost * most);
  const found: WorkingSet[] = [];
  let start = 0;
  for (let index = 1; index < points.length; index++) {
    if (!isSteep(index)) {
      start = index;
      continue;
    }
    // At the end of the range, only a fall of nearly all the misses shows that there is no more to come.
    const levelsOff =
      index + 1 < points.length ? fallTo(index + 1) < fallTo(index) / 2 : fallTo(index) > 4 * points[index].misses;
    if (!levelsOff) continue;
    found.push({ fitsIn: points[index].value, missedIn: points[start].value });
    start = index;
  }
  return found;
}
