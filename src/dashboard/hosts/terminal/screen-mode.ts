// Taking the terminal over, and giving it back however the program ends.

import { constants } from 'node:os';

/** The alternate screen, no cursor, no wrapping at the last column, and marked pastes. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE = '\x1b[?2026l\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT'] as const;

export interface Ending {
  /** Set when a signal ended it. */
  readonly status?: number;
  readonly error?: unknown;
}

/** Quitting, signals and errors all go through `end`, which restores the terminal before it tells `onEnd`. */
export function takeOver(onEnd: (ending: Ending) => void, onReturn: () => void) {
  const { stdin, stdout } = process;
  let hasEnded = false;
  function enter(): void {
    stdin.setRawMode(true);
    stdout.write(ENTER);
  }
  function leave(): void {
    try {
      stdout.write(LEAVE);
      stdin.setRawMode(false);
    } catch {
      // The terminal has gone, so there is nothing to restore.
    }
  }
  function end(ending: Ending = {}): void {
    if (hasEnded) return;
    hasEnded = true;
    leave();
    onEnd(ending);
  }
  const stopSelf = () => stop(process.pid);
  /** The signal stops this process inside `kill`, which returns after `fg`. */
  function stop(target: number): void {
    leave();
    process.off('SIGTSTP', stopSelf);
    process.kill(target, 'SIGTSTP');
    process.on('SIGTSTP', stopSelf);
    enter();
    // A stopped process is not told of a new size.
    process.kill(process.pid, 'SIGWINCH');
    onReturn();
  }
  const canStop = process.platform !== 'win32';
  if (canStop) process.on('SIGTSTP', stopSelf);
  for (const signal of SIGNALS) process.on(signal, () => end({ status: 128 + constants.signals[signal] }));
  process.on('uncaughtException', (error) => end({ error }));
  process.on('unhandledRejection', (error) => end({ error }));
  process.on('exit', () => end());
  const hangUp = () => end({ status: 128 + constants.signals.SIGHUP });
  stdin.on('end', hangUp).on('error', hangUp);
  stdout.on('error', hangUp);
  enter();
  return {
    end,
    send: (text: string) => void (hasEnded || stdout.write(text)),
    // As the terminal would, Ctrl-Z stops the whole job, so that `npm start` gives the shell back too.
    suspend: canStop ? () => stop(0) : undefined,
  };
}
