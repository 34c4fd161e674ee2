// The heap's events in a lecturer's words.

import type { EventOf } from '../../core/events';
import { type Block, extentOf } from '../../core/heap/block';
import { bytes, counted, fixedAddress, grouped } from '../format';
import type { Story } from '../story';
import { mergedHole, mergeLine } from './merge-words';
import { holeAt } from './names';
import { searchLines, whyFailed } from './search-words';

export { placeRemark } from './place-words';
export { holeAt, whyFailed };

function resizing({ before, block }: EventOf<'resized'>): string {
  const change = block.size - before.size;
  if (change === 0) return `Its ${bytes(block.size)} already suit a request of ${bytes(block.requested)}.`;
  return change < 0 ? `It gave back its last ${bytes(-change)}.` : `It took ${bytes(change)} from the hole after it.`;
}

function compacting(story: Story, { hole, holes }: EventOf<'compacted'>): string[] {
  if (!hole) return [];
  const largest = holeAt(story.config, hole);
  return holes === 1
    ? [`The free bytes are one hole of ${largest}.`]
    : [`No block passes a wall, so ${counted(holes, 'hole')} are left; the largest is ${largest}.`];
}

/** The result of a heap command in one line, or null if the step was none. */
export function heapResult(story: Story): string | null {
  const at = (block: Block) => `address=${fixedAddress(story.config, block.address)} (size=${block.size})`;
  const allocated = story.first('allocated');
  const failed = story.first('allocation-failed');
  const freed = story.first('freed');
  const resized = story.first('resized');
  const compacted = story.first('compacted');
  const moved = story.first('block-moved');
  const coalesced = story.first('coalesced');
  if (allocated) return `Allocated block id=${allocated.block.id} at ${at(allocated.block)}`;
  if (failed) return whyFailed(failed);
  if (freed) {
    const hole = mergedHole(story);
    return `Block ${freed.block.id} freed${hole ? ` and merged into ${holeAt(story.config, hole)}` : ''}`;
  }
  if (resized) return `Block ${resized.block.id} resized in place at ${at(resized.block)}`;
  if (coalesced) {
    const { before, after } = coalesced;
    return before === after ? 'Nothing to coalesce' : `Coalesced: ${counted(before, 'hole')} became ${grouped(after)}`;
  }
  if (compacted?.blocks === 0) return 'Nothing to compact: no block has a hole below it';
  if (compacted) return `Compacted: moved ${counted(compacted.blocks, 'block')}, ${bytes(compacted.bytes)} in all`;
  return moved ? `Block ${moved.block.id} moved to ${at(moved.block)}` : null;
}

/** Why the heap did what it did. */
export function heapReasons(story: Story): string[] {
  const freed = story.first('freed');
  const resized = story.first('resized');
  const compacted = story.first('compacted');
  const moved = story.first('block-moved');
  if (freed) return [mergeLine(story, extentOf(freed.block))];
  if (compacted) return compacting(story, compacted);
  if (resized) return [resizing(resized)];
  const left =
    moved && `It had no room to grow, so its old ${holeAt(story.config, extentOf(moved.before))} is free now.`;
  return [...(left ? [left] : []), ...searchLines(story)];
}
