// Every key, once. Dispatch, the hint line, the help overlay and the manual all read this table.

import { pick, scrollOverlay } from '../actions/inspecting';
import { stepBack, stepForward } from '../actions/stepping';
import { paneOf } from '../panes/table';
import type { Snapshot } from '../state/snapshot';
import type { Store } from '../state/store';
import { type Binding, bindingsWhen, type Context, offered, toShell, way } from './binding';
import { INSPECTING_KEYS } from './inspecting-keys';
import { keyHelp } from './key-help';
import { PROGRAM_KEYS } from './program-keys';
import { TYPING_KEYS } from './typing-keys';

const [always, idle, inspecting, overlay, list, picker, question] = (
  ['always', 'idle', 'inspecting', 'overlay', 'list', 'picker', 'question'] as const
).map(bindingsWhen);

/** What a clicker's blank-screen button types, once to blank and again to come back. */
const BLANKING = /^(\.*|b+)$/;

function click(store: Store, direction: number): void {
  const { text } = store.view.input;
  if (text !== '' && BLANKING.test(text)) store.dispatch({ type: 'placed', text: '', cursor: 0 });
  (direction < 0 ? stepBack : stepForward)(store);
}

const close = (store: Store) => store.dispatch({ type: 'covered', overlay: null });

function showHelp(store: Store): void {
  const keys =
    store.view.overlay?.title === 'Keys'
      ? null
      : { title: 'Keys', lines: keyHelp(offered(BINDINGS, store.view)), at: 0 };
  store.dispatch({ type: 'covered', overlay: keys });
}

const interrupt = (store: Store) => (store.pending.job ? store.pending.job.cancel() : store.terminal.quit());

function cancelQuestion(store: Store): void {
  store.set({ question: null });
  store.notify('Cancelled; nothing has changed.', 'warn');
}

export const BINDINGS: readonly Binding[] = [
  always('pagedown', 'PageDown', 'next step (a clicker sends this)', (store) => click(store, 1), ['PgDn next', 1]),
  always('pageup', 'PageUp', 'previous step', (store) => click(store, -1), ['PgUp back', 3]),
  always('f1', 'F1', 'this help', showHelp, ['F1 help', 0]),
  always('ctrl-l', 'Ctrl-L', 'draw the screen again', (store) => store.terminal.redraw()),
  toShell(always('ctrl-z', 'Ctrl-Z', 'go to the shell; fg comes back', (store) => store.terminal.suspend?.())),
  toShell(always('ctrl-c', 'Ctrl-C', 'cancel running work, or else quit', interrupt, ['Ctrl-C quit', 4])),
  idle('left right', '← →', 'previous and next step, as some clickers send', (store, index) =>
    click(store, way(index)),
  ),
  ...TYPING_KEYS,
  ...INSPECTING_KEYS,
  inspecting('?', '?', 'this help', showHelp),
  overlay('up down', '↑ ↓', 'scroll', (store, index) => scrollOverlay(store, way(index)), ['↑ ↓ scroll', 0]),
  list('up down', '↑ ↓', 'choose a line', (store, index) => scrollOverlay(store, way(index)), ['↑ ↓ choose', 0]),
  overlay(
    'left right',
    '← →',
    'scroll by a page, unless it is a step of the lesson',
    (store, index) => scrollOverlay(store, 0, way(index)),
    ['← → page', 3],
  ),
  overlay('escape', 'Esc', 'close it, as stepping and typing do', close, ['Esc close', 0]),
  picker('enter', 'Enter', 'open the demo, or the row as a twin', pick, ['Enter opens', 0]),
  question('escape', 'Esc', 'cancel the command', cancelQuestion),
];

/** The contexts in force, the one with the first say first. */
function contextsOf({ view, question: asking, quiz }: Snapshot): Context[] {
  const { overlay: front, mode, input } = view;
  const isIdle = mode === 'typing' && BLANKING.test(input.text);
  const when = (holds: unknown, context: Context) => (holds ? [context] : []);
  return [
    ...when(front?.commands?.[front.at] && input.text === '', 'picker'),
    ...when(front?.commands, 'list'),
    ...when(isIdle && (!front || front.isStop), 'idle'),
    ...when(front, 'overlay'),
    ...when(asking && !quiz && mode === 'typing', 'question'),
    mode,
    'always',
  ];
}

/** The bindings in force, the focused pane's own among them. Of two for one key, the earlier wins. */
export function bindingsOf(snapshot: Snapshot): Binding[] {
  const { focus, machine } = snapshot.scene;
  const own = [...((focus && paneOf(focus).keys) || []), ...(machine.program ? PROGRAM_KEYS : [])].map(
    ({ hint, ...key }): Binding => ({ ...key, when: 'inspecting', hint: hint ? [hint, 1] : undefined }),
  );
  return contextsOf(snapshot).flatMap((context) => [...own, ...BINDINGS].filter(({ when }) => when === context));
}

export const bindingFor = (snapshot: Snapshot, key: string) =>
  bindingsOf(snapshot).find(({ keys }) => keys.includes(key));
