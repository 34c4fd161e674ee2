import { aligned, bytes, counted, grouped, percent } from '../explain/format';
import { plot } from '../explain/plot';
import type { SweepPoint, SweepResult } from './sweep';

const AXIS_WIDTH = 12;
const RATIO_ROWS = 5;
const FAULT_ROWS = 10;
const TITLES = { frames: 'frames', size: 'size', ways: 'ways', block: 'block size' };

export function sweepLines({ parameter, level, policy, points, anomalies }: SweepResult, room: number): string[] {
  const plotWidth = room - AXIS_WIDTH;
  const legal = points.filter(({ problem }) => problem === null);
  const ofFrames = parameter === 'frames';
  const label = (value: number) => (ofFrames || parameter === 'ways' ? `${value}` : bytes(value));
  const figure = (point: SweepPoint) => (ofFrames ? grouped(point.misses) : percent(point.ratio, 1));
  const what = ofFrames ? 'faults' : 'miss ratio';
  const lines = [`${ofFrames ? 'Page faults' : `${level} miss ratio`} against ${TITLES[parameter]}, under ${policy}`];
  const each = Math.min(10, Math.floor(plotWidth / Math.max(1, legal.length)));

  if (legal.length > 0) {
    const series = legal.map((point) => (ofFrames ? point.misses : point.ratio * 100));
    const tick = (value: number) => (ofFrames ? grouped(Math.round(value)) : `${value.toFixed(1)}%`);
    const height = ofFrames ? Math.min(FAULT_ROWS, Math.max(...series) - Math.min(...series)) : RATIO_ROWS;
    const width = each === 0 ? plotWidth : each * legal.length;
    const { rows, margin } = plot(series, {
      width,
      height,
      tick,
      margin: what.length,
      top: ofFrames ? undefined : Math.max(...series),
    });
    const under = (title: string, cell: (point: SweepPoint) => string) =>
      `${title.padStart(margin - 2)}  ${legal.map((point) => ` ${cell(point)}`.padEnd(each)).join('')}`.trimEnd();
    const fits = legal.every((point) => Math.max(label(point.value).length, figure(point).length) < each);
    const table = legal.map((point) => [label(point.value), figure(point), anomalies.includes(point.value) ? '▲' : '']);
    lines.push(...rows);
    if (!fits) lines.push('', ...aligned([[TITLES[parameter], what], ...table], 0));
    else
      lines.push(
        under(TITLES[parameter], ({ value }) => label(value)),
        under(what, figure),
      );
    if (fits && anomalies.length > 0) lines.push(under('', ({ value }) => (anomalies.includes(value) ? '▲' : '')));
  }

  for (const frames of anomalies) {
    const [fewer, more] = [frames - 1, frames].map((count) => points.find(({ value }) => value === count)?.misses);
    lines.push(
      `▲ Belady's anomaly: ${frames} frames fault ${more} times, but ${counted(frames - 1, 'frame')} only ${fewer}.`,
    );
  }
  return [
    ...lines,
    ...points.flatMap(({ value, problem }) => (problem ? [`${label(value)} is left out. ${problem}`] : [])),
  ];
}
