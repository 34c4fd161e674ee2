import type { Figures } from '../../core/report';
import { aligned, bytes, grouped, percent } from '../format';

type CacheFigures = Figures['caches'][number];

const kind = (count: number | null) => (count === null ? '-' : grouped(count));

const CACHE_ROWS: Record<string, (cache: CacheFigures) => string> = {
  Cache: (cache) => cache.name,
  Size: (cache) => bytes(cache.size),
  'Block, ways, policy': (cache) => `${bytes(cache.blockSize)}, ${cache.ways}, ${cache.policy}`,
  Accesses: (cache) => grouped(cache.accesses),
  Hits: (cache) => grouped(cache.hits),
  Misses: (cache) => grouped(cache.misses),
  '  compulsory': (cache) => kind(cache.compulsory),
  '  capacity': (cache) => kind(cache.capacity),
  '  conflict': (cache) => kind(cache.conflict),
  'Hit ratio': (cache) => percent(cache.hitRatio, 2),
  'Local miss ratio': (cache) => percent(cache.missRatio, 2),
  'Global miss ratio': (cache) => percent(cache.globalMissRatio, 2),
  Evictions: (cache) => grouped(cache.evictions),
  'Write-backs': (cache) => grouped(cache.writebacks),
  Invalidations: (cache) => grouped(cache.invalidations),
  'Bytes fetched': (cache) => grouped(cache.bytesFetched),
  'Bytes written': (cache) => grouped(cache.bytesWritten),
};

export function cacheStats({ caches, servedBy }: Figures): string[] {
  const rows = Object.entries(CACHE_ROWS).map(([label, cell]) => [label, ...caches.map(cell)]);
  const served = Object.entries(servedBy).map(([name, count]) => `${name} ${grouped(count)}`);
  const unclassified = caches.some((cache) => cache.compulsory === null);
  return [
    ...(caches.length > 0 ? aligned(rows) : ['No caches']),
    ...(unclassified ? ['A trace works out the kinds of miss only with --classify.'] : []),
    `Served by: ${served.join(', ')}`,
  ];
}
