// Marking one sheet against its student's problems.

import { listed } from '../../explain/format';
import { judge } from '../answers/forms';
import type { WrittenProblem, WrittenQuestion } from '../written';
import { asTyped } from './ids';
import type { Student } from './key';
import { type FilledSheet, labelOf } from './sheet';

export interface Mark {
  readonly label: string;
  readonly reply: string;
  /** `unclear` is a reply that is no answer of the question's form, or two replies that disagree. */
  readonly verdict: 'right' | 'wrong' | 'blank' | 'unclear';
}

export const scoreOf = (marks: readonly Mark[]) => marks.filter(({ verdict }) => verdict === 'right').length;

const LONGEST_REPLY = 2000;

/** A reply may be wrapped over several lines, or have its working on the next. */
function judgeParagraph(question: WrittenQuestion, reply: string): boolean | null {
  if (reply.length > LONGEST_REPLY) return null;
  return judge(question, reply) ?? judge(question, reply.split('\n')[0]);
}

function markOf(question: WrittenQuestion, label: string, replies: readonly string[]): Mark {
  const [verdict, ...others] = new Set(replies.map((reply) => judgeParagraph(question, reply)));
  const reply = [...new Set(replies.map(asTyped))].join(' / ');
  if (verdict === undefined) return { label, reply, verdict: 'blank' };
  return { label, reply, verdict: verdict === null || others.length > 0 ? 'unclear' : verdict ? 'right' : 'wrong' };
}

export function marksOf({ problems }: Student, { replies }: FilledSheet): Mark[] {
  return problems.flatMap(({ questions }, index) =>
    questions.map((question, number) => {
      const label = labelOf(index, number);
      return markOf(question, label, replies.get(label) ?? []);
    }),
  );
}

/** What survives any encoding and any wrapping. */
const skeleton = (text: string) => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** A student may delete the questions, but those that stand must be the key's. */
function strangeProblems({ problems }: Student, { text }: FilledSheet): string[] {
  const sheet = skeleton(text);
  const differs = ({ statement, given, code = [], questions }: WrittenProblem, index: number) => {
    const labelled = questions.map(({ prompt }, number) => [`question${skeleton(labelOf(index, number))}`, prompt]);
    const standing = labelled.filter(([label]) => sheet.includes(label));
    const isWhole = standing.length > 0 && sheet.includes(`problem${index + 1}`);
    return (
      standing.some(([, prompt]) => !sheet.includes(skeleton(prompt))) ||
      (isWhole && ![statement, ...given, ...code].every((line) => sheet.includes(skeleton(line))))
    );
  };
  return problems.flatMap((problem, index) => (differs(problem, index) ? [`${index + 1}`] : []));
}

/** What a marker should look at. */
export function remarksOn(student: Student, sheet: FilledSheet, marks: readonly Mark[]): string[] {
  const labels = (keep: (mark: Mark) => boolean) => listed(marks.filter(keep).map(({ label }) => label));
  const strange = strangeProblems(student, sheet);
  const isBlank = marks.every(({ verdict }) => verdict === 'blank');
  const unclear = labels(({ verdict }) => verdict === 'unclear');
  const lost = labels(({ label }) => !sheet.replies.has(label));
  return [
    strange.length > 0 && `not the problems that this student was set: ${listed(strange)}`,
    isBlank && 'nothing is answered',
    unclear !== '' && `could not read answer ${unclear}`,
    !isBlank && lost !== '' && `no line for answer ${lost}`,
  ].filter((remark) => remark !== false);
}
