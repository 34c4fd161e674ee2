// The arguments that `quiz` and `homework` share.

import { type Fixed, fixedBy, partsNamedBy } from '../exercises/fixed';
import { TOPICS } from '../exercises/topics/table';
import { listed } from '../explain/format';
import { Arguments, choicesOf } from '../language/arguments';
import { TOPIC_NAMES, type TopicName } from '../language/quiz-topics';
import { parseNumber } from '../language/values';
import { configure, type MachineOptions, WrongCall } from './machine-options';
import { printError } from './output';

const PAGING_ON = 'init vm';

export function topicsNamed(call: string, words: readonly string[]): TopicName[] {
  if (words.length === 0) throw new WrongCall(`${call} needs a topic: ${listed(TOPIC_NAMES, 'or')}.`);
  return words.map((word) => new Arguments([word], 0, word).choice('topic', choicesOf(TOPIC_NAMES)));
}

export function problemCount(word: string, most: number): number {
  const count = parseNumber(word, 'count');
  if (count < 1 || count > most) throw new WrongCall(`--count takes 1 to ${most}, not ${count}.`);
  return count;
}

/** A problem turns paging on by itself, so its policy may be named without `init vm`. */
function withPagingOn(commands: readonly string[]): readonly string[] {
  const first = commands.findIndex((text) => partsNamedBy(text).includes('pagingPolicy'));
  const isOn = commands.slice(0, first + 1).some((text) => /init.?vm|vm.?init/i.test(text));
  return first < 0 || isOn ? commands : commands.toSpliced(first, 0, PAGING_ON);
}

const UNUSED_OPTIONS =
  /\b(write-through|no-write-allocate|prefetch=\w+|victim-first|inclusive|(levels|tick|entry|window)=\w+)/gi;

/** `tlbWays` is "TLB ways". */
const inWords = (part: string) =>
  part.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^(tlb|l\d)/, (name) => name.toUpperCase());

/** A preset names a whole machine, of which nobody expects a topic to use all. */
function unusedIn(line: string, taken: readonly string[]): string[] {
  const parts = line.startsWith('preset') ? [] : partsNamedBy(line).filter((part) => !taken.includes(part));
  const options = line.match(UNUSED_OPTIONS) ?? [];
  return [...parts.map((part) => `the setting of ${inWords(part)}`), ...options.map((option) => `"${option}"`)];
}

/** What the machine flags fix. No flag is passed over in silence. */
export function fixedByFlags(options: MachineOptions, topics: readonly TopicName[]): Fixed {
  const { machine, setup } = configure({ ...options, command: withPagingOn(options.command ?? []) });
  const lines = setup.filter((line) => line !== PAGING_ON);
  const taken = topics.flatMap((topic) => TOPICS[topic].takes);
  const idle = lines.filter((line) => !partsNamedBy(line).some((part) => taken.includes(part)));
  const kind = `${listed([...new Set(topics)])} problems`;
  if (idle.length > 0 && idle.length === lines.length) {
    throw new WrongCall(`The machine flags name nothing that ${kind} have; leave them out, or choose another topic.`);
  }
  for (const words of lines.flatMap((line) => (idle.includes(line) ? [`"${line}"`] : unusedIn(line, taken)))) {
    printError(`memsim: warning: ${kind} have no use for ${words}, so it is left out.`);
  }
  return fixedBy(lines, machine.config);
}
