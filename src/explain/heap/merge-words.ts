// What became of the bytes that a block gave back.

import type { MachineConfig } from '../../core/config';
import type { EventOf } from '../../core/events';
import { kindOf } from '../../core/heap/allocators';
import { slotsIn } from '../../core/heap/slab';
import { joined, type Range } from '../../core/numbers';
import { address, blockName, bytes, capitalised, listed } from '../format';
import type { Story } from '../story';
import { className, holeAt, slabAt } from './names';

export function whyStopped(config: MachineConfig, { buddy, holder }: EventOf<'merging-stopped'>): string {
  if (!buddy) return 'the whole heap is one block again';
  const place = `its buddy at ${address(config, buddy.address)}`;
  if (holder) return `${place} is in use by ${blockName(holder)}`;
  const isSlab = config.heap.allocator === 'slab' && buddy.size === config.heap.slabSize;
  return isSlab ? `${place} is a slab` : `${place} is split and partly in use`;
}

export function whyDeferred({ below, above }: EventOf<'merging-deferred'>): string {
  const sides = [...(below ? [`${bytes(below.size)} below`] : []), ...(above ? [`${bytes(above.size)} above`] : [])];
  return `coalesce is off, so it stays apart from the free ${listed(sides)}.`;
}

export const whyKept = (config: MachineConfig, { slab, used }: EventOf<'slab-kept'>) =>
  `${capitalised(slabAt(config, slab))} keeps the slot, and has ${used} of its ${slotsIn(slab)} in use.`;

export const whyReturned = (config: MachineConfig, { slab }: EventOf<'slab-returned'>) =>
  `${capitalised(slabAt(config, slab))} is empty now, and goes back to buddy.`;

/** The hole that the step's last merge made. */
export function mergedHole(story: Story): Range | null {
  const merge = story.all('holes-merged').at(-1) ?? story.all('buddies-merged').at(-1);
  return merge ? joined(merge) : null;
}

function buddyMerging(story: Story, freed: Range, stop: EventOf<'merging-stopped'>): string {
  const { config } = story;
  const merges = story.all('buddies-merged').map(({ low, high }) => {
    const buddy = freed.address >= high.address ? low : high;
    return `${address(config, buddy.address)} → ${bytes(2 * low.size)}`;
  });
  const chain = merges.length > 3 ? [merges[0], '…', merges.at(-1)] : merges;
  if (merges.length === 0) return `No merge: ${whyStopped(config, stop)}.`;
  return `Merged with buddy ${chain.join(', then ')}. It stops there: ${whyStopped(config, stop)}.`;
}

function listMerging(story: Story, freed: Range): string {
  const deferred = story.first('merging-deferred');
  if (deferred) return whyDeferred(deferred);
  const sides = story
    .all('holes-merged')
    .map(({ low, high }) =>
      high.address === freed.address ? `${bytes(low.size)} below` : `${bytes(high.size)} above`,
    );
  return sides.length === 0
    ? `No free neighbour, so it becomes a new hole of ${holeAt(story.config, freed)}.`
    : `Its ${bytes(freed.size)} joined the free ${listed(sides)}.`;
}

/** Where the hole goes, unless that is just its place by address in the one list. */
function listing({ heap }: MachineConfig, hole: Range): string[] {
  const { hasClasses } = kindOf(heap);
  const list = hasClasses ? `class ${className(hole.size)}` : 'the free list';
  if (heap.listOrder === 'address') return hasClasses ? [`It goes into ${list}.`] : [];
  return [`It goes to the ${heap.listOrder === 'lifo' ? 'front' : 'back'} of ${list}.`];
}

export function mergeLine(story: Story, freed: Range): string {
  const { config } = story;
  const kept = story.first('slab-kept');
  const returned = story.first('slab-returned');
  const stop = story.first('merging-stopped');
  if (kept) return whyKept(config, kept);
  if (stop) return `${returned ? `${whyReturned(config, returned)} ` : ''}${buddyMerging(story, freed, stop)}`;
  return [listMerging(story, freed), ...listing(config, mergedHole(story) ?? freed)].join(' ');
}
