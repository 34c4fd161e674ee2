import { submit } from '../actions/commands';
import { browseHistory, completeWord, deleteWord, edit, moveByWord, withoutLastWord } from '../actions/editing';
import { startInspecting } from '../actions/inspecting';
import { search } from '../actions/jumping';
import type { Store } from '../state/store';
import { type Binding, bindingsWhen, way } from './binding';
import { firstCharacter } from './editor';

const typing = bindingsWhen('typing');
const editing =
  (change: Parameters<typeof edit>[1]): Binding['run'] =>
  (store) =>
    edit(store, change);

/** Two slashes start a comment. */
function enter(store: Store): void {
  const [, words] = /^\s*\/(?!\/)(.*)/.exec(store.view.input.text) ?? [];
  if (words === undefined || store.pending.question) {
    submit(store);
    return;
  }
  store.history.add(`/${words}`);
  edit(store, () => ['', '']);
  search(store, words);
}

export const TYPING_KEYS: readonly Binding[] = [
  typing('enter', 'Enter', 'run the line; if it is empty, answer a question or step; /WORDS finds a step', enter),
  typing('escape', 'Esc', 'inspect the panes', startInspecting, ['Esc inspect', 1]),
  typing('tab', 'Tab', 'complete a command, option, block or file', completeWord, ['Tab complete', 5]),
  typing('up down', '↑ ↓', 'earlier and later lines', (store, index) => browseHistory(store, way(index))),
  typing('left right', '← →', 'move the cursor'),
  typing(
    'alt-left alt-right ctrl-left ctrl-right alt-b alt-f',
    'Alt-← Alt-→',
    'move by a word; also with Ctrl, or Alt-B and Alt-F',
    (store, index) => moveByWord(store, way(index)),
  ),
  typing(
    'home ctrl-a',
    'Home, Ctrl-A',
    'to the start of the line',
    editing((before, after) => ['', before + after]),
  ),
  typing(
    'end ctrl-e',
    'End, Ctrl-E',
    'to its end',
    editing((before, after) => [before + after, '']),
  ),
  typing('backspace', 'Backspace', 'delete before the cursor'),
  typing(
    'delete',
    'Delete',
    'delete at the cursor',
    editing((before, after) => [before, after.slice(firstCharacter(after).length)]),
  ),
  typing('alt-backspace alt-d', 'Alt-Bksp, Alt-D', 'delete a word before, or after, the cursor', (store, index) =>
    deleteWord(store, way(index)),
  ),
  typing(
    'ctrl-w',
    'Ctrl-W',
    'delete back to a blank',
    editing((before, after) => [withoutLastWord(before), after]),
  ),
  typing(
    'ctrl-u',
    'Ctrl-U',
    'delete all before the cursor',
    editing((_, after) => ['', after]),
  ),
  typing(
    'ctrl-k',
    'Ctrl-K',
    'delete all after it',
    editing((before) => [before, '']),
  ),
];
