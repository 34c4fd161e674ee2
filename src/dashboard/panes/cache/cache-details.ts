// The parts of a cache's pane that show when it is zoomed or has room.

import { splitIn } from '../../../core/cache/announce';
import { addressFields } from '../../../core/cache/config';
import { type CacheCounts, sumOf } from '../../../core/cache/counts';
import { MISS_KINDS } from '../../../core/cache/events';
import type { CacheLevel } from '../../../core/cache/level';
import { physicalBits } from '../../../core/machine';
import { hex, share } from '../../../core/numbers';
import { address, binary, counted, grouped } from '../../../explain/format';
import { columns, times, widest } from '../../drawing/arrange';
import { meter } from '../../drawing/charts';
import { type Line, line, lineWidth, type Size, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { cursorSpot } from './cursor';
import { marksOf } from './marks';

const FIELD_ROLES = { tag: 'block1', set: 'accent', offset: 'block2' } as const;

export const ADDRESS_ROWS = 3;

/** The address that the step asked this cache for, or the selected line's. */
function addressInView(scene: Scene, cache: CacheLevel): number | undefined {
  const spot = cursorSpot(scene, cache.index);
  const asked = marksOf(scene, cache).lookup?.address;
  const held = spot?.cache === cache ? cache.line(spot.set, spot.way)?.address : undefined;
  return held === undefined || cache.blockOf(held) === cache.blockOf(asked ?? -1) ? asked : held;
}

/** That address, cut into its three fields. It always takes its rows, so that what stands below keeps its place. */
export function addressBits(scene: Scene, cache: CacheLevel, width: number): Line[] {
  const { config, translation } = scene.machine;
  const shown = addressInView(scene, cache);
  const bits = addressFields(cache.config, shown ?? 0, physicalBits(config));
  const split = splitIn(cache, shown ?? 0);
  const fields = (['tag', 'set', 'offset'] as const).filter((name) => bits[name] > 0);
  const row = (first: string, text: (name: (typeof fields)[number]) => string, plain = false) => ({
    cells: [
      span(` ${first}`, plain ? 'dim' : 'text'),
      ...fields.map((name) => span(`${text(name)} `, plain ? 'dim' : FIELD_ROLES[name])),
    ],
  });
  const start = `${address(config, shown ?? 0)} =`;
  const space = (translation ? 'physical' : '').padStart(start.length);
  const headings = [
    (name: 'tag' | 'set' | 'offset') => `${name}: ${counted(bits[name], 'bit')}`,
    (name: string) => name,
  ];
  const values = [
    row(start, (name) => binary(split[name], bits[name])),
    row('=', (name) => (name === 'tag' ? hex(split.tag) : `${split[name]}`)),
  ];
  const tries = headings.map((heading) => columns([row(space, heading, true), ...values], 'rlll'));
  const lines = tries.find((each) => widest(each) <= width) ?? [];
  return times(ADDRESS_ROWS, (at) =>
    shown !== undefined || (at === 0 && lines === tries[0]) ? (lines[at] ?? []) : [],
  );
}

/** What has gone between the level and the next. */
function traffic([cache]: readonly CacheLevel[], { bytesFetched, bytesWritten }: CacheCounts, width: number): Line {
  const below = cache.below?.name ?? 'memory';
  const [fetched, written] = [bytesFetched, bytesWritten].map((count) => span(`${grouped(count)} B`));
  const words = (from: string, to: string) => [
    span(' ↑ ', 'dim'),
    fetched,
    span(`${from}  ↓ `, 'dim'),
    written,
    span(to, 'dim'),
  ];
  return (
    [words(` from ${below}`, ` to ${below}`), words(' fetched', ' written')].find((each) => lineWidth(each) <= width) ??
    []
  );
}

/** The misses by kind, the prefetches and the traffic; as many as fit, the last first. Bars are shares of the accesses. */
export function tallies(caches: readonly CacheLevel[], { width, height }: Size): Line[] {
  const [{ classifier, hasPeers }] = caches;
  const counts = sumOf(caches.map((cache) => cache.counts));
  const accesses = counts.reads + counts.writes;
  const barWidth = Math.min(24, width - 15 - grouped(accesses).length);
  const bar = (label: string, count: number, role: 'bad' | 'good') => ({
    cells: [span(` ${label}`, 'dim'), span(grouped(count)), span(meter(share(count, accesses), barWidth, '■'), role)],
  });
  const kinds = MISS_KINDS.filter((kind) => classifier && (kind !== 'coherence' || hasPeers)).map((kind) =>
    bar(kind, counts[kind], 'bad'),
  );
  const prefetches = caches.some(({ config }) => config.prefetch)
    ? [bar('prefetched', counts.prefetchMisses, 'good'), bar('  then used', counts.usefulPrefetches, 'good')]
    : [];
  const bars = [[...kinds, ...prefetches], prefetches, []].find(({ length }) => length < height);
  const note = classifier || height < 4 ? [] : [line(' Kinds of miss need --classify.', 'dim')];
  return bars ? [...note, ...columns(bars, 'lrl'), traffic(caches, counts, width)] : [];
}
