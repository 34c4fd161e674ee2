// The snooping protocols. These tables drive the bus, the sentences and the state diagram.

import { DIRTY, SHARED } from '../line-state';

/** A valid state's bits in a line. */
export const STATE_BITS = { E: 0, M: DIRTY, S: SHARED, O: SHARED | DIRTY, Sc: SHARED, Sm: SHARED | DIRTY } as const;

export type StateName = keyof typeof STATE_BITS | 'I';
export type BusMessage = 'BusRd' | 'BusRdX' | 'BusUpgr' | 'BusUpd';

/** A dirty block is flushed onto the bus; a clean one is supplied. */
export type Answer = 'flush' | 'supply';

/** What a core's own access does. `alone` is the state instead, if no other core holds the block. */
interface OwnRule {
  readonly from: StateName;
  readonly on: 'read' | 'write';
  readonly sends?: BusMessage;
  readonly to: StateName;
  readonly alone?: StateName;
}

/** What another core's message does to a copy. */
interface SnoopRule {
  readonly from: StateName;
  readonly on: BusMessage;
  readonly answer?: Answer;
  readonly to: StateName;
}

export interface Protocol {
  readonly name: string;
  readonly title: string;
  /** In the order in which the diagram draws them. */
  readonly states: readonly StateName[];
  /** Whether a flush also goes to the level below. */
  readonly flushWritesDown: boolean;
  /** An access without a rule is a hit that changes nothing. A write miss without one is a read miss, then the write. */
  readonly own: readonly OwnRule[];
  /** A message without a rule leaves the copy alone. */
  readonly snooped: readonly SnoopRule[];
}

const msi: Protocol = {
  name: 'msi',
  title: 'MSI',
  states: ['M', 'S', 'I'],
  flushWritesDown: true,
  own: [
    { from: 'I', on: 'read', sends: 'BusRd', to: 'S' },
    { from: 'I', on: 'write', sends: 'BusRdX', to: 'M' },
    { from: 'S', on: 'write', sends: 'BusRdX', to: 'M' },
  ],
  snooped: [
    { from: 'M', on: 'BusRd', answer: 'flush', to: 'S' },
    { from: 'M', on: 'BusRdX', answer: 'flush', to: 'I' },
    { from: 'S', on: 'BusRdX', to: 'I' },
  ],
};

const mesi: Protocol = {
  name: 'mesi',
  title: 'MESI',
  states: ['M', 'E', 'S', 'I'],
  flushWritesDown: true,
  own: [
    { from: 'I', on: 'read', sends: 'BusRd', to: 'S', alone: 'E' },
    { from: 'I', on: 'write', sends: 'BusRdX', to: 'M' },
    { from: 'S', on: 'write', sends: 'BusUpgr', to: 'M' },
    { from: 'E', on: 'write', to: 'M' },
  ],
  snooped: [
    { from: 'M', on: 'BusRd', answer: 'flush', to: 'S' },
    { from: 'M', on: 'BusRdX', answer: 'flush', to: 'I' },
    { from: 'E', on: 'BusRd', answer: 'supply', to: 'S' },
    { from: 'E', on: 'BusRdX', answer: 'supply', to: 'I' },
    { from: 'S', on: 'BusRd', answer: 'supply', to: 'S' },
    { from: 'S', on: 'BusRdX', answer: 'supply', to: 'I' },
    { from: 'S', on: 'BusUpgr', to: 'I' },
  ],
};

const moesi: Protocol = {
  name: 'moesi',
  title: 'MOESI',
  states: ['M', 'O', 'E', 'S', 'I'],
  flushWritesDown: false,
  own: [...mesi.own, { from: 'O', on: 'write', sends: 'BusUpgr', to: 'M' }],
  snooped: [
    { from: 'M', on: 'BusRd', answer: 'flush', to: 'O' },
    { from: 'M', on: 'BusRdX', answer: 'flush', to: 'I' },
    { from: 'O', on: 'BusRd', answer: 'flush', to: 'O' },
    { from: 'O', on: 'BusRdX', answer: 'flush', to: 'I' },
    { from: 'O', on: 'BusUpgr', to: 'I' },
    ...mesi.snooped.filter(({ from }) => from !== 'M'),
  ],
};

const dragon: Protocol = {
  name: 'dragon',
  title: 'Dragon',
  states: ['M', 'Sm', 'E', 'Sc', 'I'],
  flushWritesDown: false,
  own: [
    { from: 'I', on: 'read', sends: 'BusRd', to: 'Sc', alone: 'E' },
    { from: 'Sc', on: 'write', sends: 'BusUpd', to: 'Sm', alone: 'M' },
    { from: 'Sm', on: 'write', sends: 'BusUpd', to: 'Sm', alone: 'M' },
    { from: 'E', on: 'write', to: 'M' },
  ],
  snooped: [
    { from: 'M', on: 'BusRd', answer: 'flush', to: 'Sm' },
    { from: 'Sm', on: 'BusRd', answer: 'flush', to: 'Sm' },
    { from: 'Sm', on: 'BusUpd', to: 'Sc' },
    { from: 'E', on: 'BusRd', to: 'Sc' },
    { from: 'Sc', on: 'BusUpd', to: 'Sc' },
  ],
};

export const PROTOCOLS = { msi, mesi, moesi, dragon };

export type ProtocolName = keyof typeof PROTOCOLS;

export const PROTOCOL_NAMES = Object.keys(PROTOCOLS) as ProtocolName[];
