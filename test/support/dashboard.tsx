import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { render } from 'ink-testing-library';
import { onTestFinished } from 'vitest';
import { createStore } from '../../src/cli/launch';
import { whenIdle } from '../../src/dashboard/actions/jobs';
import { App } from '../../src/dashboard/app';
import { unstyled } from '../../src/dashboard/drawing/patterns';
import { readKeys } from '../../src/dashboard/hosts/terminal/keys';
import { Keyboard } from '../../src/dashboard/input/keyboard';

/** The dashboard under ink-testing-library, whose screen is 100 columns wide. Keys go in as a terminal sends them. */
export function dashboard({ width = 80, height = 24, ...options } = {}) {
  const store = createStore(options, { width, height });
  const ink = render(<App store={store} />);
  onTestFinished(() => {
    ink.unmount();
    store.stopWatching();
  });
  const keyboard = new Keyboard(store, ink.stdin.write);
  const input = new PassThrough();
  readKeys(input, (key) => keyboard.press(key));
  const screen = () => unstyled(ink.lastFrame());

  async function settled() {
    await nextTurn();
    // A key that nothing is bound to marks the end of the queue.
    await keyboard.press({ name: 'f12' });
    do {
      await whenIdle(store);
      await nextTurn();
    } while (store.pending.job || store.queued.length > 0);
    return screen();
  }

  async function press(...chunks) {
    for (const chunk of chunks) {
      if (chunk === '\x1b') keyboard.press({ name: 'escape' });
      else input.write(chunk);
      await settled();
    }
    return screen();
  }

  return {
    store,
    keyboard,
    ink,
    screen,
    settled,
    press,
    type: (...lines) => press(...lines.map((line) => `${line}\r`)),
  };
}

/** The rows of the pane with this title, cut out of the screen. */
export function pane(screen, title) {
  const rows = screen.split('\n');
  const top = rows.findIndex((row) => new RegExp(`[╭├] (\\d )?${title} `).test(row));
  const left = rows[top].search(new RegExp(`[╭├] (\\d )?${title} `));
  const right = left + rows[top].slice(left).search(/[╮┤]/);
  const bottom = rows.findIndex((row, index) => index > top && /[╰├]/.test(row[left]));
  return rows
    .slice(top, bottom + 1)
    .map((row) => row.slice(left, right + 1))
    .join('\n');
}
