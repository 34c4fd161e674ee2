import type { CacheEvent } from './cache/events';
import type { MachineConfig } from './config';
import type { Block, HeapEvent } from './heap/events';
import type { Range } from './numbers';
import type { PagingEvent } from './paging/events';

/** Which part of the configuration a command set. */
export type ConfigChange =
  | 'machine'
  | 'reset'
  | 'memory'
  | 'allocator'
  | 'caches'
  | 'cache-policy'
  | 'paging'
  | 'paging-policy'
  | `setting ${string}`;

type AccessEvent =
  | ({
      readonly type: 'access-began';
      readonly write: boolean;
      /** True when the address is the heap's own, and false when it went straight to L1. */
      readonly inHeap: boolean;
      /** True until the first `malloc`, when no address can be inside a block. */
      readonly heapIsNew: boolean;
      readonly owner: Block | null;
      /** The freed block that last covered the address, when no live one does. */
      readonly freedOwner: Block | null;
    } & Range)
  | { readonly type: 'access-ended'; readonly cycles: number; readonly servedBy: string };

export type MachineEvent =
  | HeapEvent
  | CacheEvent
  | PagingEvent
  | ({ readonly part: 'access' } & AccessEvent)
  | { readonly type: 'configured'; readonly change: ConfigChange; readonly config: MachineConfig }
  | { readonly type: 'process-switched'; readonly process: number; readonly created: boolean };

export type EventOf<Type extends MachineEvent['type']> = Extract<MachineEvent, { type: Type }>;
