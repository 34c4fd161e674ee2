import { render } from 'ink';
import { App } from '../../app';
import { Keyboard } from '../../input/keyboard';
import type { Store } from '../../state/store';
import { InkInput } from './ink-input';
import { readKeys } from './keys';
import { Painter } from './painter';
import { type Ending, takeOver } from './screen-mode';

/** Runs the dashboard on the real terminal until the user quits, a signal comes or an error is thrown. */
export function runInTerminal(store: Store): Promise<Ending> {
  return new Promise((resolve) => {
    const { end, send } = takeOver(resolve);
    const painter = new Painter(send, () => store.view);
    const input = new InkInput();
    const keyboard = new Keyboard(store, (sequence) => input.send(sequence));
    const resize = () => {
      // A terminal that does not know its size reports 0.
      store.dispatch({
        type: 'resized',
        size: { width: process.stdout.columns || 80, height: process.stdout.rows || 24 },
      });
      painter.redraw();
    };
    store.terminal = { quit: () => end(), redraw: resize };
    resize();
    process.stdout.on('resize', resize);
    readKeys(process.stdin, (key) => void keyboard.press(key));
    render(<App store={store} />, {
      stdout: painter as unknown as NodeJS.WriteStream,
      stdin: input as unknown as NodeJS.ReadStream,
      debug: true,
      patchConsole: false,
      exitOnCtrlC: false,
      isScreenReaderEnabled: false,
    })
      .waitUntilExit()
      .catch((error) => end({ error }));
  });
}
