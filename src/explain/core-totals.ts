import type { Figures } from '../core/report';

export type CoreFigure = keyof NonNullable<Figures['cores']>[number];

export const BUS_MESSAGES: readonly CoreFigure[] = ['busReads', 'busReadsExclusive', 'busUpgrades', 'busUpdates'];

/** Undefined with one core. */
export function summedOverCores({ cores }: Figures, summed: readonly CoreFigure[]): number | undefined {
  return cores?.flatMap((core) => summed.map((figure) => core[figure])).reduce((sum, count) => sum + count);
}
