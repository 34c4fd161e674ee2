import { PRESET_NAMES, PRESETS } from '../../core/config';
import { reset, setSetting, startOver } from '../../core/configure/apply';
import { setAllocator } from '../../core/configure/heap';
import { type Arguments, choicesOf } from '../arguments';
import { type Change, type Command, change } from '../command';
import { SETTINGS } from '../settings/table';
import { ALLOCATOR_CHOICES } from './heap';

const KEYS = SETTINGS.map(({ key }) => key);

function parseValue(key: string, args: Arguments): Change {
  const vary = SETTINGS[KEYS.indexOf(key)].read(args);
  return change((machine) => setSetting(machine, key, vary));
}

function parseSet(args: Arguments): Change {
  const key = args.maybe(choicesOf(KEYS));
  if (key !== undefined) return parseValue(key, args);
  const allocator = args.maybe(ALLOCATOR_CHOICES);
  if (allocator) return change((machine) => setAllocator(machine, allocator));
  throw args.unknown('setting', choicesOf(['allocator', 'cache', 'paging', ...KEYS]));
}

export const SETTING_COMMANDS: readonly Command[] = [
  {
    name: 'set',
    usage: 'KEY VALUE',
    summary: 'change a setting; help set lists them',
    example: 'set radix dec',
    details: [`${SETTINGS.map(({ key, value }) => `${key} ${value}`).join('; ')}.`],
    // `set memory NAME` chooses an allocator, and would take these words first.
    dialects: { 'set memory latency': (args) => parseValue('memory-latency', args) },
    offers: [KEYS, SETTINGS.flatMap(({ offers = [] }) => offers)],
    parse: parseSet,
  },
  {
    name: 'preset',
    usage: 'NAME',
    summary: 'start over on the default, mixed or desktop machine',
    example: 'preset desktop',
    offers: [PRESET_NAMES],
    parse(args) {
      const name = args.choice('preset', choicesOf(PRESET_NAMES));
      return change((machine) => startOver(machine, PRESETS[name]));
    },
  },
  {
    name: 'reset',
    usage: '',
    summary: 'clear all contents and counters, and keep the configuration',
    example: 'reset',
    parse: () => change(reset),
  },
];
