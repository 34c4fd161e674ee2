import type { AccessEvent } from './access-events';
import type { CacheEvent } from './cache/events';
import type { MachineConfig } from './config';
import type { CacheChange } from './configure/caches';
import type { HeapChange } from './configure/heap';
import type { PagingChange } from './configure/paging';
import type { HeapEvent } from './heap/events';
import type { PagingEvent } from './paging/events';
import type { ProgramEvent } from './program-state';

/** Which part of the configuration a command set. */
export type ConfigChange =
  'machine' | 'reset' | 'counters' | HeapChange | CacheChange | PagingChange | `setting ${string}`;

export type MachineEvent =
  | HeapEvent
  | CacheEvent
  | PagingEvent
  | ProgramEvent
  | ({ readonly part: 'access' } & AccessEvent)
  | {
      readonly part: 'machine';
      readonly type: 'configured';
      readonly change: ConfigChange;
      readonly config: MachineConfig;
    }
  | {
      readonly part: 'machine';
      readonly type: 'process-switched';
      readonly process: number;
      readonly created: boolean;
    };

export type EventOf<Type extends MachineEvent['type']> = Extract<MachineEvent, { type: Type }>;
