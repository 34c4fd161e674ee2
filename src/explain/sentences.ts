import type { MachineConfig } from '../core/config';
import type { ConfigChange, MachineEvent } from '../core/events';
import type { Story } from './story';

export type Sentences<Event extends MachineEvent> = {
  readonly [Type in Event['type']]?: (
    event: Extract<Event, { type: Type }>,
    config: MachineConfig,
    story: Story,
  ) => string;
};

export type ChangeWords = Partial<Record<ConfigChange, (config: MachineConfig) => string>>;

export interface Sentence {
  readonly text: string;
  /** The higher, the sooner it is left out when room is short. 0 always stays. */
  readonly detail: number;
}

export const atDetail =
  (detail: number) =>
  (text: string): Sentence => ({ text, detail });
