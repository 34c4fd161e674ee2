import { levelName } from '../../../core/cache/config';
import type { CacheLevel } from '../../../core/cache/level';
import { share } from '../../../core/numbers';
import { associativity, writePolicy } from '../../../explain/cache/configuration';
import { bytes, grouped, percent } from '../../../explain/format';
import type { Measure } from '../../../timeline/samples';
import { Frame, inside } from '../../chrome/frame';
import { At } from '../../chrome/styled';
import { beside, stack, times, widest } from '../../drawing/arrange';
import { plotOverTime } from '../../drawing/charts';
import { fit, type Line, type Size, wrap } from '../../drawing/line';
import { type Scene, seriesOf } from '../../state/scene';
import { clamp, type Pane, type PaneProps } from '../pane';
import { addressBits, lineList, missKinds } from './cache-details';
import { selectLine } from './selection';
import { lineInView, runsDown, setGrid } from './set-grid';
import { SetTable } from './set-table';

function heading({ name, config, accesses, misses }: CacheLevel) {
  const size = bytes(config.size);
  const shape = associativity(config);
  const short = shape.replace('-mapped', '').replace('fully associative', 'full');
  const blocks = `${size}, ${bytes(config.blockSize)} blocks, ${shape}, ${config.policy}`;
  const details = [
    `${blocks}, ${writePolicy(config)}`,
    blocks,
    `${size} ${shape} ${config.policy}`,
    `${size} ${short} ${config.policy}`,
    `${short} ${config.policy}`,
    size,
  ];
  const hits = accesses - misses;
  const status = accesses < 1000 ? `${hits}/${grouped(accesses)} hits` : `${percent(share(hits, accesses))} hits`;
  return { title: name, details, status: [status] };
}

const hitRatioPlot = (scene: Scene, level: CacheLevel, room: Size) =>
  plotOverTime(' hit ratio', seriesOf(scene, level.name as Measure), room, 'good');

function zoomed(scene: Scene, level: CacheLevel, { width, height }: Size): { lines: Line[]; more: string } {
  const bits = height >= 9 ? addressBits(scene, level, width) : [];
  // The address takes its three rows from the start, so that the lines below keep their places.
  const top = height >= 9 ? times(height > 12 ? 4 : 3, (row) => bits[row] ?? []) : [];
  const rest = height - top.length;
  const { lines, more } = lineList(scene, level, { width, height: rest });
  const side = width - widest(lines) - 2;
  const kinds = side >= 16 ? missKinds(level, side) : [];
  const plot = hitRatioPlot(scene, level, { width: side, height: Math.min(12, rest - kinds.length) });
  return { lines: [...top, ...beside([lines, stack([kinds, plot], rest)], 2)], more };
}

/** What a large terminal shows under the set table. */
function extras(scene: Scene, level: CacheLevel, { width, height }: Size): Line[][] {
  if (height < 3) return [];
  const bits = addressBits(scene, level, width);
  const left = Math.max(42, widest(bits)) + 2;
  if (width - left < 22) return [bits, missKinds(level, width)];
  const rows = times(3, (row) => fit(bits[row] ?? [], left));
  const kinds = missKinds(level, height < 7 ? width - left : left);
  if (height < 7) return [beside([rows, kinds], 0)];
  return [beside([[...rows, [], ...kinds], hitRatioPlot(scene, level, { width: width - left - 1, height })], 0)];
}

function CacheView({ scene, slot, level }: PaneProps & { readonly level: CacheLevel }) {
  const room = inside(slot);
  if (slot.zoomed) return <Frame slot={slot} {...heading(level)} {...zoomed(scene, level, room)} />;
  const { table, more } = setGrid(scene, level, room);
  const height = table.rows.length + 1;
  const lines = stack(
    [times(height, () => []), ...extras(scene, level, { ...room, height: room.height - height - 1 })],
    room.height,
  );
  return (
    <>
      <Frame slot={slot} {...heading(level)} lines={lines} more={more} />
      <At rect={{ x: slot.rect.x + 1, y: slot.rect.y + 1, width: room.width, height }}>
        <SetTable {...table} />
      </At>
    </>
  );
}

const NO_CACHES = 'No caches: every access goes to memory. To make one, type init cache l1 64 16 2';

/** The cursor's row is a set, and its column a way. */
export function cachePane(index: number): Pane {
  const levelOf = ({ machine }: Scene): CacheLevel | undefined => machine.caches.levels[index];
  return {
    id: levelName(index).toLowerCase(),
    spellings: index === 0 ? ['cache'] : [],
    title: levelName(index),
    digit: index === 0 ? 3 : 4,
    exists: ({ caches }) => index === 0 || index < caches.levels.length,
    matters: ({ machine, runs }) =>
      index < machine.caches.levels.length && runs.some(({ caches }) => caches[index]?.accesses > 0),
    needs({ machine }) {
      const level: CacheLevel | undefined = machine.caches.levels[index];
      const rows = 1 + (level ? (runsDown(level) ? level.ways : level.sets) : 2);
      return { least: { width: 24, height: 3 }, most: { width: 100, height: rows + 9 }, width: 35, rowsAt: () => rows };
    },
    shows: (event) => event.part === 'cache' && 'level' in event && event.level === index,
    settings: ({ caches }) => caches[index],
    View({ scene, slot }) {
      const level = levelOf(scene);
      if (level) return <CacheView scene={scene} slot={slot} level={level} />;
      return <Frame slot={slot} title="Caches" lines={wrap(NO_CACHES, inside(slot).width - 1, 'dim', ' ')} />;
    },
    home(scene) {
      const level = levelOf(scene);
      return level ? lineInView(scene, level) : { row: 0, column: 0 };
    },
    move(scene, { row, column }, { down, right }) {
      const level = levelOf(scene);
      if (!level) return { row, column };
      if (!runsDown(level) && !scene.zoomed)
        return { row: clamp(row + down, level.sets), column: clamp(column + right, level.ways) };
      const at = clamp(row * level.ways + column + down + right, level.sets * level.ways);
      return { row: Math.floor(at / level.ways), column: at % level.ways };
    },
    select(scene, { row, column }) {
      const level = levelOf(scene);
      return level ? selectLine(scene.machine, level, row, column) : null;
    },
  };
}
