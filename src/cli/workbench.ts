// The dashboard with its journal: `memsim`, `memsim FILE`, `memsim demo` and `--resume` in a terminal.

import { Refusal } from '../core/refusal';
import { arrive } from '../dashboard/actions/arrive';
import { open, showPicker, watchScript } from '../dashboard/actions/opening';
import { greet, replay } from '../dashboard/actions/resuming';
import { THEME_NAMES } from '../dashboard/drawing/themes';
import type { Store } from '../dashboard/state/store';
import type { ReadOptions } from '../traces/reader';
import type { Watcher } from '../traces/run';
import { type Entry, Journal, type Kept } from './journal';
import { createStore, type LookOptions, launch } from './launch';
import { memoryShortage } from './memory';
import { print } from './output';
import { withProgress } from './progress';

export type Start =
  { readonly file: string } | { readonly demo: string } | { readonly runsBack: number } | 'empty' | 'picker';

const LOOKS_BETWEEN_CHECKS = 16;

/** How this copy was started, since `npm start` puts no memsim on the path. */
const RESUME = `${process.env.npm_lifecycle_event === 'start' ? 'npm start --' : 'memsim'} --resume`;

/** For work before the screen is taken. */
function watched<Result>(work: (watcher: Watcher) => Promise<Result>): Promise<Result> {
  let looks = 0;
  return withProgress((bar) =>
    work((progress) => {
      const shortage = ++looks % LOOKS_BETWEEN_CHECKS === 0 && memoryShortage();
      if (shortage) throw new Refusal(shortage);
      return bar?.(progress);
    }),
  );
}

/** From now on, each edit and each chosen theme goes into the journal. */
function keepJournal(store: Store, journal: Journal, options: LookOptions): void {
  function add(entry: Entry): void {
    const warning = journal.add(entry);
    // After the step itself is shown, which clears notices.
    if (warning) setImmediate(() => store.notify(warning, 'warn'));
  }
  let { theme } = store.view;
  if (options.theme !== undefined) add({ theme });
  store.workspace.onEdit = add;
  store.subscribe(() => {
    if (store.view.theme === theme) return;
    ({ theme } = store.view);
    add({ theme });
  });
}

async function resume(store: Store, { edits, theme }: Kept, options: LookOptions): Promise<string | null> {
  const known = THEME_NAMES.find((name) => name === theme);
  if (known && options.theme === undefined) store.dispatch({ type: 'themed', theme: known });
  const problem = await watched((watcher) => replay(store, edits, watcher));
  arrive(store);
  watchScript(store);
  return problem;
}

function scriptOf({ host, setup }: Store, start: Start, { format, radix, instructions }: ReadOptions) {
  if (typeof start === 'string' || 'runsBack' in start) return null;
  if ('demo' in start) return host.readDemo(start.demo);
  return watched((watcher) =>
    host.readScript(start.file, { setup, watcher, options: { format, radix, instructions } }),
  );
}

export async function openWorkbench(start: Start, options: LookOptions & ReadOptions): Promise<void> {
  // Other copies tell by this name that the journal is in use.
  process.title = 'memsim';
  const store = createStore(options);
  const journal = new Journal();
  const runsBack = typeof start === 'object' && 'runsBack' in start ? start.runsBack : 0;
  const kept = runsBack > 0 ? journal.claim(runsBack) : null;
  const problem = kept && (await resume(store, kept, options));
  keepJournal(store, journal, options);
  if (problem) store.notify(problem, 'bad');
  else if (kept) await greet(store, kept.older > 0 ? ` ${RESUME} ${runsBack + 1} opens the run before.` : '');
  else {
    const script = await scriptOf(store, start, options);
    // What is typed after a cancelled opening must find its start in the journal.
    store.workspace.apply({ edit: 'open', setup: script ? store.workspace.setup : store.setup, script: null });
    if (script) open(store, script, store.setup);
    if (start === 'picker') showPicker(store);
    if (runsBack > 0)
      store.notify(`There is no ${runsBack > 1 ? 'work so far back' : 'earlier work'} to resume.`, 'warn');
  }
  await launch(store, () =>
    print(journal.holdsWork && store.timeline.hasTypedSteps ? [`${RESUME} brings this work back.`] : []),
  );
}
