// The textbook's table: one row an access, with the block's state in every core after it.

import type { StateName } from '../../../core/cache/coherence/protocols';
import type { BusRecord } from '../../../core/cache/coherence/recent-accesses';
import type { Machine } from '../../../core/machine';
import { below } from '../../../explain/cache/names';
import { address, grouped } from '../../../explain/format';
import { ownerOfPhysical, ownerOfWanted } from '../../../explain/owners';
import { columns, widest } from '../../drawing/arrange';
import { type Line, type Size, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { headings, ownerSpan, pointer } from '../pane';

/** A state that has just changed stands out. */
export function stateRole(state: StateName, before: StateName): Role {
  if (state === before) return state === 'I' ? 'dim' : 'text';
  return state === 'I' ? 'bad' : 'accent';
}

function subject(machine: Machine, { occasion: { access }, address: physical, isFirstBlock }: BusRecord): Span {
  const owner =
    (isFirstBlock && access && ownerOfWanted(machine, access)) ||
    ownerOfPhysical(machine, { address: physical, size: 1 });
  return owner ? ownerSpan(owner) : span(address(machine.config, physical));
}

function source({ config }: Machine, { supplier, hit, coversBlock }: BusRecord): Span {
  if (supplier) return span(`core ${supplier.core}`, supplier.answer === 'flush' ? 'warn' : 'text');
  return hit ? span('hit', 'good') : span(coversBlock ? '·' : below(config, 0), 'dim');
}

interface Column {
  readonly heading: string;
  readonly align: 'l' | 'r';
  /** The higher, the sooner it is left out. */
  readonly detail: number;
  /** The least that its cells are padded to, so that the table holds still. */
  readonly width?: number;
  cell(record: BusRecord): Span;
}

function columnsOf({ machine, moment }: Scene, isWordy: boolean): Column[] {
  const isNow = ({ occasion }: BusRecord) => occasion.step === moment.number;
  const cores = machine.caches.l1s.map(
    ({ core }): Column => ({
      heading: isWordy ? `core ${core}` : `c${core}`,
      align: 'l',
      detail: 0,
      cell: ({ states, before }) => span(states[core] ?? 'I', stateRole(states[core] ?? 'I', before[core] ?? 'I')),
    }),
  );
  const verb = (write: boolean) => (isWordy ? (write ? 'writes' : 'reads') : write ? 'W' : 'R');
  return [
    { heading: ' ', align: 'l', detail: 0, cell: (record) => pointer(isNow(record)) },
    { heading: 'step ', align: 'r', detail: 3, cell: ({ occasion }) => span(`${grouped(occasion.step)} `, 'dim') },
    {
      heading: 'core',
      align: 'l',
      detail: 0,
      width: isWordy ? 8 : 4,
      cell: (record) =>
        span(`${isWordy ? '' : 'c'}${record.core} ${verb(record.write)}`, isNow(record) ? 'strong' : 'text'),
    },
    { heading: 'data', align: 'l', detail: 0, width: 5, cell: (record) => subject(machine, record) },
    ...cores,
    {
      heading: 'bus',
      align: 'l',
      detail: 0,
      width: 7,
      cell: ({ messages }) => (messages.length > 0 ? span(messages.join('+'), 'accent') : span('·', 'dim')),
    },
    { heading: 'from', align: 'l', detail: 2, width: 6, cell: (record) => source(machine, record) },
    {
      heading: 'sharing',
      align: 'l',
      detail: 1,
      cell: ({ sharing }) => span(sharing ?? '', sharing === 'false' ? 'bad' : 'text'),
    },
  ];
}

/** From the roomiest to the tersest: whether in words, the detail that is kept, and the gap between columns. */
const STYLES = [
  [true, 3, 1],
  [true, 3, 0],
  [false, 3, 0],
  [false, 2, 0],
  [false, 1, 0],
  [false, 0, 0],
] as const;

export function stateTable(scene: Scene, records: readonly BusRecord[], { width, height }: Size): Line[] {
  const shown = height > 1 ? records.slice(1 - height) : [];
  let lines: Line[] = [];
  for (const [isWordy, detail, gap] of STYLES) {
    const kept = columnsOf(scene, isWordy).filter((column) => column.detail <= detail);
    const titles = kept.map(
      ({ heading, width: least = 0 }, index) => heading.padEnd(least) + ' '.repeat(index > 1 ? gap : 0),
    );
    const rows = shown.map((record) => ({ cells: kept.map((column) => column.cell(record)) }));
    lines = columns([headings(...titles), ...rows], kept.map(({ align }) => align).join(''));
    if (widest(lines) <= width) break;
  }
  return lines;
}
