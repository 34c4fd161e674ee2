import { Refusal } from '../../../core/refusal';
import { counted } from '../../../explain/format';
import { Frame, inside } from '../../chrome/frame';
import { columns, hidden, times, windowOn } from '../../drawing/arrange';
import { span } from '../../drawing/line';
import { startOf } from '../../drawing/text-width';
import { cursorIn, type Scene } from '../../state/scene';
import { described } from '../../state/selection';
import { atRow, clamp, lightOf, type Pane, type PaneProps, pointer } from '../pane';
import { commandOf } from './log-text';

const stepCount = ({ timeline }: Scene) => timeline.track.length + 1;

const nameOf = ({ timeline }: Scene, number: number) =>
  number === 0 ? 'the start' : commandOf(timeline.track.step(number));

/** The log, zoomed: all steps. */
function View({ scene, slot }: PaneProps) {
  const { width, height } = inside(slot);
  const { position, track, detourStart, length } = scene.timeline;
  const cursor = cursorIn(scene, 'log');
  const window = windowOn(cursor?.row ?? position, stepCount(scene), height);
  const rows = times(window.count, (row) => {
    const number = window.first + row;
    const step = number > 0 ? track.step(number) : null;
    const note = number > (detourStart ?? Infinity) ? 'detour' : step?.index === 0 ? step.line.notes?.caption : '';
    const role = step?.action instanceof Refusal ? 'bad' : number > position ? 'dim' : 'text';
    return {
      cells: [
        pointer(number === position),
        span(`${number}`, 'dim'),
        span(`${role === 'bad' ? '! ' : ''}${startOf(nameOf(scene, number), Math.floor(width / 2))} `, role),
        span(startOf(note ?? '', width), 'dim'),
      ],
      light: lightOf(cursor?.row === number, false),
    };
  });
  return (
    <Frame
      slot={slot}
      title="Steps"
      status={[counted(length, 'step')]}
      lines={columns(rows, 'lrll')}
      more={hidden(window)}
    />
  );
}

/** The cursor's row is a step. */
export const stepsPane: Pane = {
  id: 'log',
  spellings: ['steps'],
  title: 'Log',
  digit: 6,
  View,
  matters: () => false,
  needs: () => ({ least: { width: 30, height: 3 }, most: { width: Infinity, height: Infinity } }),
  home: ({ timeline }) => atRow(timeline.position),
  move: (scene, { row }, { down, right }) => atRow(clamp(row + down + 10 * right, stepCount(scene))),
  select: (scene, { row }) =>
    described(`Step ${row}: ${nameOf(scene, row)} · Enter ${scene.zoomed ? 'goes there' : 'lists all steps'}`),
};
