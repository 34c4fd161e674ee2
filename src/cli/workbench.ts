// The dashboard with its journal: `memsim`, `memsim FILE`, `memsim demo` and `--resume` in a terminal.

import { arrive } from '../dashboard/actions/arrive';
import { showPicker, watchScript } from '../dashboard/actions/opening';
import { replay } from '../dashboard/actions/resuming';
import type { Store } from '../dashboard/state/store';
import { counted } from '../explain/format';
import { Journal } from './journal';
import { createStore, type LookOptions, launch } from './launch';
import { print } from './output';

export type Start =
  { readonly file: string } | { readonly demo: string } | { readonly runsBack: number } | 'empty' | 'picker';

/** How this copy was started, since `npm start` puts no memsim on the path. */
const RESUME = `${process.env.npm_lifecycle_event === 'start' ? 'npm start --' : 'memsim'} --resume`;

function resumed({ timeline: { script, position, length } }: Store): string {
  return script ? `Resumed ${script.name} at step ${position}.` : `Resumed your work of ${counted(length, 'step')}.`;
}

export async function openWorkbench(start: Start, options: LookOptions): Promise<void> {
  // Other copies tell by this name that the journal is in use.
  process.title = 'memsim';
  const store = createStore(options);
  const { workspace, host, setup } = store;
  const journal = new Journal();
  const runsBack = typeof start === 'object' && 'runsBack' in start ? start.runsBack : 0;
  const { edits, older } = runsBack > 0 ? journal.claim(runsBack) : { edits: null, older: 0 };
  const problem = edits && (await replay(store, edits));
  workspace.onEdit = (edit) => {
    const warning = journal.add(edit);
    // After the step itself is shown, which clears notices.
    if (warning) setImmediate(() => store.notify(warning, 'warn'));
  };
  if (!edits) {
    const script =
      typeof start === 'string' || 'runsBack' in start
        ? null
        : await ('file' in start ? host.readScript(start.file) : host.readDemo(start.demo));
    workspace.apply({ edit: 'open', setup, script });
  }
  arrive(store);
  watchScript(store);
  if (start === 'picker') showPicker(store);
  if (problem) store.notify(problem, 'bad');
  else if (edits)
    store.notify(`${resumed(store)}${older > 0 ? ` ${RESUME} ${runsBack + 1} opens the run before.` : ''}`);
  else if (runsBack > 0)
    store.notify(`There is no ${runsBack > 1 ? 'work so far back' : 'earlier work'} to resume.`, 'warn');
  await launch(store, () =>
    print(journal.holdsWork && store.timeline.hasTypedSteps ? [`${RESUME} brings this work back.`] : []),
  );
}
