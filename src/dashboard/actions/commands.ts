// From an entered line to what it does.

import { quoted, Refusal } from '../../core/refusal';
import { counted, listed } from '../../explain/format';
import { commandText } from '../../language/c-statement';
import type { DashboardVerb } from '../../language/command';
import { type Asking, abandon, answer, begin, type Settled } from '../../language/dialogue';
import { isCommand } from '../../language/parse';
import { twinOf } from '../../timeline/moment';
import { checkBeside } from '../../timeline/variants/twin';
import { THEME_NAMES, type ThemeName } from '../drawing/themes';
import type { Store } from '../state/store';
import { perform, showLines } from './arrive';
import { askPanes } from './choosing-panes';
import { attempt, whenIdle } from './jobs';
import { loadFile, openDemo, showPicker, watchScript } from './opening';
import { startQuiz } from './quiz';
import { exportScreen, save } from './saving';
import { goTo, redo, stepForward, stepNamed, undo } from './stepping';
import { showStudy } from './studies';
import { askWhatIf } from './whatif';

export function themeNamed(word: string): ThemeName {
  const theme = THEME_NAMES.find((name) => name === word.toLowerCase());
  if (theme) return theme;
  throw new Refusal(`${quoted(word)} is no theme; use ${listed(THEME_NAMES, 'or')}.`);
}

const VERBS: Record<DashboardVerb, (store: Store, argument: string) => void> = {
  load: loadFile,
  save,
  export: exportScreen,
  demo: (store, name) => (name === '' ? showPicker(store) : openDemo(store, name)),
  undo(store) {
    const { timeline } = store;
    undo(store);
    if (store.timeline !== timeline) watchScript(store);
  },
  redo,
  panes: askPanes,
  quiz: (store, argument) => startQuiz(store, argument, runCommand),
  goto: (store, word) => goTo(store, stepNamed(store, word)),
  theme: (store, word) => store.dispatch({ type: 'themed', theme: themeNamed(word) }),
};

function obey(store: Store, { text, action }: Settled): void {
  if (action instanceof Refusal) throw action;
  const { machine, moment } = store.scene;
  const line = 'file' in action ? { text, folder: store.host.folder } : { text };
  if (action.kind === 'change' || action.kind === 'trace' || action.kind === 'program') {
    if (store.pending.quiz) throw new Refusal('The machine is the quiz’s until its last question; answer, or skip.');
    const replaced = store.timeline.stepsTypedAhead;
    const says = `That replaced ${counted(replaced, 'later step')}; undo brings them back.`;
    perform(store, { edit: 'type', line }, () => replaced > 0 && store.notify(says, 'warn'));
  } else if (action.kind === 'compare' || action.kind === 'sweep') showStudy(store, action, line, false);
  else if (action.kind === 'whatif') askWhatIf(store, action);
  else if (action.kind === 'show') showLines(store, text, action.lines);
  else if (action.kind === 'dashboard') VERBS[action.verb](store, action.argument);
  else if (action.kind === 'exit') store.terminal.quit();
  else if (action.kind === 'expect') {
    checkBeside(action, machine, twinOf(moment));
    store.notify(`That holds: ${text}`);
  }
}

function ask(store: Store, asking: Asking): void {
  const { prompt, fallback, usage } = asking.question;
  function reply(text: string): void {
    if (!isCommand(text)) {
      proceed(store, answer(asking, text));
      return;
    }
    attempt(store, () => obey(store, abandon(asking)));
    runCommand(store, text);
  }
  const hint = fallback === undefined ? usage : `Enter takes ${fallback}`;
  const [, name, choices] = /^(.*?)(?: \((.*)\))?$/.exec(prompt) ?? [];
  const question = {
    prompt: `${name}${fallback === undefined ? '' : ` [${fallback}]`}?`,
    hint: `${choices ?? hint} · Esc cancels`,
    reply,
  };
  store.set({ question });
}

function proceed(store: Store, state: Asking | Settled): void {
  if ('question' in state) ask(store, state);
  else obey(store, state);
}

export const runCommand = (store: Store, text: string) => proceed(store, begin(text));

function runLine(store: Store, typed: string, stepsIfBlank: boolean): void {
  const { question } = store.pending;
  const text = typed.includes('\n') ? typed : commandText(typed.replace(/^\s*>\s/, ''));
  if (text === '' && (typed.trim() !== '' || !question)) {
    if (typed.trim() === '' && stepsIfBlank) stepForward(store, false);
    return;
  }
  store.dispatch({ type: 'noticed', notice: null });
  store.set({ question: null });
  if (question) question.reply(text);
  else runCommand(store, text);
}

/** Runs the queued lines in order, each after the job of the one before. A later line hides no refusal. */
async function drain(store: Store): Promise<void> {
  const refusals: string[] = [];
  for (let index = 0; index < store.queued.length; index++) {
    if (store.pending.job) await whenIdle(store);
    const typed = store.queued[index];
    if (typed === undefined) break;
    const before = store.view.notice;
    attempt(store, () => runLine(store, typed, false));
    if (store.pending.job) await whenIdle(store);
    const { notice } = store.view;
    if (notice !== before && notice?.tone === 'bad')
      refusals.push(`${typed.includes('\n') ? 'the program' : quoted(typed.trim())}: ${notice.text}`);
  }
  store.queued = [];
  if (refusals.length > 0)
    store.notify(
      `${refusals.length > 1 ? `${refusals.length} lines were refused. First, ` : 'Refused '}${refusals[0]}`,
      'bad',
    );
}

/** Pasted lines, or lines typed ahead of a job. A blank one does not step. */
export function enterLines(store: Store, lines: readonly string[]): void {
  const isDraining = store.queued.length > 0;
  for (const line of lines) {
    if (!line.includes('\n')) store.history.add(line.trim());
    store.queued.push(line);
  }
  if (!isDraining) void drain(store);
}

/** Enter on the command line. */
export function submit(store: Store): void {
  const { text } = store.view.input;
  if (text !== '') store.dispatch({ type: 'placed', text: '', cursor: 0 });
  if (text !== '' && (store.pending.job || store.queued.length > 0)) {
    enterLines(store, [text]);
    return;
  }
  store.history.add(text.trim());
  runLine(store, text, true);
}
