import type { Store } from '../../state/store';
import { mount } from '../mount';
import { readKeys } from './keys';
import { type Ending, takeOver } from './screen-mode';

/** Runs the dashboard on the real terminal until the user quits, a signal comes or an error is thrown. */
export function runInTerminal(store: Store): Promise<Ending> {
  return new Promise((resolve) => {
    const { end, send, suspend } = takeOver(resolve, () => store.terminal.redraw());
    const { press, redraw } = mount(store, {
      send,
      // A terminal that does not know its size reports 0.
      size: () => ({ width: process.stdout.columns || 80, height: process.stdout.rows || 24 }),
      quit: () => end(),
      suspend,
      onError: (error) => end({ error }),
    });
    process.stdout.on('resize', redraw);
    // After the first frame is painted, since readline is slow to load. Keys wait in the terminal till then.
    setImmediate(() => readKeys(process.stdin, (key) => void press(key)));
  });
}
