import type { Figures } from '../../core/report';
import { aligned, bytes, grouped, percent } from '../format';

type CacheFigures = Figures['caches'][number];
type CoreFigures = NonNullable<Figures['cores']>[number];
type Rows = Record<string, (cache: CacheFigures) => string>;

const kind = (count: number | null) => (count === null ? '-' : grouped(count));

const COHERENCE_ROWS: Rows = { '  coherence': (cache) => kind(cache.coherence) };

const PREFETCH_ROWS: Rows = {
  Prefetches: (cache) => grouped(cache.prefetches),
  '  that missed': (cache) => grouped(cache.prefetchMisses),
  '  then used': (cache) => grouped(cache.usefulPrefetches),
};

const cacheRows = (hasCores: boolean, prefetches: boolean): Rows => ({
  Cache: (cache) => cache.name,
  Size: (cache) => bytes(cache.size),
  'Block, ways, policy': (cache) => `${bytes(cache.blockSize)}, ${cache.ways}, ${cache.countedUnder}`,
  Accesses: (cache) => grouped(cache.accesses),
  Hits: (cache) => grouped(cache.hits),
  Misses: (cache) => grouped(cache.misses),
  '  compulsory': (cache) => kind(cache.compulsory),
  '  capacity': (cache) => kind(cache.capacity),
  '  conflict': (cache) => kind(cache.conflict),
  ...(hasCores ? COHERENCE_ROWS : {}),
  'Hit ratio': (cache) => percent(cache.hitRatio, 2),
  'Local miss ratio': (cache) => percent(cache.missRatio, 2),
  'Global miss ratio': (cache) => percent(cache.globalMissRatio, 2),
  Evictions: (cache) => grouped(cache.evictions),
  'Write-backs': (cache) => grouped(cache.writebacks),
  Invalidations: (cache) => grouped(cache.invalidations),
  ...(prefetches ? PREFETCH_ROWS : {}),
  'Bytes fetched': (cache) => grouped(cache.bytesFetched),
  'Bytes written': (cache) => grouped(cache.bytesWritten),
  'Tag, index, offset bits': ({ bits }) => `${bits.tag}, ${bits.index}, ${bits.offset}`,
  'Bits in all': ({ bits }) => grouped(bits.total),
});

const CORE_ROWS: Record<string, keyof CoreFigures> = {
  Reads: 'reads',
  Writes: 'writes',
  'Read misses': 'readMisses',
  'Write misses': 'writeMisses',
  'Copies lost': 'invalidations',
  Flushes: 'flushes',
  'Served by a core': 'transfers',
  BusRd: 'busReads',
  BusRdX: 'busReadsExclusive',
  BusUpgr: 'busUpgrades',
  BusUpd: 'busUpdates',
  'True sharing': 'trueSharing',
  'False sharing': 'falseSharing',
};

function coreStats({ cores, protocol }: Figures): string[] {
  if (!cores) return [];
  const rows = Object.entries(CORE_ROWS).map(([label, key]) => [label, ...cores.map((core) => grouped(core[key]))]);
  return ['', ...aligned([[`Core, under ${protocol}`, ...cores.map((_, core) => `${core}`)], ...rows]), ''];
}

export function cacheStats(all: Figures): string[] {
  const { instructionCache, servedBy, cores } = all;
  const caches = instructionCache ? [instructionCache, ...all.caches] : all.caches;
  const cells = cacheRows(
    cores !== null,
    caches.some(({ prefetch }) => prefetch !== null),
  );
  const rows = Object.entries(cells).map(([label, cell]) => [label, ...caches.map(cell)]);
  const served = Object.entries(servedBy).map(([name, count]) => `${name} ${grouped(count)}`);
  const unclassified = caches.some((cache) => cache.compulsory === null);
  return [
    ...(caches.length > 0 ? aligned(rows) : ['No caches']),
    ...(unclassified ? ['A trace works out the kinds of miss only with --classify.'] : []),
    ...coreStats(all),
    `Served by: ${served.join(', ')}`,
  ];
}
