import type { Segments } from '../../../core/paging/segments';
import { physicalRangeOf, virtualRangeOf } from '../../../core/paging/segments-config';
import { bytes, counted } from '../../../explain/format';
import { describeSegment } from '../../../explain/paging/segment-words';
import { Frame, inside } from '../../chrome/frame';
import { beside, columns, hidden, times, widest, windowOn } from '../../drawing/arrange';
import { span } from '../../drawing/line';
import { cursorIn, linkTo, type Scene } from '../../state/scene';
import { cached, described, holding, linksVirtual, type Selection } from '../../state/selection';
import { atRow, clamp, headings, lightOf, type Pane, type PaneProps, rowNumber } from '../pane';
import { drawSpaces, lookOf } from './spaces';

const touchedBy = ({ moment: { story } }: Scene) =>
  story.first('segment-picked')?.number ?? story.first('segment-set')?.segment.number;

/** The running process's registers. */
function registers(scene: Scene, segments: Segments, height: number) {
  const cursor = cursorIn(scene, 'segments')?.row;
  const touched = touchedBy(scene);
  const fault = scene.moment.story.first('segment-fault');
  const window = windowOn(cursor ?? touched ?? 0, segments.config.count, height - 1);
  const rows = times(window.count, (row) => {
    const number = window.first + row;
    const segment = segments.at(number);
    const first = rowNumber(number, number === touched);
    const cause = fault?.number === number && fault.cause;
    if (!segment) return { cells: [first, span('·', cause ? 'bad' : 'dim')], light: lightOf(cursor === number, false) };
    const role = lookOf(scene, segments, segment, segments.process).line;
    const cells = [
      first,
      span(`${segment.base}`, role),
      span(`${segment.limit}`, cause === 'limit' ? 'bad' : role),
      span(segment.protection, cause === 'read-only' ? 'bad' : role),
      span(segment.down ? 'down' : '', role),
    ];
    const isLinked = linksVirtual(linkTo(scene, 'segments'), virtualRangeOf(segments.config, segment));
    return { cells, light: lightOf(cursor === number, isLinked) };
  });
  return { lines: columns([headings('seg', ' base', 'limit', '  ', '    '), ...rows], 'rrrll'), more: hidden(window) };
}

function View({ scene, slot }: PaneProps) {
  const { segments } = scene.machine;
  if (!segments) return <Frame slot={slot} title="Segments" />;
  const room = inside(slot);
  const { config, counts, process, processes, pieceSize } = segments;
  const table = registers(scene, segments, room.height);
  const pointed =
    cursorIn(scene, 'segments')?.row ?? (scene.moment.story.first('segment-fault') ? undefined : touchedBy(scene));
  const besideTable = drawSpaces(scene, segments, pointed, { ...room, width: room.width - widest(table.lines) - 1 });
  const spaces = besideTable ?? drawSpaces(scene, segments, pointed, room);
  const lines = besideTable ? beside([table.lines, besideTable.lines], 1) : (spaces ?? table).lines;
  const whose = processes.length > 1 ? `process ${process}` : '';
  const parts = `${counted(config.count, 'part')} of ${bytes(pieceSize)}`;
  const faults = counted(counts.faults, 'fault');
  const status = [
    ...(room.width >= 60 ? [`${faults} in ${counted(counts.accesses, 'access', 'accesses')}`] : []),
    faults,
  ];
  const details = [whose ? `${whose}, ${parts}` : parts, whose];
  return (
    <Frame
      slot={slot}
      title="Segments"
      details={details}
      status={status}
      lines={lines}
      more={spaces?.more || table.more}
    />
  );
}

function select({ machine }: Scene, number: number): Selection | null {
  const { segments, config } = machine;
  const segment = segments?.at(number);
  if (!segments || !segment) return described(`Segment ${number} is not set, so any access to its part is a fault`);
  const virtual = virtualRangeOf(segments.config, segment);
  const physical = segment.limit > 0 ? [physicalRangeOf(segment)] : [];
  const facts = [describeSegment(config, segment), ...holding(machine, virtual), ...cached(machine, physical)];
  return { description: facts.join(' · '), virtual, physical };
}

/** The cursor's row is a segment. */
export const segmentsPane: Pane = {
  id: 'segments',
  title: 'Segments',
  digit: 5,
  part: 'paging',
  View,
  exists: ({ segments }) => segments !== null,
  matters: () => true,
  needs({ machine: { config } }) {
    const rows = 2 * Math.min(8, config.segments?.count ?? 1) + 3;
    return {
      least: { width: 20, height: 3 },
      most: { width: 140, height: 2 * rows + 6 },
      width: 72,
      rowsAt: () => rows,
    };
  },
  shows: (event) => event.part === 'paging',
  settings: ({ segments }) => segments,
  home: (scene) => atRow(touchedBy(scene) ?? 0),
  move: ({ machine }, { row }, { down, right }) =>
    atRow(clamp(row + down + right, machine.config.segments?.count ?? 1)),
  select: (scene, { row }) => select(scene, row),
};
