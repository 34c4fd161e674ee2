// The parts of a cache's pane that show when it is zoomed or has room.

import { addressFields } from '../../../core/cache/config';
import type { CacheLevel } from '../../../core/cache/level';
import { physicalBits } from '../../../core/machine';
import { hex, share } from '../../../core/numbers';
import { address, binary, blockName, counted, grouped } from '../../../explain/format';
import { columns, hidden, times, widest, windowOn } from '../../drawing/arrange';
import { meter } from '../../drawing/charts';
import { type Line, line, type Size, span } from '../../drawing/line';
import { levelPane, lineKey } from '../../state/highlights';
import { cursorIn, type Scene } from '../../state/scene';
import { owners, rangeText, virtualOf } from '../../state/selection';
import { headings, pointer } from '../pane';
import { lineCell, lineInView } from './set-grid';

const FIELD_ROLES = { tag: 'block1', set: 'accent', offset: 'block2' } as const;

/** The last address that this level was asked for, or the selected line's, cut into its three fields. */
export function addressBits(scene: Scene, level: CacheLevel, width: number): Line[] {
  const { config } = scene.machine;
  const cursor = cursorIn(scene, levelPane(level.index));
  const asked = scene.highlights.levels[level.index]?.lookup;
  const held = cursor && level.line(cursor.row, cursor.column);
  const isAskedLine = held?.tag === asked?.tag && held?.set === asked?.set;
  const lookup = held && !isAskedLine ? { ...held, offset: 0 } : asked;
  const bits = addressFields(level.config, lookup?.address ?? 0, physicalBits(config));
  const fields = (['tag', 'set', 'offset'] as const).filter((name) => bits[name] > 0);
  const row = (first: string, text: (name: (typeof fields)[number]) => string, plain = false) => ({
    cells: [span(` ${first}`), ...fields.map((name) => span(`${text(name)} `, plain ? 'dim' : FIELD_ROLES[name]))],
  });
  const widths = row('', (name) => `${name}: ${counted(bits[name], 'bit')}`, true);
  if (!lookup) return columns([widths], 'rlll');
  const digits = row(`${address(config, lookup.address)} =`, (name) => binary(lookup[name], bits[name]));
  const values = row('=', (name) => (name === 'tag' ? hex(lookup.tag) : `${lookup[name]}`));
  const tries = [
    [widths, digits, values],
    [row('', (name) => name, true), digits, values],
  ];
  return tries.map((rows) => columns(rows, 'rlll')).find((lines) => widest(lines) <= width) ?? [];
}

export function missKinds({ counts, classifier, misses }: CacheLevel, width: number): Line[] {
  if (!classifier) return [line(' Kinds of miss need --classify.', 'dim')];
  const rows = (['compulsory', 'capacity', 'conflict'] as const).map((kind) => ({
    cells: [
      span(` ${kind}`, 'dim'),
      span(grouped(counts[kind])),
      span(meter(share(counts[kind], misses), Math.min(24, width - 14 - grouped(misses).length)), 'block3'),
    ],
  }));
  return columns(rows, 'lrl');
}

/** One row a line, with its bytes, age and uses. */
export function lineList(scene: Scene, level: CacheLevel, { width, height }: Size): { lines: Line[]; more: string } {
  const { machine, highlights } = scene;
  const target = lineInView(scene, level);
  const window = windowOn(target.row * level.ways + target.column, level.sets * level.ways, height - 1);
  const rows = times(window.count, (row) => {
    const [set, way] = [Math.floor((window.first + row) / level.ways), (window.first + row) % level.ways];
    const held = level.line(set, way);
    const marks = highlights.levels[level.index];
    const isSearched = marks?.marks.size === 0 && marks.sets.has(set);
    const [owner] = owners(machine, held && virtualOf(machine, held), 1);
    const facts = held
      ? [
          rangeText(machine, held),
          grouped(held.age),
          grouped(held.idle),
          grouped(held.uses),
          owner ? blockName(owner) : '',
        ]
      : [];
    return {
      cells: [
        pointer(isSearched || (marks?.marks.has(lineKey(set, way)) ?? false)),
        span(way === 0 || row === 0 ? `${set}` : '', 'dim'),
        span(`${way}`, 'dim'),
        lineCell(scene, level, set, way),
        ...facts.map((fact) => span(fact)),
      ],
    };
  });
  const all = [
    headings(
      ' ',
      'set',
      'way',
      'tag'.padEnd(10),
      machine.pager ? 'holds physical' : 'holds',
      'age',
      'idle',
      'uses',
      'of',
    ),
    ...rows,
  ];
  const tries = ['lrrllrrrl', 'lrrllrrr', 'lrrll'].map((align) => columns(all, align));
  return { lines: tries.find((lines) => widest(lines) <= width) ?? tries[2], more: hidden(window) };
}
