import { runStudy, type Study, studyLines } from '../../analysis/study';
import { fileWorkload, linesWorkload } from '../../analysis/workload';
import { counted, grouped } from '../../explain/format';
import type { ScriptLine } from '../../timeline/script';
import type { Timeline } from '../../timeline/timeline';
import { SMALLEST } from '../layout/sizes';
import type { Store } from '../state/store';
import { runJob } from './jobs';

/** Typed in the middle of a lesson, a study could be taken for the whole lesson's, or for the panes' own run. */
function scope({ position, length }: Timeline): string {
  const steps =
    position < length ? `the first ${grouped(position)} of ${counted(length, 'step')}` : counted(position, 'step');
  return `This replays ${steps}, from the start each time.`;
}

/** Runs a comparison or a sweep over its file or the steps so far, and shows the result. */
export function showStudy(store: Store, study: Study, line: ScriptLine, isStop: boolean): void {
  const { setup, openFile } = store.workspace;
  const { track, position } = store.timeline;
  const open = (name: string) => openFile(name, line.folder);
  runJob(store, {
    label: line.text,
    async start(watcher) {
      const steps = () => track.linesUpTo(position).flatMap((each) => (each.refusal ? [] : [each.line]));
      const workload =
        study.file === null
          ? linesWorkload(setup, steps(), openFile)
          : await fileWorkload(setup, open(study.file), open);
      return runStudy(study, workload, watcher);
    },
    done(result) {
      store.dispatch({
        type: 'covered',
        overlay: {
          title: line.text,
          lines: [
            ...(isStop || study.file !== null ? [] : [scope(store.timeline)]),
            ...studyLines(result, Math.max(SMALLEST.width, store.view.size.width) - 4),
            ...(result.note ? [result.note] : []),
          ],
          at: 0,
          isStop,
        },
      });
    },
  });
}
