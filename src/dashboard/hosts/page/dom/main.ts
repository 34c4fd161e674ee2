// Where a shared page starts: it ties the browser's elements and events to a `Visit`.

import xtermStyles from '@xterm/xterm/css/xterm.css';
import { coloursOf } from '../../../slides/cells';
import { CARGO_ID, type Cargo } from '../cargo';
import type { Shelf } from '../keeping';
import { type Browser, Visit } from '../visit';
import pageStyles from './page.css';
import { Screen } from './screen';

const byId = <Kind extends HTMLElement>(id: string) => document.getElementById(id) as Kind;

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The tab's own copy comes first, so that two tabs do not trade work. The other outlives the tab. */
function shelfAt(key: string): Shelf {
  return {
    read: () => sessionStorage.getItem(key) ?? localStorage.getItem(key),
    write(text) {
      sessionStorage.setItem(key, text);
      localStorage.setItem(key, text);
    },
    clear() {
      sessionStorage.removeItem(key);
      localStorage.removeItem(key);
    },
  };
}

function showAddress(hash: string): void {
  try {
    history.replaceState(null, '', location.href.replace(/#.*|$/, hash && `#${hash}`));
  } catch {
    // A sandboxed frame may not change its address, and Safari not very often.
  }
}

function browserWith(screen: Screen): Browser {
  return {
    size: () => screen.size,
    send: (text) => screen.write(text),
    download,
    shelf: shelfAt(`memsim ${location.pathname}`),
    showAddress,
    onError: showFault,
    showPalette(palette) {
      const colours = coloursOf(palette);
      for (const [name, value] of Object.entries(colours))
        document.documentElement.style.setProperty(`--${name}`, value);
      screen.paintIn(colours.background, colours.text);
    },
  };
}

function takeFiles(visit: Visit): void {
  async function open(files: FileList | null | undefined): Promise<void> {
    const read = async (file: File) => ({ name: file.name, bytes: await file.arrayBuffer().catch(() => null) });
    visit.openFiles(await Promise.all(Array.from(files ?? [], read)));
  }
  const picked = byId<HTMLInputElement>('picked');
  byId('open').onclick = () => picked.click();
  picked.onchange = () => {
    void open(picked.files);
    // So that the same file, edited, can be picked again.
    picked.value = '';
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') void open(event.dataTransfer?.files);
    });
  }
}

function takeControls(visit: Visit, screen: Screen): void {
  for (const button of Array.from(document.querySelectorAll<HTMLElement>('[data-key]'))) {
    button.onclick = () => visit.dashboard.press({ name: button.dataset.key ?? '' });
    // The keyboard stays with the terminal.
    button.onmousedown = (event) => event.preventDefault();
  }
  const demos = byId<HTMLSelectElement>('demos');
  demos.onchange = () => {
    visit.openDemo(demos.value);
    demos.value = '';
    screen.focus();
  };
  byId('restart').onclick = () => {
    if (!visit.work.isEmpty && !confirm('Forget what you have typed, and start over?')) return;
    visit.work.forget();
    showAddress('');
    location.reload();
  };
  addEventListener('click', ({ target }) => target === demos || screen.focus());
  addEventListener('hashchange', () => void visit.follow(location.hash));
}

function showFault(error: unknown): void {
  const cause = error instanceof Error ? error.message : String(error);
  byId('trouble').textContent = `An internal error stopped memsim; please report it: ${cause}. Reload to go on.`;
  byId('trouble').hidden = false;
}

async function start(): Promise<void> {
  document.head.append(Object.assign(document.createElement('style'), { textContent: xtermStyles + pageStyles }));
  for (const id of ['trouble', 'touch-keys', 'controls']) byId(id).hidden = id === 'trouble';
  const screen = new Screen(byId('screen'));
  const visit = new Visit(JSON.parse(byId(CARGO_ID).textContent ?? '') as Cargo, browserWith(screen));
  screen.onKey((key) => visit.dashboard.press(key));
  screen.onResize(visit.dashboard.redraw);
  // A phone may end a hidden page without another word.
  for (const type of ['pagehide', 'visibilitychange']) addEventListener(type, () => visit.keepNow());
  takeControls(visit, screen);
  takeFiles(visit);
  screen.focus();
  await visit.begin(location.hash);
}

addEventListener('error', ({ error }) => error && showFault(error));
addEventListener('unhandledrejection', ({ reason }) => showFault(reason));
void start();
