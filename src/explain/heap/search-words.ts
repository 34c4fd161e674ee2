// How a request found its place, or failed to.

import type { MachineConfig } from '../../core/config';
import type { EventOf } from '../../core/events';
import { kindOf, layoutOf } from '../../core/heap/allocators';
import { classOf } from '../../core/heap/free-lists';
import { roundedUp } from '../../core/heap/geometry';
import { type Slab, slotsIn } from '../../core/heap/slab';
import { bitsFor } from '../../core/numbers';
import { address, bytes, capitalised, counted, listed } from '../format';
import type { Story } from '../story';
import { className, holeAt, slabAt } from './names';

type Searched = EventOf<'searched'>;

const HOLES_NAMED = 3;

export function whyFailed({ requested, size, needed, free, largestFree }: EventOf<'allocation-failed'>): string {
  const block = size === requested ? bytes(size) : `${bytes(requested)} (${bytes(size)} rounded)`;
  const need = needed === size ? block : `a new slab of ${bytes(needed)}`;
  return free < needed
    ? `Out of memory: ${need} needed, but only ${bytes(free)} free in all`
    : `Out of memory: ${need} needed; ${bytes(free)} free but scattered, largest hole ${bytes(largestFree)}`;
}

/** From the request to the size of its block. */
function sizing({ heap }: MachineConfig, { requested, size }: { requested: number; size: number }): string {
  const { header, footer } = layoutOf(heap);
  if (header + footer === 0) return size === requested ? '' : `${bytes(requested)} rounds up to ${bytes(size)}. `;
  const tags = [...(header > 0 ? [`header ${header}`] : []), ...(footer > 0 ? [`footer ${footer}`] : [])];
  const sum = requested + header + footer;
  const rounded = roundedUp(roundedUp(requested, heap.minBlock) + header + footer, heap.align);
  const raised = size === sum ? '' : `, ${size > rounded ? 'raised' : 'rounded up'} to ${bytes(size)}`;
  return `${bytes(requested)} + ${tags.join(' + ')} = ${bytes(sum)}${raised}. `;
}

function buddyChoice(config: MachineConfig, { chosen, size }: Searched): string {
  if (!chosen) return `The lists of order ${bitsFor(size)} and above are all empty.`;
  return chosen.size === size
    ? `The order ${bitsFor(size)} list has a block at ${address(config, chosen.address)}, so nothing is split.`
    : `The smallest free block that will do is ${holeAt(config, chosen)}.`;
}

/** The sizes of the holes that were examined and not taken. */
function passedOver(story: Story, { chosen, examined }: Searched): string {
  const count = examined - (chosen ? 1 : 0);
  const passed = story.all('hole-examined').filter(({ hole }) => hole.address !== chosen?.address);
  const sizes = passed.slice(0, HOLES_NAMED).map(({ hole }) => bytes(hole.size));
  return listed(count > sizes.length ? [...sizes, `${count - sizes.length} more`] : sizes);
}

function classChoice(story: Story, search: Searched): string {
  const { chosen, examined, size } = search;
  const own = `Its class, ${className(size)},`;
  const passed = examined > (chosen ? 1 : 0) && `${passedOver(story, search)} (too small)`;
  if (chosen && classOf(chosen.size) === classOf(size)) {
    const taken = holeAt(story.config, chosen);
    return passed ? `${own} has ${passed}, then ${taken}.` : `${own} starts with a hole that fits, ${taken}.`;
  }
  const lack = passed ? `${own} has only ${passed}` : `${own} is empty`;
  return chosen
    ? `${lack}; the next with a hole, ${className(chosen.size)}, gave ${holeAt(story.config, chosen)}.`
    : `${lack}, and no larger class has a hole.`;
}

function fitChoice(story: Story, search: Searched): string {
  const { allocator, chosen, examined, size } = search;
  const name = capitalised(allocator.replace('_', ' '));
  if (!chosen) {
    return examined === 0
      ? 'There is no hole at all.'
      : `${name} examined ${counted(examined, 'hole')}; none has ${bytes(size)}.`;
  }
  const taken = holeAt(story.config, chosen);
  const others = passedOver(story, search);
  if (allocator === 'best_fit' || allocator === 'worst_fit') {
    if (examined === 1) return `${name} took the only hole, ${taken}.`;
    return `${name} passed over ${others} for the ${allocator === 'best_fit' ? 'smallest that fits' : 'largest'}, ${taken}.`;
  }
  const start = allocator === 'next_fit' ? `${name}, going on from its last stop,` : name;
  return examined === 1
    ? `${start} took the first hole, ${taken}.`
    : `${start} passed over ${others} (too small) and took ${taken}.`;
}

export function searchOutcome(story: Story, search: Searched): string {
  const { halves, hasClasses } = kindOf(search);
  const choice = halves ? buddyChoice(story.config, search) : (hasClasses ? classChoice : fitChoice)(story, search);
  return sizing(story.config, search) + choice;
}

export function slotOutcome(config: MachineConfig, sought: EventOf<'slot-sought'>): string {
  const { size, slab } = sought;
  const found = slab
    ? `The lowest free slot of ${bytes(size)} is in ${slabAt(config, slab)}, so buddy is not asked.`
    : `No slab has a free slot of ${bytes(size)}, so buddy is asked for a new one.`;
  return sizing(config, sought) + found;
}

export function slabCut(config: MachineConfig, slab: Slab): string {
  const end = slab.size % slab.slot;
  const slots = `${counted(slotsIn(slab), 'slot')} of ${bytes(slab.slot)}`;
  return `The ${holeAt(config, slab)} is cut into ${slots}${end > 0 ? `, with ${bytes(end)} left over` : ''}.`;
}

function remainder(story: Story, { size }: Searched): string[] {
  const allocated = story.first('allocated');
  if (!allocated || kindOf(story.config.heap).halves) return [];
  const { block, from, rest } = allocated;
  if (block.size > size) return [`The other ${bytes(block.size - size)} is below min-hole, and stays with the block.`];
  if (!rest) return [];
  const moves = kindOf(story.config.heap).hasClasses && classOf(rest.size) !== classOf(from.size);
  return [`${bytes(rest.size)} of it stays free${moves ? `, and moves to class ${className(rest.size)}` : ''}.`];
}

function splitting(story: Story): string[] {
  const splits = story.all('block-split');
  if (splits.length === 0) return [];
  const sizes = [splits[0].low.size * 2, ...splits.map(({ low }) => low.size)].map(bytes);
  const chain = sizes.length > 5 ? [...sizes.slice(0, 2), '…', ...sizes.slice(-1)] : sizes;
  return [`Split ${chain.join(' → ')}, keeping the low half.`];
}

export function searchLines(story: Story): string[] {
  const { config } = story;
  const search = story.first('searched');
  const sought = story.first('slot-sought');
  const made = story.first('slab-made');
  if (sought) return [[slotOutcome(config, sought), ...(made ? [slabCut(config, made.slab)] : [])].join(' ')];
  if (!search) return [];
  const { blocksPassed } = search;
  const implicit = blocksPassed
    ? [`An implicit list would also step over ${counted(blocksPassed, 'block')} in use.`]
    : [];
  return [[searchOutcome(story, search), ...remainder(story, search), ...splitting(story), ...implicit].join(' ')];
}
