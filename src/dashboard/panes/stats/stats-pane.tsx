import { figures } from '../../../core/report';
import { decimal, grouped, percent } from '../../../explain/format';
import type { Measure } from '../../../timeline/samples';
import { Frame, inside } from '../../chrome/frame';
import { columns } from '../../drawing/arrange';
import { sparkline } from '../../drawing/charts';
import { line, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { seriesOf } from '../../state/scene';
import type { PaneProps } from '../pane';

/** Each share now and over the steps so far, then the time. Only a large terminal has this pane. */
export function StatsPane({ scene, slot }: PaneProps) {
  const { width } = inside(slot);
  const all = figures(scene.machine);
  const { heap, vm } = all;
  const shares: Array<readonly [string, Measure, number, Role]> = [
    ['utilization', 'utilization', heap.utilization, 'block0'],
    ['external', 'external', heap.externalFragmentation, 'bad'],
    ['internal', 'internal', heap.internalFragmentationShare, 'warn'],
    ...all.caches.map(({ name, hitRatio }) => [`${name} hits`, name as Measure, hitRatio, 'good'] as const),
    ...(vm ? [['faults', 'faults', vm.faultRate, 'bad'] as const] : []),
  ];
  const rows = shares.map(([name, measure, now, role]) => ({
    cells: [
      span(` ${name}`, 'dim'),
      span(percent(now).padStart(4)),
      span(sparkline(seriesOf(scene, measure)(width - 20)), role),
    ],
  }));
  const served = Object.entries(all.servedBy).map(([name, count]) => `${name} ${grouped(count)}`);
  const lines = [
    ...columns(rows, 'lrl'),
    line(` ${decimal(all.averageCycles)} cycles each; ${decimal(all.averageCyclesWithoutCaches)} without caches`),
    line(` served by ${served.join(', ')}`),
  ];
  return <Frame slot={slot} title="Statistics" status={[`${grouped(all.cycles)} cycles`]} lines={lines} />;
}
