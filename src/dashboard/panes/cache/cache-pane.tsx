import { levelName } from '../../../core/cache/config';
import type { CacheLevel } from '../../../core/cache/level';
import { policiesOf } from '../../../core/cache/report';
import { associativity, optionsOf, writePolicy } from '../../../explain/cache/configuration';
import { bytes } from '../../../explain/format';
import type { Measure } from '../../../timeline/samples';
import { Frame, inside } from '../../chrome/frame';
import { beside, stack, times, widest } from '../../drawing/arrange';
import { plotOverTime } from '../../drawing/charts';
import { fit, type Line, type Size, wrap } from '../../drawing/line';
import { type Scene, seriesOf } from '../../state/scene';
import type { Pane, PaneProps } from '../pane';
import { ADDRESS_ROWS, addressBits, tallies } from './cache-details';
import { cacheInView, cachesAt, cursorAt, moved, paneIdOf, spotAt, spotInView } from './cursor';
import { runsDown } from './grid-shape';
import { isListed, lineList } from './line-list';
import { isUsed, needsOf } from './needs';
import { rivalRows, rivals } from './rivals';
import { selectLine } from './selection';
import { type Drawn, setGrid } from './set-grid';
import { hitsText, sideBySide } from './side-by-side';

type Caches = readonly CacheLevel[];

const TALLY_WIDTH = 40;
const MOST_FIGURE_ROWS = 7;
const LEAST_PLOT = { width: 24, height: 4 };

/** From the longest wording to the shortest. Options that are not the usual ones stay as long as they can. */
function details({ machine }: Scene, caches: Caches): string[] {
  const cache = caches[caches.length - 1];
  const { config } = cache;
  const size = `${cache.hasPeers ? `${machine.config.cores} × ` : ''}${bytes(config.size)}`;
  const shape = associativity(config);
  const short = shape.replace('-mapped', '').replace('fully associative', 'full');
  const policy = policiesOf(caches.filter(({ name }) => name === cache.name));
  const unusual = [...(config.writeBack && config.writeAllocate ? [] : [writePolicy(config)]), ...optionsOf(config)];
  const physical = machine.translation ? ['physical'] : [];
  const blocks = [size, `${bytes(config.blockSize)} blocks`, shape, policy];
  return [
    [...blocks, writePolicy(config), ...optionsOf(config), ...physical.map((word) => `${word} addresses`)].join(', '),
    [...blocks, ...unusual, ...physical].join(', '),
    [size, shape, policy, ...unusual, ...physical].join(' '),
    [size, short, policy, ...unusual, ...physical].join(' '),
    [size, short, policy, ...unusual].join(' '),
    ...(unusual.length > 0 ? [[short, ...unusual].join(' '), unusual.join(' ')] : []),
    `${size} ${short} ${policy}`,
    `${short} ${policy}`,
    policy.includes('→') ? policy : size,
  ];
}

function status(caches: Caches): string[] {
  const sum = (key: 'accesses' | 'misses') => caches.reduce((total, cache) => total + cache[key], 0);
  return [hitsText(sum('accesses') - sum('misses'), sum('accesses'))];
}

/** The counts, and the hit ratio over time beside or under them. */
function figures(scene: Scene, caches: Caches, { width, height }: Size): Line[] {
  const plot = (room: Size) =>
    room.width < LEAST_PLOT.width || room.height < LEAST_PLOT.height
      ? []
      : plotOverTime(' hit ratio', seriesOf(scene, levelName(caches[0].index) as Measure), room, 'good');
  const counts = tallies(caches, { width: Math.min(width, TALLY_WIDTH), height });
  const right = plot({ width: width - TALLY_WIDTH - 1, height });
  if (right.length > 0) return beside([counts.map((row) => fit(row, TALLY_WIDTH)), right], 0);
  return stack([counts, plot({ width: width - 1, height: height - counts.length - 1 })], height);
}

function listed(scene: Scene, caches: Caches, { width, height }: Size): Drawn {
  const [cache] = caches;
  const top = height >= 9 ? [...addressBits(scene, cache, width), ...(height > 12 ? [[]] : [])] : [];
  const { lines, more } = lineList(scene, cache, { width, height: height - top.length });
  const memory = rivals(scene, cache, { width, height: height - top.length - lines.length - MOST_FIGURE_ROWS - 2 });
  const rest = height - top.length - lines.length - (memory.length > 0 ? memory.length + 1 : 0);
  const side = { width: width - widest(lines) - 2, height: height - top.length };
  const body =
    rest > 4 || side.width < 20 || (rest === 4 && side.width < TALLY_WIDTH)
      ? stack([lines, memory, figures(scene, caches, { width, height: rest > 4 ? rest - 1 : rest })], side.height)
      : beside([lines, figures(scene, caches, side)], 2);
  return { lines: [...top, ...body], more };
}

/** Where lines have owners, cells grow before the address's fields get room; where they have only tags, after. */
function gridded(scene: Scene, caches: Caches, room: Size): Drawn {
  const draw = (tallest: number) =>
    caches.length > 1 ? sideBySide(scene, caches, room, tallest) : setGrid(scene, caches[0], room, { tallest });
  const leaves = (grid: Drawn, rows: number) => grid.lines.length + rows <= room.height;
  const isAboutBits = scene.machine.heap.isNew && caches.length === 1;
  const rowsForBits = isAboutBits ? ADDRESS_ROWS : ADDRESS_ROWS + 6;
  let grid = draw(room.height >= 20 ? 3 : 2);
  if (room.height >= 20 && !leaves(grid, ADDRESS_ROWS + 6 + (caches.length === 1 ? rivalRows(caches[0]) + 4 : 0)))
    grid = draw(2);
  if (isAboutBits && !leaves(grid, rowsForBits)) grid = draw(1);
  const spare = room.height - grid.lines.length;
  const bits = leaves(grid, rowsForBits) ? addressBits(scene, cacheInView(scene, caches), room.width) : [];
  const rest = spare - bits.length;
  const height = Math.min(MOST_FIGURE_ROWS, rest - Math.max(0, Math.min(rest - 4, bits.length > 0 ? 2 : 1)));
  const foot = stack([bits, figures(scene, caches, { ...room, height })], Math.max(spare - 1, bits.length + height));
  const top = { width: room.width, height: room.height - foot.length };
  const lines = caches.length === 1 ? withRivals(scene, caches[0], grid.lines, top) : grid.lines;
  // The figures stand at the foot, so that they are level with a twin's.
  return { ...grid, lines: [...times(top.height, (row) => lines[row] ?? []), ...foot] };
}

/** Memory's blocks go under the grid, or else beside it. */
function withRivals(scene: Scene, cache: CacheLevel, grid: readonly Line[], { width, height }: Size): Line[] {
  const under = rivals(scene, cache, { width, height: height - grid.length - 2 });
  if (under.length > 0) return [...grid, [], ...under];
  return beside([grid, rivals(scene, cache, { width: width - widest(grid) - 3, height: height - 1 })]);
}

function CacheView({ scene, slot, caches }: PaneProps & { readonly caches: Caches }) {
  const draw = slot.zoomed && isListed(caches) ? listed : gridded;
  const title = levelName(caches[0].index);
  const isSplit = caches.some(({ name }) => name !== title);
  return (
    <Frame
      slot={slot}
      title={title}
      details={
        isSplit
          ? [
              ...details(scene, caches)
                .map((each) => `split; data ${each}`)
                .slice(0, 4),
              'split',
            ]
          : details(scene, caches)
      }
      status={status(caches)}
      {...draw(scene, caches, inside(slot))}
    />
  );
}

const NO_CACHES = 'No caches: every access goes to memory. To make one, type init cache l1 64 16 2';

/** All the caches of one level. */
export function cachePane(level: number): Pane {
  const cachesIn = ({ machine }: Scene) => cachesAt(machine, level);
  return {
    id: paneIdOf(level),
    spellings: level === 0 ? ['cache', 'l1i', 'cores'] : [],
    title: levelName(level),
    digit: level === 0 ? 3 : 4,
    part: 'cache',
    exists: ({ caches }) => level === 0 || level < caches.levels.length,
    matters: ({ machine, runs }) => level < machine.caches.levels.length && runs.some((run) => isUsed(run, level)),
    needs: (lesson) => needsOf(lesson, level),
    shows: (event) => event.part === 'cache' && 'level' in event && event.level === level,
    settings: ({ caches, instructionCache, cores }) =>
      level === 0 ? [caches[0], instructionCache, cores] : caches[level],
    View({ scene, slot }) {
      const caches = cachesIn(scene);
      if (caches.length > 0) return <CacheView scene={scene} slot={slot} caches={caches} />;
      const text = level === 0 ? NO_CACHES : `This machine has no ${levelName(level)}.`;
      return <Frame slot={slot} title="Caches" lines={wrap(text, inside(slot).width - 1, 'dim', ' ')} />;
    },
    home(scene) {
      const caches = cachesIn(scene);
      return caches.length > 0
        ? cursorAt(caches, spotInView(scene, cacheInView(scene, caches)))
        : { row: 0, column: 0 };
    },
    move(scene, cursor, move) {
      const caches = cachesIn(scene);
      const isList = caches.length === 1 && (runsDown(caches[0]) || (scene.zoomed !== null && isListed(caches)));
      return caches.length > 0 ? moved(caches, cursor, move, isList) : cursor;
    },
    select(scene, cursor) {
      const caches = cachesIn(scene);
      return caches.length > 0 ? selectLine(scene.machine, spotAt(caches, cursor)) : null;
    },
  };
}
