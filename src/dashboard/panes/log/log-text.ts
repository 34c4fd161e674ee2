// What the log says of the current step, and what it leaves out when room is short.

import { Refusal } from '../../../core/refusal';
import { narration, result } from '../../../explain/narration';
import { traceResult } from '../../../explain/stats';
import type { NarratedStep } from '../../../timeline/moment';
import type { Step } from '../../../timeline/track';
import { type Line, line, span, wrap } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import type { Scene } from '../../state/scene';

export interface Paragraph {
  readonly lines: readonly Line[];
  /** The higher, the sooner it is left out. 0 stays, even if the log must grow. */
  readonly detail: number;
}

const TRY = [
  ['A = malloc 100', 'allocate a block', 'init vm', 'turn paging on'],
  ['read A+8', 'follow it through the caches', 'demo', 'pick a lesson'],
  ['free A', 'give it back', 'help', 'list the commands'],
];

function welcome(width: number): Line[] {
  const pair = (command: string, does: string, pad: number) => [
    span(`  ${command.padEnd(pad)}`, 'accent'),
    span(does.padEnd(pad > 10 ? 29 : 0), 'dim'),
  ];
  const rows = TRY.map(([command, does, other, more]) => [
    ...pair(command, does, 16),
    ...(width >= 76 ? pair(other, more, 9) : []),
  ]);
  return [line('Press PageDown to take the tour, or type a command:'), ...rows];
}

export function commandOf({ line: { text }, action, index, count }: Step): string {
  if (count === 1 || action instanceof Refusal || action.kind !== 'change') return text;
  return `${action.label?.(index)} of ${text}`;
}

/** A step's outcome in one line. */
export function outcomeOf({ step, story }: NarratedStep): string {
  if (!step) return '';
  if (step.action instanceof Refusal) return step.action.message;
  return step.trace ? traceResult(step.trace.summary) : step.action.kind === 'change' ? result(story) : '';
}

type Say = (text: string | undefined, role: Role, detail?: number, lead?: string) => void;

function tellStep({ moment }: Scene, step: Step, say: Say): void {
  const { action, line: source } = step;
  const { phase } = moment;
  say(source.notes?.caption, 'strong');
  if (phase) {
    const earlier = phase.all.slice(0, phase.index);
    for (const [index, { text }] of earlier.entries()) say(text, 'dim', earlier.length - index, '  ');
    say(phase.all[phase.index].text, 'accent', 0, '▶ ');
  } else if (action instanceof Refusal) {
    say(`${source.line ? `Line ${source.line}: ` : ''}${action.message}`, 'bad', 0, '! ');
  } else if (step.trace) {
    say(`${outcomeOf(moment)}. stats has the figures.`, 'text');
    say(step.trace.summary.note, 'warn');
  } else if (action.kind === 'change' && moment.story.events.length > 0) {
    for (const { text, detail } of narration(moment.story)) say(text, 'text', detail);
  }
  for (const warning of moment.warnings) say(warning, 'warn', 0, '! ');
}

export function paragraphsOf(scene: Scene, width: number, hasNotice: boolean): Paragraph[] {
  const { moment, timeline } = scene;
  const { step } = moment;
  const { script } = timeline;
  const paragraphs: Paragraph[] = [];
  const say: Say = (text, role, detail = 0, lead = '') => {
    if (text) paragraphs.push({ lines: wrap(text, width, role, lead), detail });
  };
  if (step) tellStep(scene, step, say);
  else if (script) {
    say(script.title ?? script.name, 'accent');
    say(script.introduction, 'strong');
    say(script.note, 'warn');
    say(timeline.length > 0 ? 'PageDown runs the first step.' : 'It has no command to run.', 'dim', 1);
  } else {
    paragraphs.push(...welcome(width).map((row, index) => ({ lines: [row], detail: index + (hasNotice ? 1 : 0) })));
  }
  const isDone = step !== null && step.index === step.count - 1 && !moment.phase;
  if (isDone) say(step.line.notes?.answer, 'good', 0, '= ');
  say((moment.phase ? step?.line : timeline.nextLine)?.notes?.question, 'question', 0, '? ');
  return paragraphs;
}

export const rowsOf = (paragraphs: readonly Paragraph[], detail: number) =>
  paragraphs.flatMap((paragraph) => (paragraph.detail <= detail ? paragraph.lines : []));

/** As much detail as fits. If even the least does not, the end wins, since a notice comes last. */
export function fitted(paragraphs: readonly Paragraph[], height: number): Line[] {
  const details = [...new Set(paragraphs.map(({ detail }) => detail))].sort((one, other) => other - one);
  const rows = rowsOf(paragraphs, details.find((detail) => rowsOf(paragraphs, detail).length <= height) ?? 0);
  if (rows.length <= height) return rows;
  const last = Math.min(paragraphs.at(-1)?.lines.length ?? 0, Math.floor(height / 2));
  return [...rows.slice(0, height - last - 1), line('…', 'dim'), ...rows.slice(rows.length - last)];
}
