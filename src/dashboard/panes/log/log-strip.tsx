import { memo } from 'react';
import { grouped } from '../../../explain/format';
import { borderRole, rule, type Slot, titleOf } from '../../chrome/frame';
import { At, Lines } from '../../chrome/styled';
import { columns } from '../../drawing/arrange';
import { blank, clip, type Line, lineWidth, type Span, span } from '../../drawing/line';
import { causeOf } from '../../state/causes';
import type { Scene } from '../../state/scene';
import { commandOf, fitted, type Paragraph, rowsOf } from './log-text';
import { stepCells } from './step-rows';

interface LogProps {
  readonly scene: Scene;
  readonly slot: Slot;
  readonly paragraphs: readonly Paragraph[];
  /** The step that `r` goes to. */
  readonly returnTo: number | null;
}

/** The steps before this one, newest first. */
function earlier(scene: Scene, count: number, width: number): Line[] {
  const recalled = count > 0 ? scene.timeline.recalled.slice(-count).toReversed() : [];
  const rows = recalled.map((step) => ({ cells: stepCells(scene, step.number, step, width) }));
  return rows.length > 0 ? [[], ...columns(rows, 'rlll')] : [];
}

/** The one thing most worth knowing about where a key leads from here. */
function statusOf(scene: Scene, returnTo: number | null, unsaid: number): Span | null {
  const { phase } = scene.moment;
  // The number of phases would give away a hit or a miss.
  if (phase) return span(` phase ${phase.index + 1} `, 'accent');
  const lead = scene.focus === null ? 'Esc ' : '';
  const cause = causeOf(scene);
  if (returnTo !== null) return span(` ${lead}r: return to step ${grouped(returnTo)} `, 'question');
  if (cause !== null) return span(` ${lead}w: see step ${grouped(cause)} `, 'dim');
  return unsaid > 0 ? span(` zoom: ${unsaid} more `, 'dim') : null;
}

/** The log under the panes: the command in its rule, then the step in words. */
export const LogStrip = memo(function LogStrip({ scene, slot, paragraphs, returnTo }: LogProps) {
  const { width, height } = slot.rect;
  const { step, phase } = scene.moment;
  const role = borderRole(slot);
  const said = fitted(paragraphs, height - 1);
  const unsaid = step ? rowsOf(paragraphs, Infinity).length - said.length : 0;
  const status = statusOf(scene, returnTo, unsaid);
  const right = status ? [status, span('─', role)] : [];
  const command = step
    ? [span('─', role), ...clip([span(` ${commandOf(step)}`, 'accent')], width - 14 - lineWidth(right)), blank(1)]
    : [];
  // On a projector, a lesson's caption has the log to itself.
  const hasRoom = !phase && scene.lastOpenStep === Infinity && (height > 9 || !scene.timeline.script);
  const rows = [...said, ...(hasRoom ? earlier(scene, height - said.length - 2, width) : [])];
  const top = rule([span('─', role), ...titleOf(slot, 'Log'), ...command], right, width, role);
  return (
    <At rect={slot.rect}>
      <Lines lines={[top, ...rows.map((row) => [blank(1), ...clip(row, width - 1)])]} />
    </At>
  );
});
