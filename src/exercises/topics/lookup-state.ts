// The given state of a `lookup` problem: a page table, a TLB and a cache, as commands and as facts to print.

import { type CacheShape, setsOf, waysOf } from '../../core/cache/config';
import { hex } from '../../core/numbers';
import type { Dice } from '../dice';

export interface Geometry {
  readonly pageSize: number;
  readonly pages: number;
  readonly frames: number;
  readonly tlbSets: number;
  readonly tlbWays: number;
  readonly cache: CacheShape;
}

interface TlbEntry {
  readonly page: number;
  readonly isValid: boolean;
}

interface Line {
  readonly address: number;
  readonly tag: number;
  /** Null in an invalid line. */
  readonly bytes: readonly number[] | null;
}

export interface GivenState {
  /** The frame of each resident page, in the order of the pages. */
  readonly table: ReadonlyMap<number, number>;
  /** Both by set. */
  readonly tlb: ReadonlyArray<readonly TlbEntry[]>;
  readonly lines: ReadonlyArray<readonly Line[]>;
}

const MOST_RESIDENT = 10;
/** Frames that stay free, so that no fault needs a victim. */
export const SPARE_FRAMES = 2;

export function givenState(dice: Dice, { pageSize, pages, frames, tlbSets, tlbWays, cache }: Geometry): GivenState {
  const count = Math.min(frames - SPARE_FRAMES, pages - 1, MOST_RESIDENT);
  const [resident, held] = [
    dice.distinct(count, pages).sort((one, other) => one - other),
    dice.distinct(count, frames),
  ];
  const table = new Map(resident.map((page, index) => [page, held[index]]));
  const isMostly = () => dice.between(0, 3) > 0;
  const tlb = dice.many(tlbSets, (set) => {
    const cached = dice.shuffled(resident.filter((page) => page % tlbSets === set)).filter(isMostly);
    const others = dice.distinct(tlbWays, Math.floor(pages / tlbSets)).map((tag) => tag * tlbSets + set);
    const chosen = [...new Set([...cached, ...others])].slice(0, tlbWays);
    return dice.shuffled(chosen).map((page) => ({ page, isValid: cached.includes(page) && isMostly() }));
  });
  const { blockSize } = cache;
  const [sets, blocksInPage] = [setsOf(cache), pageSize / blockSize];
  // Lines hold only resident pages, as they would on a real machine.
  const blocks = held.flatMap((frame) =>
    dice.distinct(4 * sets * waysOf(cache), blocksInPage).map((block) => frame * blocksInPage + block),
  );
  const lines = dice.many(sets, (set) =>
    dice
      .shuffled(blocks.filter((block) => block % sets === set))
      .slice(0, waysOf(cache))
      .map((block) => ({
        address: block * blockSize,
        tag: Math.floor(block / sets),
        bytes: isMostly() ? dice.many(blockSize, () => dice.between(0, 255)) : null,
      })),
  );
  return { table, tlb, lines };
}

const spelled = (bytes: readonly number[]) => bytes.map((byte) => hex(byte, 2).slice(2)).join(' ');

export const commandsFor = ({ table, tlb, lines }: GivenState): string[] => [
  ...Array.from(table, ([page, frame]) => `map ${page} ${frame}`),
  ...tlb.flat().map(({ page, isValid }) => `tlb ${page}${isValid ? '' : ' invalid'}`),
  ...lines.flatMap((ways, set) =>
    ways.map(({ tag, bytes }) => `line l1 ${set} ${hex(tag)} ${bytes ? `bytes ${spelled(bytes)}` : 'invalid'}`),
  ),
];

export function factsOf({ table, tlb, lines }: GivenState): string[] {
  const entry = ({ page, isValid }: TlbEntry) =>
    `tag ${hex(Math.floor(page / tlb.length))} ${isValid ? `has frame ${table.get(page)}` : 'is invalid'}`;
  const line = ({ tag, bytes }: Line) =>
    `tag ${hex(tag)} ${bytes ? `has the hex bytes ${spelled(bytes)}` : 'is invalid'}`;
  return [
    ...tlb.map((entries, set) => `TLB set ${set}: ${entries.map(entry).join('; ')}.`),
    `Page table: ${Array.from(table, ([page, frame]) => `page ${page} in frame ${frame}`).join('; ')}. No other page is resident.`,
    ...lines.map((ways, set) => `Cache set ${set}: ${ways.map(line).join('; ') || 'empty'}.`),
  ];
}
