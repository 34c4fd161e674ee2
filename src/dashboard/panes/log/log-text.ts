// What the log says of the current step, and what it leaves out when room is short.

import { Refusal } from '../../../core/refusal';
import { narration, result } from '../../../explain/narration';
import { traceResult } from '../../../explain/stats';
import { twinResult } from '../../../explain/whatif';
import { type Moment, type NarratedStep, twinOf } from '../../../timeline/moment';
import type { Step } from '../../../timeline/track';
import { type Line, line, span, wrap } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { withBlockNamed, withOwnersColoured } from './owner-colours';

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

export function commandOf({ line, change, index, count }: Step): string {
  const text = change?.title ?? line.text.split('\n')[0];
  const label = count > 1 ? change?.label?.(index) : undefined;
  return label ? `${label} of ${text}` : text;
}

/** A step's outcome in one line. */
export function outcomeOf({ step, story }: NarratedStep): string {
  if (!step) return '';
  if (step.action instanceof Refusal) return step.action.message;
  return step.trace ? traceResult(step.trace.summary) : step.action.kind === 'change' ? result(story) : '';
}

type Say = (text: string | undefined, role: Role, detail?: number, lead?: string) => void;

/** Where these stand among the details: the twin's outcome is kept longest, then the lesson's own reasons. */
const [TWIN, REASON] = [0.25, 0.5];

/** What went otherwise for the twin. */
function tellTwin({ twin, story }: Moment, say: Say): void {
  if (!twin?.differs) return;
  const own = narration(story).map(({ text }) => text);
  const other = twin.refusal
    ? [{ text: twin.refusal.message, detail: 0 }]
    : narration(twin.moment.story).filter(({ text }) => !own.includes(text));
  const [first, ...rest] = other.length > 0 ? other : [{ text: result(twin.moment.story), detail: 0 }];
  say(`What if ${twin.label}: ${first.text}`, 'warn', TWIN);
  for (const { text, detail } of rest) say(text, 'warn', detail + REASON + TWIN, '  ');
}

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
    for (const [index, { text, detail }] of narration(moment.story).entries())
      say(withBlockNamed(text, moment), 'text', index === 0 ? 0 : detail + REASON);
  } else if (action.kind === 'whatif') {
    say(`${twinResult(moment.machine, twinOf(moment))}.`, 'warn', TWIN);
  }
  if (!phase && !(action instanceof Refusal) && action.kind !== 'whatif') tellTwin(moment, say);
  for (const warning of moment.warnings) say(warning, 'warn', 0, '! ');
}

export function paragraphsOf(scene: Scene, width: number, hasNotice: boolean): Paragraph[] {
  const { moment, timeline } = scene;
  const { step } = moment;
  const { script } = timeline;
  const paragraphs: Paragraph[] = [];
  const say: Say = (text, role, detail = 0, lead = '') => {
    const lines = wrap(text ?? '', width, role, lead);
    const coloured = role === 'text' ? lines.map((row) => withOwnersColoured(row, moment)) : lines;
    if (text) paragraphs.push({ lines: coloured, detail });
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
  if (isDone) {
    say(step.line.notes?.question, 'dim', 0, '? ');
    say(step.line.notes?.answer, 'good', 0, '= ');
  }
  say((moment.phase ? step?.line : timeline.nextLine)?.notes?.question, 'question', 0, '? ');
  return paragraphs;
}

export const rowsOf = (paragraphs: readonly Paragraph[], detail: number) =>
  paragraphs.flatMap((paragraph) => (paragraph.detail <= detail ? paragraph.lines : []));

/** As much detail as fits. If even the least does not, the end wins, since a notice comes last. */
export function fitted(paragraphs: readonly Paragraph[], height: number): Line[] {
  const kept = new Set<Paragraph>();
  let room = height;
  for (const paragraph of paragraphs.toSorted((one, other) => one.detail - other.detail)) {
    if (paragraph.detail > 0 && paragraph.lines.length > room) break;
    kept.add(paragraph);
    room -= paragraph.lines.length;
  }
  const rows = paragraphs.flatMap((paragraph) => (kept.has(paragraph) ? paragraph.lines : []));
  if (rows.length <= height) return rows;
  const last = Math.min(paragraphs.at(-1)?.lines.length ?? 0, Math.floor(height / 2));
  return [...rows.slice(0, height - last - 1), line('…', 'dim'), ...rows.slice(rows.length - last)];
}
