// Every key, once. Dispatch, the hint line, the help overlay and the manual all read this table.

import { submit } from '../actions/commands';
import {
  browseHistory,
  completeWord,
  edit,
  firstCharacter,
  lastCharacter,
  withoutLast,
  withoutLastWord,
} from '../actions/editing';
import {
  backOut,
  choose,
  focusNext,
  focusPane,
  moveCursor,
  pick,
  scrollOverlay,
  startInspecting,
  toggleZoom,
} from '../actions/inspecting';
import { goTo, nextPhase, previousPhase, stepBack, stepForward } from '../actions/stepping';
import { THEME_NAMES } from '../drawing/themes';
import { panesOf } from '../panes/table';
import type { Snapshot } from '../state/snapshot';
import type { Store } from '../state/store';
import type { Binding, Context } from './binding';
import { keyHelp } from './key-help';

function bind(
  when: Context,
  keys: string,
  label: string,
  does: string,
  run: Binding['run'],
  hint?: Binding['hint'],
): Binding {
  return { when, keys: keys.split(' '), label, does, run, hint };
}

/** For a pair of keys: the first goes back, the second forward. */
const way = (index: number) => (index % 2 === 0 ? -1 : 1);

const close = (store: Store) => store.dispatch({ type: 'covered', overlay: null });

function showHelp(store: Store): void {
  const overlay = store.view.overlay?.title === 'Keys' ? null : { title: 'Keys', lines: keyHelp(BINDINGS), at: 0 };
  store.dispatch({ type: 'covered', overlay });
}

const interrupt = (store: Store) => (store.pending.job ? store.pending.job.cancel() : store.terminal.quit());

function cancelQuestion(store: Store): void {
  store.set({ question: null });
  store.notify('Cancelled; nothing has changed.', 'warn');
}

function nextTheme(store: Store): void {
  const theme = THEME_NAMES[(THEME_NAMES.indexOf(store.view.theme) + 1) % THEME_NAMES.length];
  store.dispatch({ type: 'themed', theme });
  store.notify(`Theme: ${theme}`);
}

function moveInLine(store: Store, index: number): void {
  edit(store, (before, after) =>
    index === 0
      ? [withoutLast(before), lastCharacter(before) + after]
      : [before + firstCharacter(after), after.slice(firstCharacter(after).length)],
  );
}

const arrow = (store: Store, index: number) =>
  moveCursor(store, index % 4 < 2 ? { down: way(index), right: 0 } : { down: 0, right: way(index) });

export const BINDINGS: readonly Binding[] = [
  bind('always', 'pagedown', 'PageDown', 'next step (a clicker sends this)', (store) => stepForward(store), [
    'PgDn next',
    1,
  ]),
  bind('always', 'pageup', 'PageUp', 'previous step', stepBack, ['PgUp back', 3]),
  bind('always', 'f1', 'F1', 'this help', showHelp, ['F1 help', 0]),
  bind('always', 'ctrl-l', 'Ctrl-L', 'draw the screen again', (store) => store.terminal.redraw()),
  bind('always', 'ctrl-z', 'Ctrl-Z', 'go to the shell; fg comes back', (store) => store.terminal.suspend?.()),
  bind('always', 'ctrl-c', 'Ctrl-C', 'cancel running work, or else quit', interrupt, ['Ctrl-C quit', 4]),

  bind('typing', 'enter', 'Enter', 'run the line; if it is empty, answer a question or step', submit),
  bind('typing', 'escape', 'Esc', 'inspect the panes', startInspecting, ['Esc inspect', 1]),
  bind('typing', 'tab', 'Tab', 'complete a command, option, block or file', completeWord, ['Tab complete', 5]),
  bind('typing', 'up down', '↑ ↓', 'earlier and later lines', (store, index) => browseHistory(store, way(index))),
  bind('typing', 'left right', '← →', 'move the cursor', moveInLine),
  bind('typing', 'home ctrl-a', 'Home, Ctrl-A', 'to the start of the line', (store) =>
    edit(store, (before, after) => ['', before + after]),
  ),
  bind('typing', 'end ctrl-e', 'End, Ctrl-E', 'to its end', (store) =>
    edit(store, (before, after) => [before + after, '']),
  ),
  bind('typing', 'backspace', 'Backspace', 'delete before the cursor', (store) =>
    edit(store, (before, after) => [withoutLast(before), after]),
  ),
  bind('typing', 'delete', 'Delete', 'delete at the cursor', (store) =>
    edit(store, (before, after) => [before, after.slice(firstCharacter(after).length)]),
  ),
  bind('typing', 'ctrl-w', 'Ctrl-W', 'delete the word before the cursor', (store) =>
    edit(store, (before, after) => [withoutLastWord(before), after]),
  ),
  bind('typing', 'ctrl-u', 'Ctrl-U', 'delete all before the cursor', (store) => edit(store, (_, after) => ['', after])),

  bind(
    'inspecting',
    'shift-tab tab',
    'Tab, Shift-Tab',
    'next and previous pane',
    (store, index) => focusNext(store, way(index)),
    ['Tab pane', 1],
  ),
  bind('inspecting', '1 2 3 4 5 6 7', '1 to 7', 'pick a pane by its number', (store, index) =>
    focusPane(store, panesOf(store.scene.machine)[index]),
  ),
  bind(
    'inspecting',
    'up down left right k j h l',
    'arrows, h j k l',
    'move the cursor; what is linked to it lights up',
    arrow,
    ['arrows move', 3],
  ),
  bind('inspecting', 'z', 'z', 'zoom the pane in or out', toggleZoom, ['z zoom', 1]),
  bind('inspecting', 'enter', 'Enter', 'zoom; in the list of steps, go to one', choose),
  bind('inspecting', 'space n', 'Space, n', 'next step', (store) => stepForward(store)),
  bind('inspecting', 'p', 'p', 'previous step', stepBack),
  bind(
    'inspecting',
    ', .',
    '. ,',
    'next and previous phase of a step',
    (store, index) => (index === 0 ? previousPhase : nextPhase)(store),
    ['. phase', 2],
  ),
  bind('inspecting', 'g G', 'g G', 'first and last step', (store, index) => goTo(store, index === 0 ? 0 : Infinity)),
  bind(
    'inspecting',
    'a',
    'a',
    'autoplay on or off',
    (store) => store.dispatch({ type: 'autoplay', on: !store.view.autoplay }),
    ['a play', 6],
  ),
  bind('inspecting', '- + _ =', '+ -', 'autoplay faster and slower', (store, index) =>
    store.dispatch({ type: 'paced', by: way(index) }),
  ),
  bind('inspecting', 't', 't', 'next theme', nextTheme, ['t theme', 7]),
  bind('inspecting', '?', '?', 'this help', showHelp),
  bind('inspecting', 'escape', 'Esc', 'back out: stop autoplay, zoom out, type', backOut),
  bind('inspecting', ': i', ': i', 'type a command', (store) => store.dispatch({ type: 'mode', mode: 'typing' }), [
    'i type',
    0,
  ]),
  bind('inspecting', 'q', 'q', 'quit', (store) => store.terminal.quit(), ['q quit', 4]),

  bind('overlay', 'up down', '↑ ↓', 'scroll', (store, index) => scrollOverlay(store, way(index)), ['↑ ↓ scroll', 0]),
  bind('overlay', 'left right', '← →', 'scroll by a page', (store, index) => scrollOverlay(store, 0, way(index)), [
    '← → page',
    3,
  ]),
  bind('overlay', 'escape', 'Esc', 'close it, as stepping and typing do', close, ['Esc close', 0]),
  bind('picker', 'enter', 'Enter', 'open the demo', pick, ['Enter open', 0]),
  bind('question', 'escape', 'Esc', 'cancel the command', cancelQuestion),
];

/** The contexts in force, the one with the first say first. */
export function contextsOf({ view, question, quiz }: Snapshot): Context[] {
  const { overlay, mode } = view;
  return [
    ...(overlay?.commands && view.input.text === '' ? (['picker'] as const) : []),
    ...(overlay ? (['overlay'] as const) : []),
    ...(question && !quiz && mode === 'typing' ? (['question'] as const) : []),
    mode,
    'always',
  ];
}

export function bindingFor(snapshot: Snapshot, key: string): Binding | undefined {
  return contextsOf(snapshot).flatMap((when) =>
    BINDINGS.filter((binding) => binding.when === when && binding.keys.includes(key)),
  )[0];
}
