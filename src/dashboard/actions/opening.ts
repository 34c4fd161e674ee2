// Opening scripts and demos, and following a script's file as it is edited.

import { aligned } from '../../explain/format';
import type { Script } from '../../timeline/script';
import type { Setup } from '../../timeline/setup';
import type { Store } from '../state/store';
import { arrive, perform } from './arrive';
import { refuseIfBusy, runJob, whenIdle } from './jobs';

const SET_ASIDE = 'What you typed is set aside; undo at step 0 brings it back.';

export function open(store: Store, script: Script, setup: Setup): void {
  const hadWork = store.timeline.hasTypedSteps;
  store.set({ quiz: null, question: null });
  store.dispatch({ type: 'zoomed', pane: null });
  store.scriptZoom = undefined;
  perform(store, { edit: 'open', setup, script });
  watchScript(store);
  if (hadWork) store.notify(SET_ASIDE, 'warn');
}

export function loadFile(store: Store, file: string): void {
  refuseIfBusy(store);
  runJob(store, {
    label: `load ${file}`,
    start: () => store.host.readScript(file),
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
  const demos = store.host.demos();
  const lines = aligned(
    demos.map(({ name, title }) => [name, title]),
    2,
  );
  const commands = demos.map(({ name }) => `demo ${name}`);
  const at = Math.max(
    0,
    demos.findIndex(({ name }) => name === store.timeline.script?.name),
  );
  store.dispatch({ type: 'covered', overlay: { title: 'Demos', lines, commands, at } });
}

/** Reloads the open script at the same step whenever its file changes. */
export function watchScript(store: Store): void {
  store.stopWatching();
  store.stopWatching = () => {};
  const { path, name } = store.timeline.script ?? {};
  if (path === undefined || name === undefined) return;
  // An editor may empty the file before it writes it, which must not lose the place.
  let short: { wanted: number; reached: number } | null = null;

  function replace(script: Script): void {
    const { position, detourStart, hasTypedSteps } = store.timeline;
    const wanted = short?.reached === position ? short.wanted : (detourStart ?? position);
    store.workspace.apply({
      edit: 'open',
      setup: store.workspace.setup,
      script: { ...script, name: name ?? script.name },
    });
    arrive(store);
    perform(store, { edit: 'goto', step: wanted }, () => {
      short = { wanted, reached: store.timeline.position };
      store.notify(`Reloaded ${name}, which changed.${hasTypedSteps ? ` ${SET_ASIDE}` : ''}`);
    });
  }

  store.stopWatching = store.host.watch(path, async () => {
    await whenIdle(store);
    if (store.timeline.script?.path !== path) return;
    runJob(store, { label: `load ${name}`, start: () => store.host.readScript(path), done: replace });
  });
}
