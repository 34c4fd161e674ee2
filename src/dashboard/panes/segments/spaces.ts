// The two address spaces as upright bars, with an arrow from each segment to where it lies.

import { endOf, type Range } from '../../../core/numbers';
import type { Segments } from '../../../core/paging/segments';
import { physicalRangeOf, type Segment, virtualRangeOf } from '../../../core/paging/segments-config';
import { address, roughBytes } from '../../../explain/format';
import { ownerOfVirtual, ownerText } from '../../../explain/owners';
import { beside, hidden, times, widest, windowOn } from '../../drawing/arrange';
import { type Arrow, drawArrows } from '../../drawing/arrows';
import { blank, firstFitting, type Line, type Size, span } from '../../drawing/line';
import { blockRole, type Role } from '../../drawing/themes';
import { shareOut } from '../../layout/share-out';
import type { Scene } from '../../state/scene';

/** A segment, or the gap between two. */
interface Stretch extends Range {
  readonly segment?: Segment;
  readonly process?: number;
}

const BAR = { least: 9, most: 40 };
const LANES = { least: 5, most: 30 };

/** Segments may overlap, when processes share memory. */
function withGaps(parts: readonly Stretch[], size: number): Stretch[] {
  const sorted = parts.filter((part) => part.size > 0).sort((one, other) => one.address - other.address);
  let reached = 0;
  return [...sorted, { address: size, size: 0 }].flatMap((part) => {
    const gap = { address: reached, size: part.address - reached };
    reached = Math.max(reached, endOf(part));
    return [gap, part].filter((stretch) => stretch.size > 0);
  });
}

/** The colour and the words of a segment. Without blocks, the segments have the colours to themselves. */
export function lookOf({ machine }: Scene, segments: Segments, segment: Segment, process: number) {
  const owner = ownerOfVirtual(machine, virtualRangeOf(segments.config, segment), process);
  const id = owner?.id ?? (machine.directory.nextId === 1 ? segment.number + 1 : null);
  const whose = segments.processes.length > 1 ? `${process}:` : '';
  const marks = [segment.down && '↑', owner && ownerText(owner, 'name')].filter(Boolean);
  const named = (noun: string) => [`${noun}${whose}${segment.number}`, ...marks].join(' ');
  const isOwn = process === segments.process;
  return {
    line: (id === null ? 'text' : blockRole(id)) as Role,
    fill: (!isOwn ? 'dim' : id === null ? 'text' : blockRole(id)) as Role,
    label: (!isOwn ? 'dim' : id === null ? 'strong' : blockRole(id, 'label')) as Role,
    names: [named('segment '), named('seg '), named('')],
  };
}

interface Space {
  readonly title: string;
  readonly size: number;
  readonly parts: readonly Stretch[];
  /** What a gap is called. */
  readonly gap: string;
  /** The step's address in it. */
  readonly at: number | undefined;
  readonly role: Role;
}

function barRow(
  scene: Scene,
  segments: Segments,
  { gap }: Space,
  stretch: Stretch,
  isNamed: boolean,
  width: number,
): Line {
  const look = stretch.segment && lookOf(scene, segments, stretch.segment, stretch.process ?? segments.process);
  const size = roughBytes(stretch.size);
  const names = look ? [`${look.names[0]}, ${size}`, ...look.names] : [`${gap}, ${size}`, gap, ''];
  const name = isNamed ? firstFitting(names, width - 2) : '';
  const text = name && ` ${name.slice(0, width - 2)} `;
  const [sign, role] = look ? ['█', look.fill] : (['░', 'border'] as const);
  const before = Math.floor((width - text.length) / 2);
  return [
    span(sign.repeat(before), role),
    span(text, look?.label ?? 'dim'),
    span(sign.repeat(width - text.length - before), role),
  ];
}

/** Each stretch has a row, and the spare rows go by size. */
function draw(scene: Scene, segments: Segments, space: Space, { width, height }: Size, isLeft: boolean) {
  const { at = -1, size } = space;
  const all = withGaps(space.parts, size);
  const holds = (stretch: Stretch) => stretch.address <= at && at < endOf(stretch);
  const isOwn = ({ process = segments.process }: Stretch) => process === segments.process;
  const target = all.findIndex((stretch) => holds(stretch) && isOwn(stretch));
  const window = windowOn(Math.max(0, target), all.length, height - 2);
  const shown = all.slice(window.first, window.first + window.count);
  const asks = shown.map((stretch) => ({ least: 1, wanted: height, most: height, worth: Math.sqrt(stretch.size) }));
  const heights = shareOut(height - 2, asks) ?? [];
  const text = (value: number) => address(scene.machine.config, value);
  const margin = text(size).length + 2;
  const row = (bar: Line, label: Line): Line => (isLeft ? [...label, ...bar] : [...bar, ...label]);
  const edge = (value: number) => [span(` ${text(value).padStart(margin - 2)} `, 'dim')];
  const pointer = [
    span(isLeft ? `${text(at).padStart(margin - 1)}▶` : `◀${text(at).padStart(margin - 2)} `, space.role),
  ];
  const lines: Line[] = [row([span(space.title.padEnd(width), 'strong')], [blank(margin)])];
  const anchors = new Map<Segment, number>();
  for (const [index, stretch] of shown.entries()) {
    const rows = heights[index];
    const named = Math.floor((rows - 1) / 2);
    const pointed = all[target] === stretch ? Math.ceil(((at - stretch.address) / stretch.size) * (rows - 1)) : -1;
    if (stretch.segment && isOwn(stretch)) anchors.set(stretch.segment, lines.length + named);
    const label = (offset: number) =>
      offset === pointed ? pointer : offset === 0 ? edge(stretch.address) : [blank(margin)];
    lines.push(
      ...times(rows, (offset) => row(barRow(scene, segments, space, stretch, offset === named, width), label(offset))),
    );
  }
  lines.push(row([blank(width)], edge(endOf(shown[shown.length - 1]))));
  return { lines, anchors, more: hidden(window) };
}

/** Null if the room is too small for it. `pointed` is the segment whose arrow stands out. */
export function drawSpaces(scene: Scene, segments: Segments, pointed: number | undefined, room: Size) {
  const { config } = segments;
  const { story } = scene.moment;
  const margins = [config.space, config.physical].reduce(
    (sum, size) => sum + address(scene.machine.config, size).length + 2,
    0,
  );
  const width = Math.min(BAR.most, Math.floor((room.width - margins - Math.max(LANES.least + 2, room.width / 7)) / 2));
  if (width < BAR.least || room.height < 5) return null;
  const own = segments.segmentsOf();
  const role = story.first('segment-fault') ? 'bad' : 'good';
  const virtual: Space = {
    title: 'virtual',
    size: config.space,
    parts: own.map((segment) => ({ ...virtualRangeOf(config, segment), segment })),
    gap: 'not valid',
    at: (story.first('segment-fault') ?? story.first('segment-picked'))?.address,
    role,
  };
  const physical: Space = {
    title: 'physical',
    size: config.physical,
    parts: segments.processes.flatMap((process) =>
      segments.segmentsOf(process).map((segment) => ({ ...physicalRangeOf(segment), segment, process })),
    ),
    gap: 'free',
    at: story.first('relocated')?.physical,
    role,
  };
  const [left, right] = [virtual, physical].map((space) =>
    draw(scene, segments, space, { ...room, width }, space === virtual),
  );
  const arrows = [...left.anchors].flatMap(([segment, from]): Array<Arrow & { isPointed: boolean }> => {
    const [to, isPointed] = [right.anchors.get(segment), segment.number === pointed];
    return to === undefined
      ? []
      : [{ from, to, isPointed, role: isPointed ? 'accent' : lookOf(scene, segments, segment, segments.process).line }];
  });
  arrows.sort((one, other) => +one.isPointed - +other.isPointed);
  const lanes = Math.min(LANES.most, room.width - widest(left.lines) - widest(right.lines));
  return {
    lines: beside([left.lines, drawArrows(arrows, lanes, room.height), right.lines], 0),
    more: left.more || right.more,
  };
}
