import { beside } from '../../drawing/arrange';
import { plotOverTime } from '../../drawing/charts';
import { fit, type Line, type Size } from '../../drawing/line';
import { type Scene, seriesOf } from '../../state/scene';

const LEAST = { width: 32, height: 4 };

/** Both kinds of fragmentation over the steps so far: one above the other, side by side, or the first alone. */
export function fragmentationPlots(scene: Scene, { width, height }: Size): Line[] {
  if (width < LEAST.width || height < LEAST.height) return [];
  const both = (room: Size) => [
    plotOverTime('external fragmentation', seriesOf(scene, 'external'), room, 'bad'),
    plotOverTime('internal fragmentation', seriesOf(scene, 'internal'), room, 'warn'),
  ];
  if (width > 2 * LEAST.width + 3 && (height < 14 || width > 100)) {
    const half = Math.floor((width - 3) / 2);
    return beside(both({ width: half, height }).map((plot) => plot.map((row) => fit(row, half))));
  }
  return height >= 2 * LEAST.height
    ? both({ width, height: Math.floor(height / 2) }).flat()
    : both({ width, height })[0];
}
