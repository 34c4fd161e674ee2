import { extentOf } from '../../core/heap/block';
import type { HeapEvent } from '../../core/heap/events';
import { takesSlot } from '../../core/heap/slab';
import { bitsFor } from '../../core/numbers';
import { address, blockName, bytes, capitalised } from '../format';
import type { Sentences } from '../sentences';
import { whyDeferred, whyKept, whyReturned, whyStopped } from './merge-words';
import { holeAt } from './names';
import { searchOutcome, slabCut, slotOutcome, whyFailed } from './search-words';

export const HEAP_PHASES: Sentences<HeapEvent> = {
  'hole-examined': ({ hole, fits }, config) =>
    `Search: the hole of ${holeAt(config, hole)} is ${fits ? 'large enough' : 'too small'}.`,
  searched: (search, _, story) => searchOutcome(story, search),
  'block-split': ({ low, high }, config) =>
    `Split ${bytes(2 * low.size)} at ${address(config, low.address)} into two buddies of ${bytes(low.size)}; ${address(config, high.address)} joins the order ${bitsFor(high.size)} list.`,
  allocated: ({ block, rest }, config) =>
    `${capitalised(blockName(block))} takes ${holeAt(config, extentOf(block))}${rest ? `, and ${bytes(rest.size)} is split off as a hole` : ''}.`,
  'allocation-failed': (failure) => `${whyFailed(failure)}.`,
  freed: ({ block }, config) =>
    `${capitalised(blockName(block))} becomes a ${takesSlot(config.heap, block.size) ? 'free slot' : 'hole'} of ${holeAt(config, extentOf(block))}.`,
  'merging-deferred': whyDeferred,
  'slot-sought': (sought, config) => slotOutcome(config, sought),
  'slab-made': ({ slab }, config) => slabCut(config, slab),
  'slab-kept': (kept, config) => whyKept(config, kept),
  'slab-returned': (returned, config) => whyReturned(config, returned),
  'holes-merged': ({ low, high }, config) =>
    `The neighbours ${holeAt(config, low)} and ${holeAt(config, high)} merge into ${bytes(low.size + high.size)}.`,
  'buddies-merged': ({ low, high }, config) =>
    `The buddies at ${address(config, low.address)} and ${address(config, high.address)} are both free, and merge into ${bytes(2 * low.size)}.`,
  'merging-stopped': (stop, config) => `Merging stops at ${bytes(stop.hole.size)}: ${whyStopped(config, stop)}.`,
  resized: ({ block }) => `${capitalised(blockName(block))} stays where it is, now ${bytes(block.size)}.`,
  'block-moved': ({ before, block }, config) =>
    `${capitalised(blockName(block))} moves from ${address(config, before.address)} to ${address(config, block.address)}.`,
};
