// A student's sheet: writing it, and reading it when it comes back. The reader goes by the labels alone,
// never by lines, since an editor or a mail program may have wrapped the text anew.

import { listed } from '../../explain/format';
import { posed } from '../markdown';
import type { Student } from './key';

/** Both count from 0 here, and from 1 on the sheet. */
export const labelOf = (problem: number, question: number) => `${problem + 1}.${question + 1}`;

export function sheetOf({ id, problems }: Student, topics: readonly string[]): string[] {
  const asked = problems.flatMap((problem, index) => [
    ...posed(problem, index),
    ...problem.questions.flatMap(({ prompt, form }, number) => [
      `Question ${labelOf(index, number)}: ${prompt} _(${form})_`,
      '',
      `Answer ${labelOf(index, number)}:`,
      '',
    ]),
  ]);
  return [
    `# Homework: ${listed([...new Set(topics)])}`,
    '',
    'Write each answer after its colon, and any working after an empty line. Hex starts with 0x, and binary with 0b.',
    'Hand this file in as plain text, with the line below as it is.',
    '',
    `Student: ${id}`,
    '',
    ...asked.slice(0, -1),
  ];
}

export interface FilledSheet {
  /** What may be the id, the likeliest first. Empty if there is no `Student:` line. */
  readonly names: readonly string[];
  /** By label, the text after each `Answer 1.2:`. A sheet may have one label twice. */
  readonly replies: ReadonlyMap<string, readonly string[]>;
  readonly text: string;
}

const ANSWER = /(?<![\p{L}\d])[*_]*answer\s*(\d+)\\?[.,](\d+)[*_]*\s*[:：=](?:[*_]{2}(?=\s|$))?/giu;
const STUDENT = /(?<![\p{L}\d])[*_]*student(?: id)?[*_]*\s*[:：](?:[*_]{2}(?=\s))?/iu;
/** The sheet's own words, which end whatever was written before them. */
const PRINTED = /(?:\\?#+\s*problem\s+\d|^\s*problem\s+\d|[*_]*\bquestion\s+\d+\\?\.\d+)/im;

const firstParagraph = (text: string) => text.trim().split(/\n\s*\n/)[0];

function namesIn(text: string): string[] {
  const label = STUDENT.exec(text);
  if (!label) return [];
  const paragraph = firstParagraph(text.slice(label.index + label[0].length));
  return [paragraph, paragraph.split(/#*\s*Problem\s+1\b/)[0], paragraph.split('\n')[0]].map((name) => name.trim());
}

/** A mail program marks each line that it quotes. */
const unquoted = (line: string) => line.replace(/^(\s*>)+ ?/, '');

/** Patterns would try a long run of blanks or rules from each of its places, and one odd file would hold up a class. */
const withShortRuns = (text: string) =>
  text
    .replace(/\s{20,}/g, (run) => (/\n.*\n/s.test(run) ? '\n\n' : run.includes('\n') ? '\n' : ' '))
    .replace(/([*_#]{20})[*_#]+/g, '$1');

export function readSheet(lines: readonly string[]): FilledSheet {
  const text = withShortRuns(lines.map(unquoted).join('\n'));
  const labels = [...text.matchAll(ANSWER)];
  const replies = new Map<string, string[]>();
  for (const [at, label] of labels.entries()) {
    const name = `${Number(label[1])}.${Number(label[2])}`;
    const after = text.slice(label.index + label[0].length, labels[at + 1]?.index);
    const reply = firstParagraph(after.split(PRINTED)[0]);
    if (!replies.has(name)) replies.set(name, []);
    if (/[\p{L}\d]/u.test(reply)) replies.get(name)?.push(reply);
  }
  return { names: namesIn(text), replies, text };
}
