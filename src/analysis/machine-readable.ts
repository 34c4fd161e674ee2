// Comparisons and sweeps for other programs. Keys may be added, but never renamed or removed.

import type { ComparisonResult } from './compare';
import type { SweepResult } from './sweep';

type Row = Record<string, string | number | null>;

function comparisonRows({ columns, variants }: ComparisonResult): Row[] {
  return variants.map(({ name, problem, skipped, refused, values }) => ({
    name,
    ...Object.fromEntries(columns.map(({ key }, column) => [key, values[column] ?? null])),
    skipped,
    refused: refused.length,
    error: problem,
  }));
}

function sweepRows({ parameter, points }: SweepResult): Row[] {
  const [count, ratio] = parameter === 'frames' ? ['faults', 'faultRate'] : ['misses', 'missRatio'];
  return points.map((point) => {
    const figures = { accesses: point.accesses, [count]: point.misses, [ratio]: point.ratio, cycles: point.cycles };
    const shown = Object.entries(figures).map(([key, value]) => [key, point.problem ? null : value]);
    return { [parameter]: point.value, ...Object.fromEntries(shown), error: point.problem };
  });
}

export function asJson(result: ComparisonResult | SweepResult): object {
  const { refused: errors, scope } = result;
  const steps = scope && { first: scope.first, last: scope.last };
  if ('points' in result) {
    const { parameter, level, policy, anomalies } = result;
    const workingSets = result.workingSets.map(({ fitsIn }) => fitsIn);
    return { version: 1, parameter, level, policy, points: sweepRows(result), anomalies, workingSets, steps, errors };
  }
  const { subject, columns, variants, best } = result;
  const winners = (column: number) => variants.filter(({ values }) => values[column] === best[column]);
  return {
    version: 1,
    subject,
    variants: comparisonRows(result).map((row, index) => ({
      ...row,
      report: row.error ? null : variants[index].figures,
    })),
    best: Object.fromEntries(columns.map(({ key }, column) => [key, winners(column).map(({ name }) => name)])),
    steps,
    errors,
  };
}

/** Every text cell is the program's own and starts with a letter, so none can act as a formula. */
export function asCsv(result: ComparisonResult | SweepResult): string[] {
  const rows = 'points' in result ? sweepRows(result) : comparisonRows(result);
  const cell = (value: Row[string]) =>
    /[",]/.test(`${value}`) ? `"${`${value}`.replaceAll('"', '""')}"` : `${value ?? ''}`;
  return [Object.keys(rows[0]).join(','), ...rows.map((row) => Object.values(row).map(cell).join(','))];
}
