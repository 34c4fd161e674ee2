import type { BusCounts } from '../../../core/cache/counts';
import { grouped } from '../../../explain/format';
import { columns, widest } from '../../drawing/arrange';
import { type Line, span } from '../../drawing/line';
import { headings } from '../pane';

const COUNTED: Record<string, (counts: BusCounts) => number> = {
  messages: (counts) => messagesIn(counts),
  flushes: (counts) => counts.flushes,
  'copies lost': (counts) => counts.invalidations,
  'true sharing': (counts) => counts.trueSharing,
  'false sharing': (counts) => counts.falseSharing,
};

export const messagesIn = ({ busReads, busReadsExclusive, busUpgrades, busUpdates }: BusCounts) =>
  busReads + busReadsExclusive + busUpgrades + busUpdates;

/** What each core has done on the bus so far; nothing if that does not fit. */
export function coreCounts(cores: readonly BusCounts[], width: number): Line[] {
  const rows = Object.entries(COUNTED).map(([label, of]) => ({
    cells: [span(`  ${label}`, 'dim'), ...cores.map((counts) => span(grouped(of(counts))))],
  }));
  const lines = columns(
    [headings('  so far', ...cores.map((_, core) => ` core ${core}`)), ...rows],
    `l${'r'.repeat(cores.length)}`,
  );
  return widest(lines) <= width ? lines : [];
}
