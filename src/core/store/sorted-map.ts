import * as library from 'sorted-btree';

// sorted-btree is CommonJS, and bundlers disagree on how many `default`s wrap its class.
const exported: typeof library.default | typeof library = library.default as never;
const BTree = typeof exported === 'function' ? exported : (exported as typeof library).default;

/** A map in key order whose `clone` is immediate, because copies share their nodes. */
export type SortedMap<Key, Value> = library.default<Key, Value>;

export function sortedByNumber<Value>(): SortedMap<number, Value> {
  return new BTree<number, Value>(undefined, (one, other) => one - other);
}

export function sortedByText<Value>(): SortedMap<string, Value> {
  return new BTree<string, Value>(undefined, (one, other) => (one < other ? -1 : one > other ? 1 : 0));
}
