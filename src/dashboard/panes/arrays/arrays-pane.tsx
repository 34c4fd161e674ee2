import { useContext } from 'react';
import { figures } from '../../../core/report';
import { address, counted } from '../../../explain/format';
import { Frame, inside } from '../../chrome/frame';
import { StylesContext } from '../../chrome/styled';
import { beside } from '../../drawing/arrange';
import { blank, type Line, wrap } from '../../drawing/line';
import { STYLES } from '../../drawing/themes';
import { cursorIn, type Scene } from '../../state/scene';
import type { Selection } from '../../state/selection';
import type { Store } from '../../state/store';
import type { Cursor } from '../../state/view';
import { clamp, type Move, type Pane, type PaneProps } from '../pane';
import { gridLines } from './grid';
import { needsOf, noteRowsIn } from './needs';
import { noteLines } from './notes';
import { ARRAYS, cellOfStep, type Picture, painterOf, pictureOf, pointedAt, viewOf } from './picture';
import { GAP, heightOf, planOf, wholePlan } from './plan';
import { causeOf, labelOf } from './reasons';
import { pages, viewsOf } from './views';

const NO_ARRAYS = 'This program has nothing in memory: its variables are all in registers.';

/** The digits of the largest number that a cell will show. */
function signWidthOf(scene: Scene, { sheets, factsOf }: Picture): number {
  const view = viewOf(scene);
  if (!view.isNumbers) return 1;
  const lastPages = sheets.map((sheet) => {
    const cell = sheet.cellAt(sheet.rows * sheet.columns - 1) ?? sheet.cellAt(0);
    return (cell && factsOf(cell).page) ?? 0;
  });
  const largest =
    view === pages ? Math.max(...lastPages) : view.name === 'sets' ? (scene.machine.caches.top?.sets ?? 1) - 1 : 99;
  return `${largest}`.length;
}

function View({ scene, slot }: PaneProps) {
  const hasColours = useContext(StylesContext) !== STYLES.mono;
  const picture = pictureOf(scene);
  const { width, height } = inside(slot);
  if (!picture || picture.sheets.length === 0) {
    const text = picture ? NO_ARRAYS : '';
    return <Frame slot={slot} title="Arrays" lines={wrap(text, width - 1, 'dim', ' ')} />;
  }
  const { sheets } = picture;
  const signWidth = signWidthOf(scene, picture);
  const roomWith = (notes: number) => ({ width: width - 1, height: height - notes });
  const wishes = {
    signWidth,
    isInspected: cursorIn(scene, ARRAYS) !== null,
    chosen: pointedAt(scene, picture)?.row ?? 0,
  };
  // The notes give way, down to one row, if every element can then be shown.
  const noteRows = noteRowsIn(height);
  const whole = [noteRows, noteRows - 1, 1]
    .map((notes) => wholePlan(sheets, roomWith(Math.max(1, notes)), signWidth))
    .find(Boolean);
  const plan = whole ?? planOf(sheets, roomWith(noteRows), wishes);
  const painter = painterOf(scene, picture, hasColours);
  const isAiry = heightOf(plan) + plan.length + noteRows + 1 <= height;
  const grids = plan.flatMap((band): Line[] => [
    ...beside(
      band.map((placed) => gridLines(placed, painter, signWidth)),
      GAP,
    ).map((line) => [blank(1), ...line]),
    ...(isAiry ? [[]] : []),
  ]);
  const { scale } = plan
    .flat()
    .reduce((coarsest, placed) => (placed.scale.cellWidth < coarsest.scale.cellWidth ? placed : coarsest));
  const notes = noteLines(scene, picture, { width, height: height - grids.length, scale, signWidth, hasColours });
  const left = sheets.length - plan.flat().length;
  return (
    <Frame
      slot={slot}
      title="Arrays"
      details={[viewOf(scene).name]}
      status={scene.machine.pager ? [counted(figures(scene.machine).vm?.faults ?? 0, 'fault')] : []}
      lines={[...grids, ...notes]}
      more={left > 0 ? `… ${left} more` : ''}
    />
  );
}

/** Past a side or the last row lies the next array. */
function move(scene: Scene, cursor: Cursor, { down, right }: Move): Cursor {
  const sheets = pictureOf(scene)?.sheets ?? [];
  const sheet = sheets[cursor.row];
  if (!sheet) return { row: 0, column: 0 };
  const [row, column] = [Math.floor(cursor.column / sheet.columns) + down, (cursor.column % sheet.columns) + right];
  const index = row * sheet.columns + column;
  if (row >= 0 && column >= 0 && column < sheet.columns && sheet.cellAt(index))
    return { row: cursor.row, column: index };
  const next = sheets[cursor.row + down + right];
  if (!next) return cursor;
  const nextRow = down === 0 ? clamp(row, next.rows) : down > 0 ? 0 : next.rows - 1;
  const nextIndex =
    nextRow * next.columns + (right === 0 ? clamp(column, next.columns) : right > 0 ? 0 : next.columns - 1);
  return { row: cursor.row + down + right, column: next.cellAt(nextIndex) ? nextIndex : nextRow * next.columns };
}

function select(scene: Scene, cursor: Cursor): Selection | null {
  const { machine } = scene;
  const picture = pictureOf(scene);
  const cell = picture?.sheets[cursor.row]?.cellAt(cursor.column);
  if (!picture?.run || !cell?.block) return null;
  const facts = picture.factsOf(cell);
  const { virtual, physical, hits, misses, set, page, holder } = facts;
  const where = virtual
    ? ` at ${machine.translation ? 'virtual ' : ''}${address(machine.config, virtual.address)}`
    : ', freed';
  const isCounted = picture.run.atlas?.isCounted(cell.block, cell.offset);
  const outcomes = machine.caches.top
    ? `${counted(hits, 'hit')}, ${counted(misses, 'miss', 'misses')}`
    : counted(hits, 'use');
  const words = [
    `${cell.isPadding ? 'Padding in ' : ''}${labelOf(picture.run, cell)}${where}`,
    isCounted ? outcomes : 'too far in to be counted',
    ...(page === null ? [] : [`page ${page}`]),
    ...(set === null
      ? []
      : [`set ${set}`, holder < 0 ? 'not in L1' : machine.config.cores > 1 ? `in core ${holder}'s L1` : 'in L1']),
    ...causeOf(machine, picture.run, cell, facts).slice(-1),
  ];
  return {
    description: words.join(' · '),
    virtual,
    physical: physical === null ? [] : [{ address: physical, size: cell.size }],
  };
}

function nextView(store: Store): void {
  const mode = ((store.view.modes[ARRAYS] ?? 0) + 1) % viewsOf(store.scene.machine).length;
  store.dispatch({ type: 'pane-mode', pane: ARRAYS, mode });
}

export const arraysPane: Pane = {
  id: ARRAYS,
  spellings: ['array', 'grid'],
  title: 'Arrays',
  digit: 8,
  part: 'cache',
  isGuest: true,
  View,
  matters: (lesson) => lesson.programs.some(({ program }) => program !== null && program.arrays.length > 0),
  needs: needsOf,
  settings: ({ caches, paging, cores }) => [caches[0], paging, cores],
  keys: [
    {
      keys: ['v'],
      label: 'v',
      does: 'let Arrays show sets, pages, counts, or hits and misses',
      hint: 'v view',
      run: nextView,
    },
  ],
  home(scene) {
    const picture = pictureOf(scene);
    return (picture && cellOfStep(picture)) ?? { row: 0, column: 0 };
  },
  move,
  select,
};
