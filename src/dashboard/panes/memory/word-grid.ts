// How the heap's words lie on the screen: in strips of boxes, each strip starting at a round address.

import { layoutOf } from '../../../core/heap/allocators';
import type { HeapConfig } from '../../../core/heap/config';
import { commonDivisor } from '../../../core/heap/geometry';

const LARGEST_WORD = 8;
/** A box has room for a tag of this size; a longer one may be cut short. */
const LARGEST_TAG = 99_999;
const WIDEST_BOX = 13;
/** A strip holds a multiple of this many words. */
const WORDS_PER_STEP = 4;

export interface WordGrid {
  /** The bytes in a word. Every tag and every block starts on one. */
  readonly word: number;
  /** The columns of a word's box, with its left wall. */
  readonly box: number;
  readonly stripBytes: number;
  readonly strips: number;
}

/** `mostStrips` lets the boxes grow while the whole heap stays within that many. */
export function wordGridOf(config: HeapConfig, width: number, mostStrips = 1): WordGrid {
  const { header, footer, align, minHole } = layoutOf(config);
  const grain = align > 1 ? [align] : [config.minBlock, minHole > 1 ? minHole : 0, ...(config.givenHoles ?? [])];
  const word = [header, footer, ...grain].reduce(commonDivisor, LARGEST_WORD);
  const words = Math.ceil(config.size / word);
  const tagWords = Math.min(header || Infinity, footer || Infinity) / word;
  const leastBox = Math.max(
    word > 1 ? 5 : 3,
    Math.ceil((`${Math.min(config.size, LARGEST_TAG)}/0`.length + 1) / tagWords),
  );
  const fitting = Math.floor((width - 1) / leastBox);
  const most = fitting < WORDS_PER_STEP ? Math.max(1, fitting) : fitting - (fitting % WORDS_PER_STEP);
  const strips = Math.max(Math.ceil(words / most), Math.min(mostStrips, Math.ceil((words * WIDEST_BOX) / (width - 1))));
  const perStrip = Math.min(most, Math.ceil(words / strips / WORDS_PER_STEP) * WORDS_PER_STEP);
  const box = Math.max(leastBox, Math.min(WIDEST_BOX, Math.floor((width - 1) / perStrip)));
  return { word, box, stripBytes: perStrip * word, strips: Math.ceil(words / perStrip) };
}

/** The column of the wall before a word, as if all strips were one. */
export const columnOf = ({ word, box }: WordGrid, address: number) => Math.ceil(address / word) * box;
