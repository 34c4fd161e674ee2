// The guided set-up. A wrong answer is never refused: it takes its default, with a warning.

import { type CacheConfig, levelName, ONLINE_CACHE_POLICIES } from '../../core/cache/config';
import { type MachineConfig, PRESETS, problemWith, sizeOrderProblem } from '../../core/config';
import { startOver } from '../../core/configure/apply';
import { LIMITS } from '../../core/limits';
import { isPowerOfTwo } from '../../core/numbers';
import { quoted } from '../../core/refusal';
import { Arguments, type Choices, choicesOf } from '../arguments';
import { type Command, change } from '../command';
import { parseSize } from '../values';
import { ALLOCATOR_CHOICES } from './heap';

const DEFAULTS = PRESETS.default;

class Interview {
  readonly warnings: string[] = [];

  constructor(private readonly args: Arguments) {}

  /** NaN for an answer that is no size. */
  size(prompt: string, fallback: number): number {
    const word = this.args.word(prompt, `${fallback}`);
    try {
      return parseSize(word.replace(/_(?=[a-z])/i, ''), prompt);
    } catch {
      return Number.NaN;
    }
  }

  choice<Value extends string>(prompt: string, choices: Choices<Value>, fallback: Value): Value {
    const names = [...new Set(Object.values(choices))].join(', ');
    const word = this.args.word(`${prompt} (${names})`, fallback);
    const value = new Arguments([word], 0, word).maybe(choices);
    return (
      value ?? this.fallBack(`The ${prompt} is one of ${names}, not ${quoted(word)}; using ${fallback}.`, fallback)
    );
  }

  cache(level: number): CacheConfig {
    const standard = DEFAULTS.caches[level];
    const name = levelName(level);
    const size = this.size(`${name} size`, standard.size);
    const blockSize = this.size(`${name} block size`, standard.blockSize);
    const ways = this.size(`${name} ways`, standard.ways as number);
    const using = `using the default ${name}.`;
    if (![size, blockSize, ways].every(isPowerOfTwo)) {
      return this.fallBack(`${name}'s size, block and ways must each be a power of two; ${using}`, standard);
    }
    const cache = { ...standard, size, blockSize, ways };
    const problem = problemWith({ ...DEFAULTS, caches: [cache] });
    return problem ? this.fallBack(`${problem.replace('L1', name).replace(/;.*|\.$/, '')}; ${using}`, standard) : cache;
  }

  fallBack<Value>(warning: string, value: Value): Value {
    this.warnings.push(warning);
    return value;
  }
}

function ask(interview: Interview): MachineConfig {
  let size = interview.size('memory size', DEFAULTS.heap.size);
  if (!(size >= 1 && size <= LIMITS.addressSpace)) {
    size = interview.fallBack('The memory size is a whole number from 1 to 2^48; using 1024.', DEFAULTS.heap.size);
  }
  let allocator = interview.choice('allocator', ALLOCATOR_CHOICES, DEFAULTS.heap.allocator);
  if (allocator === 'buddy' && !isPowerOfTwo(size)) {
    allocator = interview.fallBack(`Buddy needs a power of two and ${size} is none; using first_fit.`, 'first_fit');
  }
  const l2 = interview.cache(1);
  const l1 = interview.cache(0);
  const policy = interview.choice('cache policy', choicesOf(ONLINE_CACHE_POLICIES), l1.policy);
  const caches = [l1, l2].map((cache) => ({ ...cache, policy }));
  const config = { ...DEFAULTS, heap: { ...DEFAULTS.heap, size, allocator }, caches };
  const disorder = sizeOrderProblem(config);
  const problem = disorder ? `Sizes must keep L1 < L2 < memory, but ${disorder}.` : problemWith(config);
  return problem ? interview.fallBack(`${problem} Using the default machine.`, DEFAULTS) : config;
}

export const REINIT: Command = {
  name: 'reinit',
  usage: '',
  summary: 'set up a new machine by answering questions',
  example: 'reinit',
  details: [
    'It asks for memory size, allocator, L2 size, block and ways, L1 size, block and ways, and cache policy. A blank answer takes the default.',
  ],
  parse(args) {
    const interview = new Interview(args);
    const config = ask(interview);
    return change((machine) => {
      startOver(machine, config);
      for (const warning of interview.warnings) machine.events.warn(warning);
    });
  },
};
