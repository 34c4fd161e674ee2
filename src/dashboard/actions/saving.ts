import { counted } from '../../explain/format';
import { savedScript } from '../../timeline/saved-script';
import type { Store } from '../state/store';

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

export function save(store: Store, file: string): void {
  const { position, length } = store.timeline;
  const rest =
    position < length ? ` The ${length - position} after this one are not in it; goto last first to keep them.` : '';
  const script = savedScript(store.workspace, (named, folder) => store.host.nameFrom(file, named, folder));
  write(store, file, script, `Saved ${counted(position, 'step')} to ${file}.${rest}`);
}

export function exportScreen(store: Store, file: string): void {
  store.dispatch({ type: 'noticed', notice: null });
  write(store, file, store.host.picture(store.getSnapshot(), file), `Wrote the screen to ${file}.`);
}
