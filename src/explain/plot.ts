import { plot as drawChart } from 'asciichart';

export interface PlotOptions {
  /** Of the curve alone, in columns and in rows above its lowest. */
  readonly width: number;
  readonly height: number;
  tick(value: number): string;
  /** The least room for the ticks. */
  readonly margin?: number;
  /** The value of the top row, with 0 at the bottom; without it, the curve fills the height. */
  readonly top?: number;
}

/** A step plot of the series, stretched or thinned to the width. `margin` is where the curve starts. */
export function plot(series: readonly number[], options: PlotOptions): { rows: string[]; margin: number } {
  const { width, tick, top } = options;
  const low = top === undefined ? Math.min(...series) : 0;
  const high = top ?? Math.max(...series);
  const height = high === low ? 0 : Math.max(1, options.height);
  // asciichart rounds its bounds in ways that shift the ticks, so it is given whole rows.
  const rowOf = (value: number) => (height === 0 ? 0 : Math.round(((value - low) / (high - low)) * height));
  const tickOf = (row: number) => tick(height === 0 ? low : low + (row * (high - low)) / height);
  const room = Math.max(options.margin ?? 0, tickOf(0).length, tickOf(height).length);
  const columns = Array.from({ length: width + 1 }, (_, column) =>
    rowOf(series[Math.min(series.length - 1, Math.floor((column * series.length) / width))]),
  );
  const drawn = drawChart(columns, { min: 0, max: height, offset: 2, format: () => ' ' }).split('\n');
  const rows = drawn.map((row, index) => `${tickOf(height - index).padStart(room)}${row}`.trimEnd());
  return { rows, margin: room + 2 };
}
