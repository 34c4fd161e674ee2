import { counted, grouped } from '../../../explain/format';
import { baseName } from '../../../programs/listing';
import { Frame, inside } from '../../chrome/frame';
import { hidden, times } from '../../drawing/arrange';
import { cursorIn, type Scene } from '../../state/scene';
import { described } from '../../state/selection';
import { atRow, clamp, type Lesson, type Needs, type Pane, type PaneProps } from '../pane';
import { listingLines, litOf, mainRow, textWidthOf, windowOf } from './listing';
import { printedLines, variableLines } from './live-lines';
import { SOURCE } from './loops';
import { type ShownProgram, shownProgram } from './shown-program';

/** For the sign, the line's number and its misses. */
const MARGINS = 10;

const rowOfStep = (shown: ShownProgram) => Math.max(0, litOf(shown)?.row ?? mainRow(shown));

const prints = ({ rows }: ShownProgram) => rows.some(({ text }) => /\b(printf|puts)\b/.test(text));

function View({ scene, slot }: PaneProps) {
  const shown = shownProgram(scene);
  const { width, height } = inside(slot);
  if (!shown) return <Frame slot={slot} title="Source" />;
  const { rows, run } = shown;
  const hasCache = scene.machine.caches.top !== null;
  const cursorRow = cursorIn(scene, SOURCE)?.row;
  const row = clamp(cursorRow ?? rowOfStep(shown), rows.length);
  const spare = height - rows.length;
  const variableRows = height < 3 ? 0 : height >= 14 || spare >= 3 ? 2 : 1;
  const printed = run ? printedLines(run, Math.max(height >= 5 ? 1 : 0, Math.min(6, spare - variableRows - 1))) : [];
  const window = windowOf(shown, row, height - variableRows - printed.length);
  const listing = listingLines(shown, {
    window,
    width,
    height,
    cursorRow,
    loopsOut: scene.modes[SOURCE] ?? 0,
    hasCache,
  });
  const variables = run ? variableLines(run, width, variableRows) : [];
  const gap = times(Math.min(1, height - listing.length - variableRows - printed.length), () => []);
  const routine = run && !run.isOver && run.program.sites[run.latest.site].routine;
  const file = rows[row].file === 'c' ? '' : baseName(rows[row].file);
  const { reads = 0, writes = 0, misses = 0 } = run?.totals ?? {};
  const total = hasCache ? counted(misses, 'miss', 'misses') : counted(reads + writes, 'access', 'accesses');
  return (
    <Frame
      slot={slot}
      title="Source"
      details={routine && routine !== 'main' ? [`${file} ${routine}()`.trim(), `${routine}()`] : [file]}
      status={[total]}
      lines={[...listing, ...gap, ...variables, ...printed]}
      more={hidden(window)}
    />
  );
}

function needs({ programs }: Lesson): Needs {
  const most = (measure: (shown: ShownProgram) => number) => Math.max(3, ...programs.map(measure));
  const widest = ({ rows }: ShownProgram, isCounted: (text: string) => boolean) =>
    rows.reduce((width, row) => (isCounted(row.text) ? Math.max(width, textWidthOf(row)) : width), 0);
  const rows = most((shown) => shown.rows.length + 1 + Number(prints(shown)));
  return {
    least: { width: 24, height: 3 },
    most: { width: Math.max(40, most((shown) => widest(shown, () => true)) + MARGINS + 2), height: rows + 4 },
    width: Math.max(
      30,
      Math.min(46, most((shown) => widest(shown, (text) => /\[|->|\bfor\b/.test(text))) + MARGINS - 4),
    ),
    rowsAt: () => Math.min(rows, 12),
    worth: 1.5,
  };
}

function select(scene: Scene, { row }: { row: number }) {
  const shown = shownProgram(scene);
  const place = shown?.rows[row];
  if (!place) return null;
  const counts = shown.run?.countsByRow().get(row);
  const facts = counts
    ? `${counted(counts.reads, 'read')}, ${counted(counts.writes, 'write')}; ${grouped(counts.misses)} missed L1`
    : 'no access so far';
  return described(`${place.file}:${place.line}: ${facts}`);
}

export const sourcePane: Pane = {
  id: SOURCE,
  spellings: ['code'],
  title: 'Source',
  digit: 7,
  isGuest: true,
  View,
  matters: ({ programs }) => programs.length > 0,
  needs,
  shows: (event) => event.part === 'program',
  home(scene) {
    const shown = shownProgram(scene);
    return atRow(shown ? rowOfStep(shown) : 0);
  },
  move: (scene, { row }, { down }) => atRow(clamp(row + down, shownProgram(scene)?.rows.length ?? 1)),
  select,
};
