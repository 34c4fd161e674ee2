// The arrays at one step: their sheets, the element that is pointed at, and what each cell shows.

import { counted, grouped } from '../../../explain/format';
import type { ProgramRun } from '../../../programs/run/program-run';
import { cursorIn, linkTo, type Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import type { Cursor } from '../../state/view';
import { shownProgram } from '../source/shown-program';
import { type FactFinder, type Facts, factFinder } from './facts';
import { PADDING, type Painter } from './grid';
import type { Cell, Sheet } from './sheet';
import { sheetsOf } from './sheets';
import { type GridView, viewsOf } from './views';

export const ARRAYS = 'arrays';

export interface Picture {
  readonly run: ProgramRun | null;
  readonly sheets: readonly Sheet[];
  readonly factsOf: FactFinder;
}

const pictures = new WeakMap<Scene['moment'], Picture | null>();

export function pictureOf(scene: Scene): Picture | null {
  const { program, run = null } = shownProgram(scene) ?? {};
  if (!pictures.has(scene.moment)) {
    pictures.set(
      scene.moment,
      program ? { run, sheets: sheetsOf(program, run), factsOf: factFinder(scene.machine, run) } : null,
    );
  }
  return pictures.get(scene.moment) ?? null;
}

/** A cursor's row is the index of a sheet, and its column that of a cell. Null unless the step is an access. */
export function cellOfStep({ run, sheets }: Picture): Cursor | null {
  if (run?.latest.kind !== 'read' && run?.latest.kind !== 'write') return null;
  const row = sheets.findIndex(({ array }) => array === run.atlas?.block(run.latest.id)?.array);
  const column = sheets[row]?.indexOf(run.latest.id, run.latest.offset) ?? -1;
  return column < 0 ? null : { row, column };
}

export function pointedAt(scene: Scene, picture: Picture): (Cursor & { cell: Cell; facts: Facts }) | null {
  const cursor = cursorIn(scene, ARRAYS) ?? cellOfStep(picture);
  const cell = cursor && picture.sheets[cursor.row]?.cellAt(cursor.column);
  return cursor && cell ? { ...cursor, cell, facts: picture.factsOf(cell) } : null;
}

export function viewOf({ machine, modes }: Scene): GridView {
  const views = viewsOf(machine);
  return views[(modes[ARRAYS] ?? 0) % views.length];
}

function figuresOf({ machine }: Scene, run: ProgramRun | null, { array, blocks }: Sheet): string[] {
  if (!run || blocks.length === 0) return [];
  const { reads, writes, misses } = run.countsOfArray(array);
  const [missed, all] = [grouped(misses), grouped(reads + writes)];
  const wordings = machine.caches.top
    ? [`${missed} of ${all} missed`, `${missed}/${all} missed`, `${missed}/${all}`, missed]
    : [counted(reads + writes, 'access', 'accesses'), all];
  const live = run.liveBlocks[array];
  const state = live === 0 ? 'freed' : blocks.length > 1 ? counted(live, 'block') : '';
  return state
    ? [`${wordings[0]}, ${state}`, ...(live === 0 ? [`${wordings.at(-2)}, ${state}`] : []), ...wordings]
    : wordings;
}

export function painterOf(scene: Scene, picture: Picture, hasColours: boolean): Painter {
  const { run, sheets, factsOf } = picture;
  const [view, pointed, link] = [viewOf(scene), pointedAt(scene, picture), linkTo(scene, ARRAYS)];
  const pointedIn = (sheet: Sheet) => (pointed && sheets[pointed.row] === sheet ? pointed.column : -1);
  return {
    hasColours,
    pointedIn,
    figuresOf: (sheet) => figuresOf(scene, run, sheet),
    latestIn(sheet) {
      const touched = run?.atlas?.touched[sheet.array];
      return pointedIn(sheet) >= 0 || !touched ? pointedIn(sheet) : sheet.indexOf(touched.id, touched.offset);
    },
    markAt(sheet, index) {
      const cell = sheet.cellAt(index);
      if (!cell) return null;
      const facts = factsOf(cell);
      const mark = view.mark(facts, pointed?.facts ?? null);
      if (cell.isPadding) return { ...PADDING, isHeld: mark.isHeld };
      return facts.virtual && linksVirtual(link, facts.virtual)
        ? { ...mark, role: 'linked', tone: 'ink', rank: 8 }
        : mark;
    },
  };
}
