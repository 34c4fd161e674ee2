// The heap's events in a lecturer's words.

import type { MachineConfig } from '../../core/config';
import type { EventOf } from '../../core/events';
import { bitsFor, joined, type Range } from '../../core/numbers';
import { address, blockName, bytes, capitalised, counted, fixedAddress, listed } from '../format';
import type { Story } from '../story';

const HOLES_NAMED = 3;

export const holeAt = (config: MachineConfig, hole: Range) => `${bytes(hole.size)} at ${address(config, hole.address)}`;

export function whyFailed({ requested, size, free, largestFree }: EventOf<'allocation-failed'>): string {
  const need = size === requested ? bytes(size) : `${bytes(requested)} (${bytes(size)} rounded)`;
  return free < size
    ? `Out of memory: ${need} needed, but only ${bytes(free)} free in all`
    : `Out of memory: ${need} needed; ${bytes(free)} free but scattered, largest hole ${bytes(largestFree)}`;
}

export function whyStopped(config: MachineConfig, { buddy, holder }: EventOf<'merging-stopped'>): string {
  if (!buddy) return 'the whole heap is one block again';
  const place = `its buddy at ${address(config, buddy.address)}`;
  return holder ? `${place} is in use by ${blockName(holder)}` : `${place} is split and partly in use`;
}

function rounding({ requested, size }: { requested: number; size: number }): string {
  return size === requested ? '' : `${bytes(requested)} rounds up to ${bytes(size)}. `;
}

function choice(story: Story, search: EventOf<'searched'>): string {
  const { config } = story;
  const { allocator, chosen, examined, size } = search;
  const name = capitalised(allocator.replace('_', ' '));
  if (allocator === 'buddy') {
    if (!chosen) return `The lists of order ${bitsFor(size)} and above are all empty.`;
    return chosen.size === size
      ? `The order ${bitsFor(size)} list has a block at ${address(config, chosen.address)}, so nothing is split.`
      : `The smallest free block that will do is ${holeAt(config, chosen)}.`;
  }
  if (!chosen) {
    return examined === 0
      ? 'There is no hole at all.'
      : `${name} examined ${counted(examined, 'hole')}; none has ${bytes(size)}.`;
  }
  const taken = holeAt(config, chosen);
  const passed = story.all('hole-examined').filter(({ hole }) => hole.address !== chosen.address);
  const sizes = passed.slice(0, HOLES_NAMED).map(({ hole }) => bytes(hole.size));
  const others = listed(examined - 1 > sizes.length ? [...sizes, `${examined - 1 - sizes.length} more`] : sizes);
  if (allocator === 'best_fit' || allocator === 'worst_fit') {
    if (examined === 1) return `${name} took the only hole, ${taken}.`;
    return `${name} passed over ${others} for the ${allocator === 'best_fit' ? 'smallest that fits' : 'largest'}, ${taken}.`;
  }
  const start = allocator === 'next_fit' ? `${name}, going on from its last stop,` : name;
  return examined === 1
    ? `${start} took the first hole, ${taken}.`
    : `${start} passed over ${others} (too small) and took ${taken}.`;
}

export const searchOutcome = (story: Story, search: EventOf<'searched'>) => rounding(search) + choice(story, search);

function searchLine(story: Story): string[] {
  const search = story.first('searched');
  if (!search) return [];
  const rest = story.first('allocated')?.rest;
  const splits = story.all('block-split');
  let text = searchOutcome(story, search);
  if (rest) text += ` ${bytes(rest.size)} of it stays free.`;
  if (splits.length > 0) {
    const sizes = [splits[0].low.size * 2, ...splits.map(({ low }) => low.size)].map(bytes);
    const chain = sizes.length > 5 ? [...sizes.slice(0, 2), '…', ...sizes.slice(-1)] : sizes;
    text += ` Split ${chain.join(' → ')}, keeping the low half.`;
  }
  return [text];
}

function mergeLine(story: Story, freed: Range): string[] {
  const { config } = story;
  const stop = story.first('merging-stopped');
  if (stop) {
    const merges = story.all('buddies-merged').map(({ low, high }) => {
      const buddy = freed.address >= high.address ? low : high;
      return `${address(config, buddy.address)} → ${bytes(2 * low.size)}`;
    });
    const chain = merges.length > 3 ? [merges[0], '…', merges.at(-1)] : merges;
    if (merges.length === 0) return [`No merge: ${whyStopped(config, stop)}.`];
    return [`Merged with buddy ${chain.join(', then ')}. It stops there: ${whyStopped(config, stop)}.`];
  }
  const sides = story
    .all('holes-merged')
    .map(({ low, high }) =>
      high.address === freed.address ? `${bytes(low.size)} below` : `${bytes(high.size)} above`,
    );
  if (sides.length === 0) return [`No free neighbour, so it becomes a new hole of ${holeAt(config, freed)}.`];
  return [`Its ${bytes(freed.size)} joined the free ${listed(sides)}.`];
}

/** The result of a heap command in one line, or null if the step was none. */
export function heapResult(story: Story): string | null {
  const at = (block: Range) => `address=${fixedAddress(story.config, block.address)} (size=${block.size})`;
  const allocated = story.first('allocated');
  const failed = story.first('allocation-failed');
  const freed = story.first('freed');
  const resized = story.first('resized');
  const compacted = story.first('compacted');
  const moved = story.first('block-moved');
  if (allocated) return `Allocated block id=${allocated.block.id} at ${at(allocated.block)}`;
  if (failed) return whyFailed(failed);
  if (freed) {
    const merge = story.all('holes-merged').at(-1) ?? story.all('buddies-merged').at(-1);
    const hole = merge && joined(merge);
    return `Block ${freed.block.id} freed${hole ? ` and merged into ${holeAt(story.config, hole)}` : ''}`;
  }
  if (resized) return `Block ${resized.block.id} resized in place at ${at(resized.block)}`;
  if (compacted?.blocks === 0) return 'Nothing to compact: no block has a hole below it';
  if (compacted) return `Compacted: moved ${counted(compacted.blocks, 'block')}, ${bytes(compacted.bytes)} in all`;
  return moved ? `Block ${moved.block.id} moved to ${at(moved.block)}` : null;
}

/** Why the heap did what it did. */
export function heapReasons(story: Story): string[] {
  const { config } = story;
  const freed = story.first('freed');
  const resized = story.first('resized');
  const compacted = story.first('compacted');
  const moved = story.first('block-moved');
  if (freed) return mergeLine(story, freed.block);
  if (compacted) return compacted.hole ? [`The free bytes are one hole of ${holeAt(config, compacted.hole)}.`] : [];
  if (resized) {
    const change = resized.block.size - resized.before.size;
    if (change === 0)
      return [`Its ${bytes(resized.block.size)} already suit a request of ${bytes(resized.block.requested)}.`];
    return [
      change < 0 ? `It gave back its last ${bytes(-change)}.` : `It took ${bytes(change)} from the hole after it.`,
    ];
  }
  const left = moved ? [`It had no room to grow, so its old ${holeAt(config, moved.before)} is free now.`] : [];
  return [...left, ...searchLine(story)];
}

/** What is odd about the place of an access, if anything. */
export function placeRemark({
  inHeap,
  owner,
  freedOwner,
  address: start,
  size,
}: EventOf<'access-began'>): string | null {
  if (!inHeap) return null;
  if (!owner) return freedOwner ? `use after free of block ${freedOwner.id}` : 'outside any block';
  return start + size > owner.address + owner.requested ? `past the end of ${blockName(owner)}` : null;
}
