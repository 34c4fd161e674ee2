import type { MachineConfig, Vary } from '../core/config';
import type { Arguments } from './arguments';

/** A key of `set`, which `whatif` takes too. Its table drives parsing, help and completion. */
export interface Setting {
  readonly key: string;
  /** How its value is written, for help. */
  readonly value: string;
  /** What Tab offers for the value. */
  readonly offers?: readonly string[];
  /** Takes the value's words. */
  read(args: Arguments): Vary;
}

const SWITCH = { on: true, off: false, true: true, false: false, yes: true, no: false, 1: true, 0: false };

/** A setting whose value is read once, and put into any configuration. */
export function setting<Value>(
  description: Omit<Setting, 'read'>,
  read: (args: Arguments) => Value,
  put: (value: Value, config: MachineConfig) => Partial<MachineConfig>,
): Setting {
  return {
    ...description,
    read(args) {
      const value = read(args);
      return (config) => ({ ...config, ...put(value, config) });
    },
  };
}

export const switchSetting = (key: string, put: (on: boolean, config: MachineConfig) => Partial<MachineConfig>) =>
  setting({ key, value: 'on|off', offers: ['on', 'off'] }, (args) => args.choice('value', SWITCH), put);
