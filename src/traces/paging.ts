// The paging that a trace gets where it needs some and the user has set none up.

import { LIMITS } from '../core/limits';
import { formatOf } from './formats';
import type { ReadOptions } from './reader';

const PAGE_SIZE = 4096;
const WHOLE_SPACE = { pageSize: PAGE_SIZE, pages: LIMITS.addressSpace / PAGE_SIZE };

/** Three frames, as in most textbooks' exercises. */
export const REFERENCE_STRING_PAGING = { ...WHOLE_SPACE, frames: 3 };
export const PAGING_TURNED_ON = `Paging was off, so it is turned on with 3 frames; -c 'init vm pages=N frames=N' chooses.`;

/** For a study of paging on the trace that starts with these lines. */
export function pagingFor(head: readonly string[], options: ReadOptions) {
  return formatOf(head, options) === 'pages' ? REFERENCE_STRING_PAGING : { ...WHOLE_SPACE, frames: 64 };
}
