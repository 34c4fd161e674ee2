// The rows under the grids: why elements miss, what a struct is made of, and what the signs mean.

import { fixedSize, typeName } from '../../../programs/types';
import { type Line, lineWidth, span, wrap } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { cursorIn, type Scene } from '../../state/scene';
import { ARRAYS, type Picture, pointedAt, viewOf } from './picture';
import type { Scale } from './plan';
import { causeOf, reasonsOf, type Wordings } from './reasons';
import type { Sheet } from './sheet';
import { partsOf } from './sheets';
import { pages } from './views';

function structWordings({ layout: { element } }: Sheet): Wordings {
  const parts = partsOf(element).map(({ name, size }) => (name === null ? `░${size}` : `${name} ${size}`));
  const padding = partsOf(element).reduce((sum, { name, size }) => sum + (name === null ? size : 0), 0);
  const size = `${fixedSize(element)} B`;
  const whole = `${typeName(element)}, ${size}: ${parts.join(', ')}`;
  return [...(padding > 0 ? [`${whole}; ░ is padding`] : []), whole, `${size}: ${parts.join(', ')}`];
}

function legendOf(scene: Scene, { cellWidth }: Scale, signWidth: number, width: number, hasColours: boolean): Line {
  const view = viewOf(scene);
  const where = span(view === pages ? ' in memory' : ' in L1', 'dim');
  const sample =
    cellWidth === 0
      ? span(' █', 'hitInL1 on paper')
      : cellWidth >= signWidth + 2
        ? span(' [ ]', 'accent')
        : span('  ', 'ink on behindL1');
  if (cellWidth === 0 && !hasColours) return [span(view.isNumbers ? ' █ as this element' : ' █ missed  ░ hit', 'dim')];
  const legends = view.legends(cellWidth === 0, [sample, where]);
  return legends.find((legend) => lineWidth(legend) <= width) ?? legends[legends.length - 1];
}

interface Room {
  readonly width: number;
  readonly height: number;
  readonly scale: Scale;
  readonly signWidth: number;
  readonly hasColours: boolean;
}

/** As many as fit, each in its longest wording that leaves a row for the next. */
export function noteLines(
  scene: Scene,
  picture: Picture,
  { width, height, scale, signWidth, hasColours }: Room,
): Line[] {
  if (height < 1) return [];
  const { run, sheets, factsOf } = picture;
  const pointed = pointedAt(scene, picture);
  const isAsked =
    cursorIn(scene, ARRAYS) !== null || scene.moment.story.count('cache-miss', ({ level }) => level === 0) > 0;
  const cause = run && pointed && isAsked ? causeOf(scene.machine, run, pointed.cell, pointed.facts) : [];
  const struct = [sheets[pointed?.row ?? 0], ...sheets].find((sheet) => sheet?.layout.element.kind === 'struct');
  const reasons = run ? reasonsOf(scene.machine, run, sheets, factsOf) : [];
  const notes: Array<readonly [Wordings, Role]> = [
    [cause, 'bad'],
    [struct ? structWordings(struct) : [], 'dim'],
    ...reasons.map((reason) => [reason, 'text'] as const),
  ];
  const shown = notes.filter(([wordings]) => wordings.length > 0);
  const legend =
    height > 2 || shown.length < height || (height === 2 && width > 70)
      ? [legendOf(scene, scale, signWidth, width, hasColours)]
      : [];
  const lines: Line[] = [];
  for (const [index, [wordings, role]] of shown.entries()) {
    const left = height - legend.length - lines.length;
    const wrapped = wordings.map((wording) => wrap(wording, width, role, ' '));
    // The first reason is worth a second row, in which it says where the sets clash.
    const most = Math.max(left - (shown.length - index - 1), Math.min(left, wordings === reasons[0] ? 2 : 1));
    const fitting = wrapped.find((rows) => rows.length <= most) ?? wrapped.findLast((rows) => rows.length <= left);
    lines.push(...(fitting ?? []));
  }
  return [...legend, ...lines];
}
