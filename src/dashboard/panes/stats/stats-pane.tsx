import { type Figures, figures } from '../../../core/report';
import { counted, decimal, grouped, percent } from '../../../explain/format';
import type { Measure } from '../../../timeline/samples';
import { DataTable, tableWidth } from '../../chrome/data-table';
import { Frame, inside } from '../../chrome/frame';
import { stack, times } from '../../drawing/arrange';
import { plotOverTime, sparkline } from '../../drawing/charts';
import { blank, wrap } from '../../drawing/line';
import { lessonOf } from '../../layout/lesson';
import { type Scene, seriesOf } from '../../state/scene';
import { isAboutHeap } from '../memory/needs';
import type { PaneProps } from '../pane';

interface Share {
  readonly name: string;
  readonly measure: Measure;
  of(all: Figures): number | undefined;
}

const hits = (measure: Measure, level: number): Share => ({
  name: `${measure} hits`,
  measure,
  of: ({ caches }) => caches[level]?.hitRatio,
});

const SHARES: readonly Share[] = [
  { name: 'faults', measure: 'faults', of: ({ vm }) => vm?.faultRate },
  hits('L1', 0),
  hits('L2', 1),
  hits('L3', 2),
];

const HEAP_SHARES: readonly Share[] = [
  { name: 'utilization', measure: 'utilization', of: ({ heap }) => heap.utilization },
  { name: 'external', measure: 'external', of: ({ heap }) => heap.externalFragmentation },
  { name: 'internal', measure: 'internal', of: ({ heap }) => heap.internalFragmentationShare },
];

const POINTS_SEARCHED = 256;
const PLOT_ROWS = 6;

/** The lesson's own player has run ahead to its end, which a twin's has not. */
function moves({ timeline }: Scene, { measure }: Share): boolean {
  const [first, ...later] = timeline.branch.player.samples.series(measure, timeline.track.length, POINTS_SEARCHED);
  return later.some((value) => value !== first);
}

function timeSentences(all: Figures, twin: Figures | undefined): string[] {
  if (all.accessesWithoutCaches === 0) return [];
  const served = Object.entries(all.servedBy).map(([name, count]) => `${name} ${grouped(count)}`);
  const other = twin
    ? `what if, ${decimal(twin.averageCycles)}`
    : `${decimal(all.averageCyclesWithoutCaches)} without caches`;
  const each = `${decimal(all.averageCycles)} cycles an access`;
  const under = all.caches.flatMap(({ name, countedUnder }) =>
    countedUnder.includes('→') ? [`${name} counted under ${countedUnder}`] : [],
  );
  return all.caches.length > 0
    ? [`${each}; ${other}`, `served by ${served.join(', ')}`, ...under]
    : [twin ? `${each}; ${other}` : each];
}

/** The shares that move in this lesson, now and over the steps so far. Only a large terminal has this pane. */
export function StatsPane({ scene, slot }: PaneProps) {
  const { width, height } = inside(slot);
  const all = figures(scene.machine);
  const twin = scene.twin && figures(scene.twin.other.machine);
  // In a lesson on caches or paging, the heap only gives the data its names.
  const hasHeap = !scene.timeline.script || isAboutHeap(lessonOf(scene));
  const shares = [...SHARES, ...(hasHeap ? HEAP_SHARES : [])].filter(
    (share) => share.of(all) !== undefined && (moves(scene, share) || (twin && share.of(twin) !== share.of(all))),
  );
  const headings = ['', 'now', ...(twin ? ['what if'] : [])];
  const cells = shares.map(({ name, of }) => [
    name,
    ...[all, twin].flatMap((each) => (each ? percent(of(each) ?? 0) : [])),
  ]);
  const points = width - tableWidth({ headings, rows: cells }) - 2;
  const rows = cells.map((row, index) => [...row, sparkline(seriesOf(scene, shares[index].measure)(points))]);
  const segments = all.segments
    ? [`${counted(all.segments.faults, 'segment fault')} in ${counted(all.segments.accesses, 'access', 'accesses')}`]
    : [];
  const words = [...segments, ...timeSentences(all, twin)].flatMap((text) => wrap(text, width, 'text', ' '));
  const left = height - (rows.length > 0 ? rows.length + 1 : 0);
  const plotSize = { width: width - 1, height: left - words.length - 2 };
  const [plotted] = shares;
  const plot =
    plotted && plotSize.height >= PLOT_ROWS
      ? plotOverTime(plotted.name, seriesOf(scene, plotted.measure), plotSize, 'accent').map((row) => [
          blank(1),
          ...row,
        ])
      : [];
  const underTable =
    rows.length + words.length > 0 ? stack([words, plot], left) : wrap('Nothing has moved yet.', width, 'dim', ' ');
  return (
    <Frame
      slot={slot}
      title="Statistics"
      status={all.cycles > 0 ? [`${grouped(all.cycles)} cycles`] : []}
      lines={[...times(height - left, () => []), ...underTable]}
    >
      {rows.length > 0 && (
        <DataTable
          headings={[...headings, 'so far']}
          rows={rows}
          align={twin ? 'lrrl' : 'lrl'}
          roleOf={(_, column) => (column === headings.length ? 'accent' : undefined)}
        />
      )}
    </Frame>
  );
}
