// A valid line's byte of state. The two low bits are the states of every protocol: E 00, M 01, S 10, O 11.
//
//     3        2          1       0
//   GIVEN  PREFETCHED  SHARED   DIRTY

export const DIRTY = 1;
export const SHARED = 2;
/** A prefetch brought it, and nobody has used it yet. */
export const PREFETCHED = 4;
/** The command `line` gave it bytes, and they still hold. */
export const GIVEN = 8;

export const COHERENCE_BITS = 3;
