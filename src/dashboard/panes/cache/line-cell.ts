// One cache line in the room that it gets. As room shrinks the tag goes first, and the owner last.
//
//   0x2 B+16 D× ← C+0      tag, owner, signs, what the step did
//   M→S B+16               with cores, the state leads

import { hex } from '../../../core/numbers';
import { byteText } from '../../../explain/cache/names';
import { counted, grouped } from '../../../explain/format';
import { type Owner, ownerOfPhysical, ownerText } from '../../../explain/owners';
import { blank, fit, type Line, lineWidth, type Span, span, withRole } from '../../drawing/line';
import { blockRole, type Role } from '../../drawing/themes';
import { linkTo, type Scene } from '../../state/scene';
import { linksPhysical, rangeText } from '../../state/selection';
import { lightOf, ownerSpan } from '../pane';
import { cursorSpot, paneIdOf, type Spot } from './cursor';
import { type LineMark, markAt, marksOf } from './marks';

const MARKS: Record<LineMark['kind'], readonly [word: string, role: Role]> = {
  hit: ['hit', 'good'],
  miss: ['miss', 'bad'],
  prefetched: ['prefetch', 'accent'],
  victim: ['victim', 'bad'],
  dropped: ['dropped', 'warn'],
  cleaned: ['clean', 'warn'],
  snooped: ['', 'warn'],
  given: ['', 'accent'],
};

/** From this width on, a tag stands beside an owner. */
const WIDTH_FOR_TAG = 16;

type Form = 'label' | 'name';
type Piece = Span | Line | false | null | undefined;

function words(...pieces: Piece[]): Line {
  const shown = pieces.map((piece) => (piece ? [piece].flat() : [])).filter((piece) => piece.some(({ text }) => text));
  return shown.flatMap((piece, index) => (index > 0 ? [blank(1), ...piece] : piece));
}

const firstFitting = (lines: readonly Line[], width: number) =>
  lines.find((line) => lineWidth(line) <= width) ?? lines[lines.length - 1];

/** All that there is to say of a line. */
export function factsOf(scene: Scene, { cache, set, way }: Spot) {
  const line = cache.line(set, way);
  const place = line ?? cache.staleLine(set, way);
  const marks = marksOf(scene, cache);
  const mark = markAt(marks, set, way);
  const cursor = cursorSpot(scene, cache.index);
  const isLinked = line !== null && linksPhysical(linkTo(scene, paneIdOf(cache.index)), line);
  return {
    line,
    place,
    mark,
    owner: place && ownerOfPhysical(scene.machine, place),
    state: place && cache.hasPeers && cache.bus ? cache.bus.stateAt(cache, line ? cache.slotAt(set, way) : -1) : null,
    // A direct-mapped set has no choice to make, and a chosen victim needs no second sign.
    isNextVictim: cache.ways > 1 && mark?.kind !== 'victim' && cache.nextVictimWay(set) === way,
    readOffset: mark?.kind === 'hit' ? marks.lookup?.offset : undefined,
    light: lightOf(cursor?.cache === cache && cursor.set === set && cursor.way === way, isLinked),
  };
}

type Facts = ReturnType<typeof factsOf>;

const markRole = ({ mark }: Facts) => mark && MARKS[mark.kind][1];

function stateSpan(facts: Facts, isShort: boolean): Piece {
  const { state, mark, line } = facts;
  const from = !isShort && mark?.from && mark.from !== state ? `${mark.from}→` : '';
  return state && span(from + state, markRole(facts) ?? (line ? 'strong' : 'dim'));
}

function signs({ line, state, isNextVictim }: Facts): Span {
  return span(`${line?.dirty && !state ? 'D' : ''}${line?.prefetched ? 'P' : ''}${isNextVictim ? '×' : ''}`, 'warn');
}

const lostSpan = ({ tag, owner }: NonNullable<LineMark['lost']>, form: Form) =>
  owner ? ownerSpan(owner, form) : span(hex(tag), 'dim');

/** What the step did here. A replaced block stands behind an arrow. */
function deed({ mark, line, place, state }: Facts, form: Form): Piece {
  if (!mark || mark.kind === 'given')
    return place && !line && !state && span(form === 'label' ? 'invalid' : 'inv', 'dim');
  const [word, role] = MARKS[mark.kind];
  if (!mark.lost || mark.kind === 'victim') return span(word, role);
  if (mark.kind === 'dropped') return words(form === 'label' && lostSpan(mark.lost, form), span(word, role));
  if (form === 'name') return [span('←', role), lostSpan(mark.lost, form)];
  return words(span('←', role), lostSpan(mark.lost, form), mark.lost.dirty && span('D↓', 'warn'));
}

function ownerIn({ line, mark }: Facts, owner: Owner, form: Form): Span {
  if (!line) return span(ownerText(owner, form), 'dim');
  return mark ? span(ownerText(owner, form), blockRole(owner.id, 'label')) : ownerSpan(owner, form);
}

function tagSpan(facts: Facts): Piece {
  const { place, line, owner } = facts;
  return place && span(hex(place.tag), owner || !line ? 'dim' : (markRole(facts) ?? 'text'));
}

function givenBytes({ line, readOffset }: Facts): Line {
  return words(...(line?.bytes ?? []).map((byte, at) => span(byteText(byte), at === readOffset ? 'cursor' : 'text')));
}

function wordings(facts: Facts, width: number, showsTag: boolean): Line[] {
  const { owner, place, mark } = facts;
  if (!place) return mark ? [words(deed(facts, 'label')), words(deed(facts, 'name'))] : [[span('·', 'dim')]];
  const [state, shortState, sign, tag] = [
    stateSpan(facts, false),
    stateSpan(facts, true),
    signs(facts),
    tagSpan(facts),
  ];
  const [label, name] = owner ? [ownerIn(facts, owner, 'label'), ownerIn(facts, owner, 'name')] : [tag, tag];
  const lead = showsTag && owner && width >= WIDTH_FOR_TAG && tag;
  const [did, didShortly, bytes] = [deed(facts, 'label'), deed(facts, 'name'), givenBytes(facts)];
  return [
    words(state, lead, label, sign, bytes, did),
    ...(bytes.length > 0
      ? [bytes, bytes.filter(({ text }) => text !== ' ')].map((run) => words(state, label, sign, run))
      : []),
    words(state, label, sign, did),
    words(state, label, sign, didShortly),
    ...(mark?.lost ? [words(shortState, name, sign, didShortly)] : []),
    words(state, label, sign),
    words(shortState, label, sign),
    words(shortState, name, sign),
  ];
}

const lit = ({ light }: Facts, line: Line) => (light ? withRole(line, light) : line);

export function lineCell(facts: Facts, width: number, showsTag = true): Line {
  return lit(facts, firstFitting(wordings(facts, width, showsTag), width));
}

/** What the policy goes by. */
function standing({ cache }: Spot, { age, idle, uses }: NonNullable<Facts['line']>): string {
  if (cache.ways === 1) return '';
  const { policy } = cache.config;
  return policy === 'fifo' ? `age ${grouped(age)}` : policy === 'lfu' ? counted(uses, 'use') : `idle ${grouped(idle)}`;
}

/** A share of a grown cell's width. */
const BAR = 0.45;

function barOf(facts: Facts, width: number): Span {
  const { line, owner, place } = facts;
  const room = Math.floor(width * BAR);
  if (!place) return span('░'.repeat(room), 'border');
  const name = owner ? ownerText(owner) : hex(place.tag);
  if (!line) return span(`${name} `.padEnd(room, '░'), 'dim');
  if (!owner) return span(`${name} `.padEnd(room, '▓'), markRole(facts) ?? 'text');
  return span(` ${name} `.padEnd(room), blockRole(owner.id, 'label'));
}

function particulars({ machine }: Scene, spot: Spot, facts: Facts): Line[] {
  const { line, owner, place } = facts;
  if (!place) return [[]];
  const [range, rank] = [
    `${machine.translation ? 'physical ' : ''}${rangeText(machine, place)}`,
    line ? standing(spot, line) : '',
  ];
  const tag = owner ? `tag ${hex(place.tag)}` : '';
  const wordings = [[tag, range, rank], [tag || range, rank], [rank || tag], []];
  return [
    ...(line?.bytes ? [givenBytes(facts)] : []),
    ...wordings.map((parts) => [span(parts.filter(Boolean).join(' · '), 'dim')]),
  ];
}

/** The line in two rows: a bar in its owner's colour, and its particulars. */
export function grownCell(scene: Scene, spot: Spot, facts: Facts, width: number): Line[] {
  const withBar = (form: Form) => words(barOf(facts, width), stateSpan(facts, false), signs(facts), deed(facts, form));
  const top = [withBar('label'), withBar('name')].find((each) => lineWidth(each) <= width);
  return [top ? lit(facts, top) : lineCell(facts, width, false), firstFitting(particulars(scene, spot, facts), width)];
}

export const padded = (cell: Line, width: number): Line => [...fit(cell, width - 1), blank(1)];
