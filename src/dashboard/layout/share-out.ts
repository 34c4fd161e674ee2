/** What one party asks of a length: what it cannot do without, what it wants, and the most that it can use. */
export interface Ask {
  readonly least: number;
  readonly wanted: number;
  readonly most: number;
  /** How fast it is served beside the others. */
  readonly worth: number;
}

export const total = (numbers: readonly number[]) => numbers.reduce((sum, each) => sum + each, 0);

/** Raises all towards their caps, as water rises in vessels of different heights. */
function rise(given: number[], caps: readonly number[], asks: readonly Ask[], length: number): void {
  for (let left = length - total(given); left > 0; left = length - total(given)) {
    const open = given.flatMap((value, index) => (value < caps[index] ? [index] : []));
    if (open.length === 0) return;
    const perWorth = left / total(open.map((index) => asks[index].worth));
    for (const index of open.toSorted((one, other) => asks[other].worth - asks[one].worth)) {
      const more = Math.min(left, caps[index] - given[index], Math.ceil(perWorth * asks[index].worth));
      given[index] += more;
      left -= more;
    }
  }
}

/** Divides the whole length, or returns null if the least is too much. */
export function shareOut(length: number, asks: readonly Ask[]): number[] | null {
  const given = asks.map(({ least }) => least);
  if (total(given) > length) return null;
  const wanted = asks.map((ask) => ask.wanted);
  const most = asks.map((ask) => ask.most);
  // What nobody can use goes to the one that can use most, where it shows least.
  const largest = most.lastIndexOf(Math.max(...most));
  const rest = most.map((value, index) => (2 * value > most[largest] || index === largest ? Infinity : value));
  for (const caps of [wanted, most, rest]) rise(given, caps, asks, length);
  return given;
}

/** For parties in a row along the length. */
export const oneAfterAnother = (asks: readonly Ask[]): Ask => combined(asks, total);

/** For parties that all get the same length. */
export const abreast = (asks: readonly Ask[]): Ask => combined(asks, (values) => Math.max(...values));

function combined(asks: readonly Ask[], combine: (values: number[]) => number): Ask {
  return {
    least: combine(asks.map(({ least }) => least)),
    wanted: combine(asks.map(({ wanted }) => wanted)),
    most: combine(asks.map(({ most }) => most)),
    worth: Math.max(...asks.map(({ worth }) => worth)),
  };
}
