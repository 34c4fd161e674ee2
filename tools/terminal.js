// The built program in a real pseudo-terminal, for the tests and the benchmark.

import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { root } from './install.js';

export const MEMSIM = `${root}dist/memsim.js`;

/** CI names other versions of Node here. */
export const NODE = process.env.MEMSIM_NODE ?? process.execPath;

export const KEYS = {
  pageDown: '\x1b[6~',
  pageUp: '\x1b[5~',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  delete: '\x1b[3~',
  escape: '\x1b',
  f1: '\x1bOP',
  ctrlC: '\x03',
};

export function spawnInTerminal(args, { columns = 80, rows = 24, env = {}, cwd, name = 'xterm-256color' } = {}) {
  const options = { name, cols: columns, rows, cwd, env: { ...process.env, NO_COLOR: '', ...env } };
  return pty.spawn(NODE, args, options);
}

export class Terminal {
  output = '';
  #waiting = new Set();

  constructor(args, options = {}) {
    this.child = options.child ?? spawnInTerminal([...(options.nodeFlags ?? []), MEMSIM, ...args], options);
    this.emulator = new xterm.Terminal({ cols: this.child.cols, rows: this.child.rows, allowProposedApi: true });
    this.child.onData((data) => {
      this.output += data;
      this.emulator.write(data, () => {
        for (const check of this.#waiting) check();
      });
    });
    this.exited = new Promise((resolve) => {
      this.child.onExit((exit) => {
        this.hasExited = true;
        this.emulator.write('', () => resolve(exit));
      });
    });
  }

  get screen() {
    const { active } = this.emulator.buffer;
    const row = (_, index) => active.getLine(active.baseY + index).translateToString(true);
    return Array.from({ length: this.emulator.rows }, row).join('\n');
  }

  send(keys) {
    this.child.write(keys);
  }

  resize(columns, rows) {
    this.emulator.resize(columns, rows);
    this.child.resize(columns, rows);
  }

  /** Settles with the screen once a whole frame shows the text or pattern. The limit only ends a hang. */
  waitFor(wanted, limitMs = 60_000) {
    const matches = (screen) => (typeof wanted === 'string' ? screen.includes(wanted) : wanted.test(screen));
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`Never saw ${wanted} on:\n${this.screen}`)), limitMs);
      const check = () => {
        if (this.emulator.modes.synchronizedOutputMode || !matches(this.screen)) return;
        this.#waiting.delete(check);
        clearTimeout(timer);
        resolve(this.screen);
      };
      this.#waiting.add(check);
      check();
    });
  }

  async press(keys, wanted) {
    this.send(keys);
    return this.waitFor(wanted);
  }

  async close(signal = 'SIGKILL') {
    if (!this.hasExited) process.kill(this.child.pid, signal);
    return this.exited;
  }
}
