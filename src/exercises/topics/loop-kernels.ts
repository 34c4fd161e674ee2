// The C of `loops` problems: the loops of course slides, cut to the size of a cache.

import type { CacheShape } from '../../core/cache/config';
import type { Dice } from '../dice';

export interface Kernel {
  /** Each array's name and dimensions, in the order of declaration. */
  readonly arrays: Readonly<Record<string, readonly number[]>>;
  readonly loops: readonly string[];
  readonly body: string;
}

/** How many elements fit in the cache, and in one of its blocks. */
interface Room {
  readonly cache: number;
  readonly block: number;
}

/** A loop over a long array takes strides, so that it can still be followed on paper. */
const MOST_TURNS = 32;

const loop = (index: string, end: number, stride = 1) =>
  `for (int ${index} = 0; ${index} < ${end}; ${stride === 1 ? `${index}++` : `${index} += ${stride}`})`;

function overArray(dice: Dice, room: Room) {
  const length = Math.max(8, 2 * Math.ceil(room.cache * dice.pick([0.25, 0.5, 0.75, 1])));
  return { length, walk: loop('i', length, Math.ceil(length / MOST_TURNS) * dice.pick([1, 1, 2, 3, 4])) };
}

/** Lengths are even, since an array's size is rounded up to 8 B and a problem says that they touch. */
const KERNELS: ReadonlyArray<(dice: Dice, room: Room) => Kernel> = [
  function repeatedScan(dice, room) {
    const { length, walk } = overArray(dice, room);
    const body = dice.pick(['sum += x[i];', 'x[i] += 1;']);
    return { arrays: { x: [length] }, loops: [loop('pass', dice.between(2, 4)), walk], body };
  },
  function sideBySide(dice, room) {
    const { length, walk } = overArray(dice, room);
    const body = dice.pick(['sum += x[i] * y[i];', 'y[i] = x[i];', 'x[i] += y[i];', `y[i] = x[${length - 1} - i];`]);
    return { arrays: { x: [length + dice.between(0, 2) * Math.max(2, room.block)], y: [length] }, loops: [walk], body };
  },
  function rowsOrColumns(dice, room) {
    const [rows, columns] = [
      dice.between(3, 8),
      Math.max(4, 2 * Math.ceil(room.cache * dice.pick([0.125, 0.25, 0.5]))),
    ];
    const loops = dice.shuffled([loop('i', rows), loop('j', Math.min(columns, 8))]);
    return { arrays: { x: [rows, columns] }, loops, body: dice.pick(['sum += x[i][j];', 'x[i][j] = 0;']) };
  },
  function transpose(dice) {
    const [rows, columns] = [dice.pick([2, 4, 6]), dice.pick([4, 8])];
    const loops = dice.shuffled([loop('i', rows), loop('j', columns)]);
    return { arrays: { x: [rows, columns], y: [columns, rows] }, loops, body: 'y[j][i] = x[i][j];' };
  },
];

export const kernelFor = (dice: Dice, { size, blockSize }: CacheShape, elementSize: number): Kernel =>
  dice.pick(KERNELS)(dice, { cache: size / elementSize, block: blockSize / elementSize });

export function codeOf({ arrays, loops, body }: Kernel, type: string): string[] {
  const declared = Object.entries(arrays).map(([name, sizes]) => `${name}[${sizes.join('][')}]`);
  return [
    `${type} ${[...declared, ...(body.includes('sum') ? ['sum = 0'] : [])].join(', ')};`,
    ...[...loops, body].map((line, depth) => `${'  '.repeat(depth)}${line}`),
  ];
}
