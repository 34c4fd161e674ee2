import { aligned, bytes, counted, grouped, percent } from '../explain/format';
import { plot } from '../explain/plot';
import type { Room, StudyText } from './study-text';
import type { SweepPoint, SweepResult } from './sweep';

const AXIS_WIDTH = 12;
const WIDEST_POINT = 10;
const RATIO_ROWS = 5;
const FAULT_ROWS = 10;
const TITLES = { frames: 'frames', size: 'size', ways: 'ways', block: 'block size' };

/** A sweep's legal points, as they are written. */
class Curve {
  readonly points: readonly SweepPoint[];
  private readonly ofFrames: boolean;
  private readonly what: string;

  constructor(private readonly result: SweepResult) {
    this.points = result.points.filter(({ problem }) => problem === null);
    this.ofFrames = result.parameter === 'frames';
    this.what = this.ofFrames ? 'faults' : 'miss ratio';
  }

  get table(): string[] {
    const rows = this.points.map((point) => [this.value(point), this.figure(point), this.mark(point)]);
    return aligned([[TITLES[this.result.parameter], this.what], ...rows], 0);
  }

  readonly value = ({ value }: SweepPoint) =>
    this.ofFrames || this.result.parameter === 'ways' ? `${value}` : bytes(value);

  /** With each point's value under it, and its figure too where `isFigured`; `isLabelled` is false if they do not fit. */
  drawn(room: number, isFigured: boolean): { rows: string[]; isLabelled: boolean } {
    const { points, ofFrames, what } = this;
    const each = Math.min(WIDEST_POINT, Math.floor((room - AXIS_WIDTH) / points.length));
    const series = points.map((point) => (ofFrames ? point.misses : point.ratio * 100));
    const { rows, margin } = plot(series, {
      width: each === 0 ? room - AXIS_WIDTH : each * points.length,
      height: ofFrames ? Math.min(FAULT_ROWS, Math.max(...series) - Math.min(...series)) : RATIO_ROWS,
      tick: (value) => (ofFrames ? grouped(Math.round(value)) : `${value.toFixed(1)}%`),
      margin: what.length,
      top: ofFrames ? undefined : Math.max(...series),
    });
    const under = (title: string, cell: (point: SweepPoint) => string) =>
      `${title.padStart(margin - 2)}  ${points.map((point) => ` ${cell(point)}`.padEnd(each)).join('')}`.trimEnd();
    const fit = (cell: (point: SweepPoint) => string) => points.every((point) => cell(point).length < each);
    const brief = (point: SweepPoint) => this.value(point).replace(/ (?:B|(.)iB)$/, '$1');
    const value = fit(this.value) || isFigured ? this.value : brief;
    if (!fit(value) || (isFigured && !fit(this.figure))) return { rows, isLabelled: false };
    const figures = isFigured ? [under(what, this.figure), under('', this.mark)] : [];
    return {
      rows: [...rows, under(TITLES[this.result.parameter], value), ...figures].filter(Boolean),
      isLabelled: true,
    };
  }

  private readonly figure = (point: SweepPoint) => (this.ofFrames ? grouped(point.misses) : percent(point.ratio, 1));

  private readonly mark = ({ value }: SweepPoint) => {
    const { anomalies, workingSets } = this.result;
    return anomalies.includes(value) ? '▲' : workingSets.some(({ fitsIn }) => fitsIn === value) ? '◆' : '';
  };
}

function remarks({ points, anomalies, workingSets }: SweepResult, curve: Curve): string[] {
  const faultsWith = (frames: number) => points.find(({ value }) => value === frames)?.misses;
  const ratioIn = (size: number) => percent(points.find(({ value }) => value === size)?.ratio ?? 0, 1);
  return [
    ...workingSets.map(
      ({ fitsIn, missedIn }) =>
        `◆ A working set fits in ${bytes(fitsIn)}: misses fall from ${ratioIn(missedIn)} to ${ratioIn(fitsIn)}.`,
    ),
    ...anomalies.map(
      (frames) =>
        `▲ Belady's anomaly: ${frames} frames fault ${faultsWith(frames)} times, but ${counted(frames - 1, 'frame')} only ${faultsWith(frames - 1)}.`,
    ),
    ...points.flatMap((point) => (point.problem ? [`${curve.value(point)} is left out. ${point.problem}`] : [])),
  ];
}

export function sweepText(result: SweepResult, { width, canPick }: Room): StudyText {
  const { parameter, level, policy } = result;
  const curve = new Curve(result);
  const title = `${level === null ? 'Page faults' : `${level} miss ratio`} against ${TITLES[parameter]}, under ${policy}`;
  const below = remarks(result, curve);
  if (curve.points.length === 0) return { lines: [title, ...below], labels: [] };
  const { table } = curve;
  if (!canPick) {
    const { rows, isLabelled } = curve.drawn(width, true);
    return { lines: [title, ...rows, ...(isLabelled ? [] : ['', ...table]), ...below], labels: [] };
  }
  const plotStart = Math.max(...table.map(({ length }) => length)) + 1;
  const { rows } = curve.drawn(width - plotStart, false);
  const beside = Array.from({ length: Math.max(table.length, rows.length) }, (_, index) =>
    ((table[index] ?? '').padEnd(plotStart) + (rows[index] ?? '')).trimEnd(),
  );
  return {
    lines: [title, ...beside, ...below],
    labels: [undefined, undefined, ...curve.points.map(({ label }) => label)],
  };
}
