// Steps as rows of a list: number, command and outcome.

import { Refusal } from '../../../core/refusal';
import { grouped } from '../../../explain/format';
import type { NarratedStep } from '../../../timeline/moment';
import { clip, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { commandOf, outcomeOf } from './log-text';

/** Beside the command, what an access's result says of its address is only in the way. */
const briefOutcome = (narrated: NarratedStep) =>
  outcomeOf(narrated)
    .replace(/^(Read|Write|Fetch) [^:]*: /, '')
    .replace(' (outside any block)', '')
    .replaceAll(' -> ', ' → ');

/** A program's steps have no labels, since only running tells what each does. */
function accessIn(narrated: NarratedStep | null): string | undefined {
  const began = narrated?.story.first('access-began');
  const owner = narrated?.story.ownerOf(began);
  return began && owner ? `${began.write ? 'write' : 'read'} ${owner.label}` : undefined;
}

function roleOf({ step, story }: NarratedStep): Role {
  if (step?.action instanceof Refusal || story.first('allocation-failed') || story.first('page-fault')) return 'bad';
  return story.first('cache-miss') ? 'warn' : story.first('cache-hit') ? 'good' : 'dim';
}

/** The cells of one step. `narrated` is null where its outcome is not to be told. */
export function stepCells(scene: Scene, number: number, narrated: NarratedStep | null, width: number): Span[] {
  const { track, position, moment } = scene.timeline;
  const step = number > 0 ? track.step(number) : null;
  const label = step && step.count > 1 ? (step.change?.label?.(step.index) ?? accessIn(narrated)) : undefined;
  const name = step ? `${step.action instanceof Refusal ? '! ' : ''}${label ?? commandOf(step)}` : 'the start';
  const command = clip([span(name)], Math.floor(width / 3)).map(({ text }) => text);
  return [
    span(grouped(number), 'dim'),
    span(`${command.join('')} `, number === position ? 'strong' : number > position ? 'dim' : 'text'),
    span(narrated && moment.twin?.differsAt(number) ? '≠' : '', 'question'),
    narrated ? span(briefOutcome(narrated), roleOf(narrated)) : span(''),
  ];
}
