import { runStudy, type Study, studyText } from '../../analysis/study';
import { counted, grouped } from '../../explain/format';
import { besideOf } from '../../timeline/file-steps';
import type { ScriptLine } from '../../timeline/script';
import { waitFor } from '../../timeline/task';
import type { Timeline } from '../../timeline/timeline';
import { fileWorkload } from '../../timeline/workload';
import { SMALLEST } from '../layout/sizes';
import type { Store } from '../state/store';
import { runWatched } from './jobs';

/** The header, the overlay's border, a caption and the command line. */
const ROWS_AROUND = 10;

/** Typed in the middle of a lesson, a study could be taken for the whole lesson's. */
function extent({ position, length }: Timeline): string {
  return position < length
    ? `This replays the first ${grouped(position)} of ${counted(length, 'step')}.`
    : `This replays ${counted(position, 'step')}.`;
}

function* studyOf({ workspace, timeline }: Store, study: Study, { folder }: ScriptLine) {
  const { file } = study;
  if (file === null) return yield* runStudy(study, timeline.branch.workloadUpTo(timeline.position));
  const open = besideOf(workspace.openFile, folder);
  return yield* runStudy(study, yield* waitFor(() => fileWorkload(workspace.setup, open(file), open)));
}

/** Runs a comparison or a sweep over its file or the steps so far, and shows the result. */
export function showStudy(store: Store, study: Study, line: ScriptLine, isStop: boolean): void {
  const isOfSteps = study.file === null;
  runWatched(store, line.text, studyOf(store, study, line), (result) => {
    const { width, height } = store.view.size;
    const room = { width: Math.max(SMALLEST.width, width) - 4, height: height - ROWS_AROUND, canPick: isOfSteps };
    const text = studyText(result, room);
    const above = isOfSteps && !isStop ? [extent(store.timeline)] : [];
    const lines = [...above, ...text.lines, ...(result.note ? [result.note] : [])];
    const labels = isOfSteps ? lines.map((_, index) => text.labels[index - above.length]) : [];
    const commands = labels.some(Boolean) ? labels.map((label) => (label ? `whatif ${label}` : '')) : undefined;
    const table = text.table && { ...text.table, firstLine: text.table.firstLine + above.length };
    const overlay = { title: line.text, lines, commands, table, at: commands ? -1 : 0, isStop };
    store.dispatch({ type: 'covered', overlay });
  });
}
