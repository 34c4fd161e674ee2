// Where in the heap an access landed, if that is not where it should have.

import type { EventOf } from '../../core/events';
import { layoutOf } from '../../core/heap/allocators';
import { type Block, fieldAt } from '../../core/heap/block';
import { endOf } from '../../core/numbers';
import { blockName } from '../format';
import type { Story } from '../story';

/** What is odd about the place of an access, if anything. */
export function placeRemark(access: EventOf<'access-began'>, story: Story): string | null {
  const { inHeap, owner, freedOwner, address } = access;
  if (!inHeap) return null;
  const aimed = story.first('aimed');
  const meant = aimed?.block ?? owner;
  const nowhere = freedOwner ? `use after free of block ${freedOwner.id}` : 'outside any block';
  if (!meant) return nowhere;
  const { footer } = layoutOf(story.config.heap);
  const fieldOf = (block: Block, at: number) =>
    `${block.id === meant.id ? 'its' : `${blockName(block)}'s`} ${fieldAt(block, at, footer)}`;
  const end = meant.address + meant.requested;
  const name = blockName(meant);
  if (address < meant.address || address >= end) {
    const side = address < end ? `before the start of ${name}` : `past the end of ${name}`;
    return `${side}, ${owner ? `in ${fieldOf(owner, address)}` : nowhere}`;
  }
  const last = endOf(access) - 1;
  if (last < end) return null;
  const hit = [meant, aimed?.next].find((block) => block && last < block.start + block.size);
  return `past the end of ${name}${hit ? `, into ${fieldOf(hit, last)}` : ''}`;
}
