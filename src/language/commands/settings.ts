import { PRESET_NAMES, PRESETS, type Settings } from '../../core/config';
import { reset, setAllocator, setMinBlock, setSetting, startOver } from '../../core/configure';
import { type Arguments, choicesOf } from '../arguments';
import { type Change, type Command, change } from '../command';
import { ALLOCATOR_CHOICES } from './heap';

const SWITCH = { on: true, off: false, true: true, false: false, yes: true, no: false, 1: true, 0: false };
const RADIXES = { hex: 'hex', dec: 'dec', decimal: 'dec' } as const;

const isOn = (args: Arguments) => args.choice('value', SWITCH);

const SETTINGS: Record<string, (args: Arguments) => Partial<Settings>> = {
  'invalidate-on-free': (args) => ({ invalidateOnFree: isOn(args) }),
  'touch-on-alloc': (args) => ({ touchOnAlloc: isOn(args) }),
  'tlb-flush': (args) => ({ tlbFlush: isOn(args) }),
  seed: (args) => ({ seed: args.number('seed') }),
  'memory-latency': (args) => ({ memoryLatency: args.number('latency in cycles') }),
  'disk-latency': (args) => ({ diskLatency: args.number('latency in cycles') }),
  radix: (args) => ({ radix: args.choice('radix', RADIXES) }),
};

const KEYS = ['min-block', ...Object.keys(SETTINGS)];

function parseValue(key: string, args: Arguments): Change {
  const setting = SETTINGS[key](args);
  return change((machine) => setSetting(machine, key, setting));
}

function parseSet(args: Arguments): Change {
  const allocator = args.maybe(ALLOCATOR_CHOICES);
  if (allocator) return change((machine) => setAllocator(machine, allocator));
  const key = args.maybe(choicesOf(KEYS));
  if (key === undefined) throw args.unknown('setting', choicesOf(['allocator', 'cache', 'paging', ...KEYS]));
  if (key === 'min-block') {
    const size = args.size('smallest block size');
    return change((machine) => setMinBlock(machine, size));
  }
  return parseValue(key, args);
}

export const SETTING_COMMANDS: readonly Command[] = [
  {
    name: 'set',
    usage: 'KEY VALUE',
    summary: 'change a setting; help set lists them',
    example: 'set radix dec',
    details: [
      'min-block BYTES; invalidate-on-free, touch-on-alloc and tlb-flush on|off; seed N; memory-latency and disk-latency CYCLES; radix hex|dec.',
    ],
    // `set memory NAME` chooses an allocator, and would take these words first.
    dialects: { 'set memory latency': (args) => parseValue('memory-latency', args) },
    offers: [KEYS, ['on', 'off', 'hex', 'dec']],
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
