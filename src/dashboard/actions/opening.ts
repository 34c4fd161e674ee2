// Opening scripts and demos, and following a script's file as it is edited.

import type { Script } from '../../timeline/script';
import type { Setup } from '../../timeline/setup';
import type { Watcher } from '../../traces/run';
import { courseLines } from '../hosts/course';
import type { Store } from '../state/store';
import { arrive } from './arrive';
import { refuseIfBusy, runJob, runWatched, whenIdle } from './jobs';

const SET_ASIDE = 'What you typed is set aside; undo at step 0 brings it back.';

export function open(store: Store, script: Script | null, setup: Setup, then?: () => void): void {
  const hadWork = store.timeline.hasTypedSteps;
  const opening = store.workspace.perform({ edit: 'open', setup, script });
  runWatched(store, `opening ${script?.name}`, opening, () => {
    store.set({ quiz: null, question: null });
    store.dispatch({ type: 'zoomed', pane: null });
    store.scriptZoom = undefined;
    arrive(store);
    watchScript(store);
    const warnings = [hadWork && SET_ASIDE, store.timeline.overriddenFlags].filter(Boolean);
    if (warnings.length > 0) store.notify(warnings.join(' '), 'warn');
    then?.();
  });
}

export function loadFile(store: Store, file: string): void {
  refuseIfBusy(store);
  runJob(store, {
    label: `load ${file}`,
    start: (watcher) => store.host.readScript(file, { setup: store.setup, watcher }),
    done: (script) => open(store, script, store.setup),
  });
}

/** A demo starts from the default machine, whatever the flags said, so that its captions are true. */
export function openDemo(store: Store, name: string): void {
  refuseIfBusy(store);
  runJob(store, {
    label: `demo ${name}`,
    start: () => store.host.readDemo(name),
    done: (script) => open(store, script, []),
  });
}

export function showPicker(store: Store): void {
  const { lines, commands } = courseLines(store.host.demos());
  const at = Math.max(1, commands.indexOf(`demo ${store.timeline.script?.name}`));
  store.dispatch({ type: 'covered', overlay: { title: 'Demos', lines, commands, at } });
}

/** Opens the script's new text at a step, and keeps the twin that was typed. */
export function reopen(store: Store, script: Script, step: number, then: () => void): void {
  const { workspace, timeline } = store;
  const { name } = timeline.script ?? script;
  const twin = timeline.typedTwin?.label;
  const opening = workspace.perform({ edit: 'open', setup: workspace.setup, script: { ...script, name }, step, twin });
  runWatched(store, `opening ${name}`, opening, () => {
    arrive(store);
    then();
  });
}

const fileOf = ({ file }: { file: string }) => file;

/** An editor may empty the file before it writes it, which must not lose the place. */
interface Place {
  readonly wanted: number;
  readonly reached: number;
}

/** Reloads the open script at the same step whenever its file, or a C file that it names, changes. */
export function watchScript(store: Store, before?: Place): void {
  store.stopWatching();
  store.stopWatching = () => {};
  const { path, name, options, watched = [] } = store.timeline.script ?? {};
  if (path === undefined || name === undefined) return;
  let place = before;

  function replace(script: Script): void {
    const { position, detourStart, hasTypedSteps } = store.timeline;
    const wanted = place?.reached === position ? place.wanted : (detourStart ?? position);
    reopen(store, script, wanted, () => {
      place = { wanted, reached: store.timeline.position };
      const named = store.timeline.script?.watched ?? [];
      if (`${named.map(fileOf)}` !== `${watched.map(fileOf)}`) watchScript(store, place);
      store.notify(`Reloaded ${name}, which changed.${hasTypedSteps ? ` ${SET_ASIDE}` : ''}`);
    });
  }

  const reload = async () => {
    await whenIdle(store);
    if (store.timeline.script?.path !== path) return;
    const { setup } = store.workspace;
    const start = (watcher: Watcher) => store.host.readScript(path, { setup, watcher, options });
    runJob(store, { label: `load ${name}`, start, done: replace });
  };
  const stops = [{ file: path, folder: undefined }, ...watched].map(({ file, folder }) =>
    store.host.watch(file, reload, folder),
  );
  store.stopWatching = () => {
    for (const stop of stops) stop();
  };
}
