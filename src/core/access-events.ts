import type { Block } from './heap/events';
import type { Range } from './numbers';

export type AccessEvent =
  | ({
      readonly type: 'access-began';
      readonly write: boolean;
      /** Of an instruction. */
      readonly fetch: boolean;
      /** True when the address is the heap's own, and false when it went straight to L1. */
      readonly inHeap: boolean;
      /** True until the first `malloc`, when no address can be inside a block. */
      readonly heapIsNew: boolean;
      readonly owner: Block | null;
      /** The freed block that last covered the address, when no live one does. */
      readonly freedOwner: Block | null;
    } & Range)
  | {
      readonly type: 'access-ended';
      readonly cycles: number;
      /** Null when the access was forbidden. */
      readonly servedBy: string | null;
    };
