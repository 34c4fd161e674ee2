import { counted } from '../../../explain/format';
import { Frame, inside } from '../../chrome/frame';
import { columns, hidden, times, windowOn } from '../../drawing/arrange';
import { span } from '../../drawing/line';
import { cursorIn, type Scene } from '../../state/scene';
import { described } from '../../state/selection';
import { atRow, clamp, lightOf, type Pane, type PaneProps, pointer } from '../pane';
import { commandOf } from './log-text';
import { stepCells } from './step-rows';

const stepCount = ({ timeline }: Scene) => timeline.track.length + 1;

const nameOf = ({ timeline }: Scene, number: number) =>
  number === 0 ? 'the start' : commandOf(timeline.track.step(number));

function captionOf({ timeline }: Scene, number: number): string | undefined {
  const step = number > 0 ? timeline.track.step(number) : null;
  return step?.index === 0 ? step.line.notes?.caption : undefined;
}

/** The log, zoomed: all steps. */
function View({ scene, slot }: PaneProps) {
  const { width, height } = inside(slot);
  const { position, detourStart, length } = scene.timeline;
  const cursor = cursorIn(scene, 'log');
  const window = windowOn(cursor?.row ?? position, stepCount(scene), height);
  const narrated = scene.timeline.narrate(window.first, window.count);
  const rows = times(window.count, (row) => {
    const number = window.first + row;
    const cells = stepCells(scene, number, number <= scene.lastOpenStep ? narrated[row] : null, width);
    const mark = span(number > (detourStart ?? Infinity) ? '+' : captionOf(scene, number) ? '#' : '', 'accent');
    return { cells: [pointer(number === position), mark, ...cells], light: lightOf(cursor?.row === number, false) };
  });
  return (
    <Frame
      slot={slot}
      title="Steps"
      status={[counted(length, 'step')]}
      lines={columns(rows, 'llrlll')}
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
    described(
      `Step ${row}: ${captionOf(scene, row) ?? nameOf(scene, row)} · Enter ${scene.zoomed ? 'goes there' : 'lists all steps'}`,
    ),
};
