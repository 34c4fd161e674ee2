// `lookup`: an address through a given TLB, page table and cache.

import { addressFields, waysOf } from '../../core/cache/config';
import { bitsFor, hex } from '../../core/numbers';
import { Refusal } from '../../core/refusal';
import { figures } from '../../core/report';
import { associativity } from '../../explain/cache/configuration';
import { bytes, counted } from '../../explain/format';
import { Bench } from '../bench';
import type { Dice } from '../dice';
import type { Fixed } from '../fixed';
import { type QuizQuestion, type Topic, UNPLAYED } from '../problem';
import { inBinary, initL1, shapeOf } from './caches';
import { commandsFor, factsOf, type Geometry, type GivenState, givenState, SPARE_FRAMES } from './lookup-state';
import { policyName, ruleFor } from './policies';

/** The most TLB entries, lines, and bytes in a line that a problem can print. */
const MOST_PRINTED = 16;
const READS = 3;
/** The others need more state than a table of tags shows. */
const ORDERED_POLICIES = { lru: '', fifo: '' };

function geometryFor(dice: Dice, fixed: Fixed): Geometry {
  const cache = fixed.cacheShape ?? shapeOf(4, 4, 1);
  const pageSize = fixed.pageSize ?? dice.pick([32, 64]);
  const entries = fixed.tlbEntries ?? Math.max(4, typeof fixed.tlbWays === 'number' ? fixed.tlbWays : 0);
  const tlbWays = fixed.tlbWays === 'full' ? entries : (fixed.tlbWays ?? (entries % 2 === 0 ? 2 : 1));
  const [pages, frames] = [fixed.pages ?? Math.max(16, 4 * entries), fixed.frames ?? 8];
  const lack = [
    (entries < 1 || entries > Math.min(MOST_PRINTED, pages)) &&
      `a TLB of 1 to ${Math.min(MOST_PRINTED, pages)} entries`,
    Math.max(cache.size / cache.blockSize, cache.blockSize) > MOST_PRINTED &&
      `a cache of at most ${MOST_PRINTED} lines of at most ${MOST_PRINTED} B, since all of it is printed`,
    cache.blockSize > pageSize && 'pages at least as large as the cache’s blocks',
    Math.min(pages, frames) < 2 * SPARE_FRAMES && `at least ${2 * SPARE_FRAMES} pages and frames`,
  ].find(Boolean);
  if (lack) throw new Refusal(`lookup problems need ${lack}.`);
  return { pageSize, pages, frames, tlbSets: entries / tlbWays, tlbWays, cache };
}

/** Chance alone would seldom come upon a line's tag, valid or not. */
function addressesFor(dice: Dice, { pageSize, pages, cache }: Geometry, { table, lines }: GivenState): number[] {
  const inLines = Array.from(table).flatMap(([page, frame]) =>
    lines
      .flat()
      .filter(({ address }) => Math.floor(address / pageSize) === frame)
      .map(({ address }) => page * pageSize + (address % pageSize) + dice.between(0, cache.blockSize - 1)),
  );
  return dice.many(READS, () =>
    dice.pick([dice.pick(inLines), dice.pick(inLines), dice.between(0, pages * pageSize - 1)]),
  );
}

const TRANSLATIONS = {
  'TLB hit': 'That set has a valid entry with this tag.',
  'TLB miss': 'That set has no valid entry with this tag, but the page table has the page.',
  'page fault': 'That set has no valid entry with this tag, and the page is not resident.',
};

function questionsOn(bench: Bench, { pageSize, pages, frames, tlbSets, cache }: Geometry, at: number): QuizQuestion[] {
  const virtual = hex(at, Math.ceil(bitsFor(pages * pageSize) / 4));
  const { played } = bench.play([`read ${virtual}`]);
  const { last } = figures(bench.machine);
  if (!last || last.physical === null) return [];
  const { physical, byte } = last;
  const [page, frame, inPage] = [Math.floor(at / pageSize), Math.floor(physical / pageSize), at % pageSize];
  const translation = last.fault ? 'page fault' : last.tlb === 'hit' ? 'TLB hit' : 'TLB miss';
  const width = bitsFor(frames * pageSize);
  const reached = hex(physical, Math.ceil(width / 4));
  const fields = { tag: last.tag ?? 0, set: last.set ?? 0, offset: last.offset ?? 0 };
  const found = last.hit
    ? `a valid line with tag ${hex(fields.tag)}, whose byte ${fields.offset} is ${hex(byte ?? 0, 2)}`
    : `no valid line with tag ${hex(fields.tag)}`;
  return [
    {
      ...UNPLAYED,
      pane: 'pages',
      prompt: `read ${virtual}: how does its translation go?`,
      form: 'TLB hit, TLB miss or page fault',
      answer: `a ${translation}`,
      value: translation,
      working: () => [
        `${virtual} is on page ${page}, which has TLB set ${page % tlbSets} and tag ${hex(Math.floor(page / tlbSets))}. ${TRANSLATIONS[translation]}`,
      ],
    },
    {
      ...UNPLAYED,
      pane: 'pages',
      prompt: `Which physical address does read ${virtual} reach?`,
      form: 'an address',
      answer: `${reached} (${physical})`,
      value: { physical, fault: last.fault !== null },
      working: () => [
        `Page ${page} ${last.fault ? 'takes the free' : 'is in'} frame ${frame}, and the offset is ${inPage}: ${frame} × ${pageSize} + ${inPage} = ${reached}.`,
      ],
    },
    {
      ...played,
      pane: 'l1',
      prompt: `Which byte does the cache hold for read ${virtual}?`,
      form: 'a byte in hex, or miss',
      answer: byte === null ? 'a miss' : hex(byte, 2),
      value: byte,
      working: () => [
        `${reached} = ${inBinary(fields, addressFields(cache, 0, width))}. Set ${fields.set} has ${found}.`,
      ],
    },
  ];
}

export const lookup: Topic = {
  takes: ['cacheShape', 'cachePolicy', 'pageSize', 'pages', 'frames', 'tlbEntries', 'tlbWays', 'tlbPolicy'],
  make(dice, { fixed }) {
    const geometry = geometryFor(dice, fixed);
    const { pageSize, pages, frames, tlbSets, tlbWays, cache } = geometry;
    const [policy, tlbPolicy] = [fixed.cachePolicy ?? 'lru', fixed.tlbPolicy ?? 'lru'];
    ruleFor('lookup', policy, ORDERED_POLICIES);
    const state = givenState(dice, geometry);
    const addresses = addressesFor(dice, geometry, state);
    // A second read of a page could hit a line whose bytes nobody was given.
    if (new Set(addresses.map((at) => Math.floor(at / pageSize))).size < READS) return null;
    const bench = new Bench([
      'init cache l2 off',
      `init memory ${pages * pageSize}`,
      initL1(cache, policy),
      `init vm pages=${pages} frames=${frames} page=${pageSize} tlb=${tlbSets * tlbWays} tlb-ways=${tlbWays} tlb-policy=${tlbPolicy}`,
      ...commandsFor(state),
    ]);
    const reads = addresses.map((at) => questionsOn(bench, geometry, at));
    if (bench.saw('page-evicted')) return null;
    const ofCache = `${associativity(bench.machine.config.caches[0])}${waysOf(cache) > 1 ? ` ${policyName(policy)}` : ''}`;
    const isMiss = reads.map((read) => read[2].value === null);
    return {
      statement: [
        `Pages have ${bytes(pageSize)}; a fault takes the lowest free frame.`,
        `The ${policyName(tlbPolicy)} TLB has ${counted(tlbSets, 'set')}, and the ${ofCache} cache holds ${bytes(cache.size)} in blocks of ${bytes(cache.blockSize)}, by physical address.`,
        'Each set lists its oldest first.',
      ].join(' '),
      given: factsOf(state),
      setup: bench.setup,
      panes: ['pages', 'l1'],
      questions: reads.flat(),
      isWorthwhile: new Set(reads.map(([{ value }]) => value)).size > 1 && new Set(isMiss).size > 1,
    };
  },
};
