// Where the fields of a `PairTree` entry lie. The bundler inlines constants only from a file without imports.

export const CAPACITY = 32;

/** A leaf's entry is a pair and its tag. A branch's is its child's first pair, the child, and the child's sums. */
export const MAJOR = 0 * CAPACITY;
export const MINOR = 1 * CAPACITY;
export const TAG = 2 * CAPACITY;
export const CHILD = 2 * CAPACITY;
export const COUNT = 3 * CAPACITY;
export const LARGEST = 4 * CAPACITY;
export const TOTAL = 5 * CAPACITY;
