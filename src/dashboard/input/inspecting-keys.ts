import { backOut, choose, focusNext, moveCursor, pickPane, toggleZoom } from '../actions/inspecting';
import { askForSearch, jumpBack, jumpTo, jumpToCause } from '../actions/jumping';
import { goTo, nextPhase, previousPhase, stepBack, stepForward } from '../actions/stepping';
import { THEME_NAMES } from '../drawing/themes';
import type { Store } from '../state/store';
import { type Binding, bindingsWhen, toShell, way } from './binding';

const LANDMARKS = ['caption', 'miss', 'fault', 'eviction', 'difference'] as const;

const inspecting = bindingsWhen('inspecting');

function nextTheme(store: Store): void {
  const theme = THEME_NAMES[(THEME_NAMES.indexOf(store.view.theme) + 1) % THEME_NAMES.length];
  store.dispatch({ type: 'themed', theme });
  store.notify(`Theme: ${theme}`);
}

const arrow = (store: Store, index: number) =>
  moveCursor(store, index % 4 < 2 ? { down: way(index), right: 0 } : { down: 0, right: way(index) });

export const INSPECTING_KEYS: readonly Binding[] = [
  inspecting(
    'shift-tab tab',
    'Tab, Shift-Tab',
    'next and previous pane',
    (store, index) => focusNext(store, way(index)),
    ['Tab pane', 1],
  ),
  inspecting('1 2 3 4 5 6 7 8 9', '1 to 9', 'pick a pane; a tab comes back, and goes again', (store, index) =>
    pickPane(store, index + 1),
  ),
  inspecting(
    'up down left right k j h l',
    'arrows, h j k l',
    'move the cursor; what is linked to it lights up',
    arrow,
    ['arrows move', 5],
  ),
  inspecting('z', 'z', 'zoom the pane in or out', toggleZoom, ['z zoom', 1]),
  inspecting('enter', 'Enter', 'zoom; in the list of steps, go to one', choose),
  inspecting('space n', 'Space, n', 'next step', (store) => stepForward(store)),
  inspecting('p', 'p', 'previous step', stepBack),
  inspecting(
    ', .',
    '. ,',
    'next and previous phase of a step',
    (store, index) => (index === 0 ? previousPhase : nextPhase)(store),
    ['. phase', 3],
  ),
  inspecting('g G', 'g G', 'first and last step', (store, index) => goTo(store, index === 0 ? 0 : Infinity)),
  ...LANDMARKS.map((what) => {
    const [next, previous] = [what[0], what[0].toUpperCase()];
    const does = `next and previous ${what === 'difference' ? 'difference from the twin' : what}`;
    return inspecting(`${previous} ${next}`, `${next} ${previous}`, does, (store, index) =>
      jumpTo(store, what, way(index)),
    );
  }),
  inspecting('w', 'w', 'why: go to the step that evicted what was missed', jumpToCause),
  inspecting('/', '/', 'find words in the steps and the log, the past first', askForSearch, ['/ find', 2]),
  inspecting('r', 'r', 'return to the step that a jump back left', jumpBack),
  inspecting(
    'a',
    'a',
    'autoplay on or off',
    (store) => store.dispatch({ type: 'autoplay', on: !store.view.autoplay }),
    ['a play', 7],
  ),
  inspecting('- + _ =', '+ -', 'autoplay faster and slower', (store, index) =>
    store.dispatch({ type: 'paced', by: way(index) }),
  ),
  inspecting('t', 't', 'next theme', nextTheme, ['t theme', 8]),
  inspecting('escape', 'Esc', 'back out: stop autoplay, zoom out, type', backOut),
  inspecting(': i', ': i', 'type a command', (store) => store.dispatch({ type: 'mode', mode: 'typing' }), [
    'i type',
    0,
  ]),
  toShell(inspecting('q', 'q', 'quit', (store) => store.terminal.quit(), ['q quit', 6])),
];
