import { Refusal } from '../../core/refusal';
import { counted } from '../../explain/format';
import { linesOf, openText } from '../../input/text';
import { isTranscript, ScriptReader } from '../../language/script';
import { savedScript, typedLines } from '../../timeline/saved-script';
import { waitFor } from '../../timeline/task';
import type { Store } from '../state/store';
import { runWatched } from './jobs';

/** Formats that a slide might be wanted in, and that plain text under their name would only pass for. */
const NOT_WRITTEN =
  /\.(a?png|jpe?g|gif|bmp|webp|avif|hei[cf]|tiff?|ico|emf|wmf|svgz|pdf|e?ps|x?html?|rtf|docx?|pptx?|xlsx?|od[tpsg]|key|mp4|webm|mov|zip|gz)$/i;

function write(store: Store, file: string, text: string, done: string): void {
  function go(): void {
    store.host.write(file, text);
    store.notify(done);
  }
  if (!store.host.exists(file)) {
    go();
    return;
  }
  store.notify(`${file} exists already.`, 'warn');
  const reply = (answer: string) => (/^y(es)?$/i.test(answer) ? go() : store.notify(`Kept ${file} as it was.`, 'warn'));
  store.set({
    question: { prompt: 'Overwrite it? (y/n)', hint: 'y overwrites · anything else keeps the file', reply },
  });
}

const renamer =
  ({ host }: Store, file: string) =>
  (named: string, folder: string | undefined) =>
    host.nameFrom(file, named, folder);

/** The file's own lines, with more before its `exit` or at its end. */
async function withLinesAdded({ host }: Store, file: string, added: readonly string[]): Promise<string> {
  const text = await openText(host.openFile(file));
  if (isTranscript(text.head)) throw new Refusal(`${file} is a pasted transcript; save under another name.`);
  const reader = new ScriptReader(file, false, () => {});
  const [before, after]: string[][] = [[], []];
  for await (const run of text.runs) {
    for (const line of linesOf(run)) {
      reader.read(line);
      (reader.ended ? after : before).push(line);
    }
  }
  return `${[...before, '', ...added, ...after].join('\n')}\n`;
}

/** The open lesson keeps every line and comment: it only gains what was typed after its end. */
function saveOverLesson(store: Store, file: string): void {
  const { timeline } = store;
  const from = timeline.script?.from;
  if (from) throw new Refusal(`${file} is the open ${from}, and save writes a script; give another name.`);
  if (timeline.detourStart !== null)
    throw new Refusal(`${file} is the open lesson, and this detour would cut it short; save under another name.`);
  const added = typedLines(timeline, renamer(store, file));
  if (added.length === 0) {
    store.notify(`${file} is the open lesson, and holds all its steps already.`);
    return;
  }
  const reading = waitFor(() => withLinesAdded(store, file, added));
  runWatched(store, `save ${file}`, reading, (text) =>
    write(store, file, text, `Added ${counted(added.length, 'typed line')} to ${file}; the lesson is whole.`),
  );
}

function isOpenLesson({ timeline: { script }, host }: Store, file: string): boolean {
  return script?.path !== undefined && Boolean(host.isSameFile?.(file, script.path));
}

export function save(store: Store, file: string): void {
  if (isOpenLesson(store, file)) saveOverLesson(store, file);
  else saveSteps(store, file);
}

function saveSteps(store: Store, file: string): void {
  const { timeline } = store;
  const { position, length, moment } = timeline;
  const isInProgram = moment.step?.change?.steps === null && moment.step.index + 1 < moment.step.count;
  const rest = isInProgram
    ? ' The program is in it whole.'
    : position < length
      ? ` The ${length - position} after this one are not in it; goto last first to keep them.`
      : '';
  runWatched(store, `save ${file}`, savedScript(timeline, renamer(store, file)), (text) =>
    write(store, file, text, `Saved ${counted(position, 'step')} to ${file}.${rest}`),
  );
}

export function exportScreen(store: Store, file: string): void {
  const [ending] = NOT_WRITTEN.exec(file) ?? [];
  if (ending) {
    const way = /htm/i.test(ending) ? ', or memsim share for a page' : '';
    throw new Refusal(`export cannot write ${ending}; use .svg for a picture, .ansi or .txt for text${way}.`);
  }
  if (isOpenLesson(store, file)) throw new Refusal(`${file} is the open lesson; export the screen under another name.`);
  store.dispatch({ type: 'noticed', notice: null });
  write(store, file, store.host.picture(store.getSnapshot(), file), `Wrote the screen to ${file}.`);
}
