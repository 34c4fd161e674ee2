// The key to a homework. It is a stored format: a key of any version must be readable for ever.

import { Refusal } from '../../core/refusal';
import type { TopicName } from '../../language/quiz-topics';
import { isAnswer } from '../answers/forms';
import type { Chance } from '../dice';
import type { Fixed } from '../fixed';
import { Setter } from '../setter';
import { type WrittenProblem, written } from '../written';

const VERSION = 1;

export interface Student {
  readonly id: string;
  readonly problems: readonly WrittenProblem[];
}

export interface Key {
  readonly version: number;
  readonly students: readonly Student[];
}

interface Assignment {
  readonly topics: readonly TopicName[];
  /** Problems on each topic. */
  readonly count: number;
  readonly fixed: Fixed;
}

/** `chance` has no seed, so there is none to work out. `exhausted` are the topics that had to repeat a problem. */
export function makeKey(ids: readonly string[], { topics, count, fixed }: Assignment, chance: Chance) {
  const setters = new Map(topics.map((topic) => [topic, new Setter(topic, chance, { fixed, isHomework: true })]));
  const problemsOn = (setter?: Setter) => (setter ? Array.from({ length: count }, () => written(setter.next())) : []);
  const students = ids.map((id) => ({ id, problems: topics.flatMap((topic) => problemsOn(setters.get(topic))) }));
  const exhausted = [...setters.values()].filter(({ hasRepeated }) => hasRepeated).map(({ topic }) => topic);
  return { key: { version: VERSION, students } satisfies Key, exhausted };
}

/** A student to a line, which keeps it small and lets grep find one. */
export function keyText({ version, students }: Key): string {
  return `{"version":${version},"students":[\n${students.map((student) => JSON.stringify(student)).join(',\n')}\n]}\n`;
}

type Unchecked = Readonly<Record<string, unknown>> | null | undefined;

const areTexts = (...values: unknown[]) => values.every((value) => typeof value === 'string');
const isListOf = (list: unknown, isItem: (item: Unchecked) => boolean) => Array.isArray(list) && list.every(isItem);
const areLines = (...lists: unknown[]) => lists.every((list) => isListOf(list, (line) => areTexts(line)));

const isQuestion = (question: Unchecked) =>
  areTexts(question?.prompt, question?.answer) &&
  areLines(question?.working, question?.commands) &&
  isAnswer(question ?? {});

const isProblem = (problem: Unchecked) =>
  areTexts(problem?.statement) &&
  areLines(problem?.given, problem?.code ?? []) &&
  isListOf(problem?.grid ?? [], (row) => areLines(row)) &&
  isListOf(problem?.questions, isQuestion);

const isStudent = (student: Unchecked) => areTexts(student?.id) && isListOf(student?.problems, isProblem);

export function readKey(name: string, text: string): Key {
  const way = 'name the key.json that memsim homework wrote';
  let key: Unchecked;
  try {
    key = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new Refusal(`${name} is not JSON, or is cut short; ${way}.`);
  }
  if (typeof key?.version === 'number' && key.version > VERSION) {
    throw new Refusal(
      `${name} is a key of version ${key.version}, from a newer memsim; install that one to mark by it.`,
    );
  }
  if (key?.version !== VERSION || !Array.isArray(key.students))
    throw new Refusal(`${name} is no homework key; ${way}.`);
  const damaged = key.students.findIndex((student) => !isStudent(student));
  if (damaged >= 0)
    throw new Refusal(`${name}: the entry of student ${damaged + 1} is damaged; restore the key from a copy.`);
  return key as unknown as Key;
}
