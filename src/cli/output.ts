// Standard output and error. Writes are synchronous, so a slow reader holds the run back instead of
// filling memory, and Node's stream classes need not load.

import { fstatSync, statSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { plainText } from '../explain/plain-text';

export const EXIT = { ok: 0, refused: 1, wrongCall: 2, fault: 70 } as const;

const [STDOUT, STDERR] = [1, 2];
const FLUSH_AT = 32 * 1024;

let pending = '';

/** Spares a pipe, a file and /dev/null the loading of Node's terminal module. A Windows console may not answer. */
function mayBeTerminal(descriptor: number): boolean {
  if (process.platform === 'win32') return true;
  const stats = fstatSync(descriptor);
  return stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
}

export const isTerminal = (descriptor: number) => mayBeTerminal(descriptor) && isatty(descriptor);

/** The dashboard needs both keys and a screen, and one that can move its cursor. */
export const hasTerminal = () => isTerminal(0) && isTerminal(STDOUT) && process.env.TERM !== 'dumb';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

const terminals = new Map<number, NodeJS.WriteStream | null>();

/** A Windows console reads raw bytes in its own code page (nodejs/node#24550). Node's stream gives it characters. */
function terminalAt(descriptor: number): NodeJS.WriteStream | null {
  if (!terminals.has(descriptor)) {
    const stream = isTerminal(descriptor) ? process[descriptor === STDOUT ? 'stdout' : 'stderr'] : null;
    // A terminal that has gone can be told nothing.
    terminals.set(descriptor, stream?.on('error', () => {}) ?? null);
  }
  return terminals.get(descriptor) ?? null;
}

function writeAll(descriptor: number, text: string): void {
  const terminal = terminalAt(descriptor);
  if (terminal) terminal.write(text);
  else writeBytes(descriptor, text);
}

function writeBytes(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (descriptor === STDERR) return;
      else if (code === 'EPIPE' || code === 'ECONNRESET') process.exit();
      else {
        writeAll(STDERR, `memsim: the output cannot be written (${code === 'ENOSPC' ? 'the disk is full' : code}).\n`);
        process.exit(EXIT.wrongCall);
      }
    }
  }
}

export function flushOutput(): void {
  const text = pending;
  pending = '';
  if (text !== '') writeAll(STDOUT, text);
}

/** For text that the program has made safe itself. */
export function printRaw(text: string): void {
  pending += text;
  if (pending.length > FLUSH_AT) flushOutput();
}

export function print(lines: Iterable<string>): void {
  for (const line of lines) printRaw(`${plainText(line)}\n`);
}

export function printError(line: string): void {
  flushOutput();
  writeAll(STDERR, `${plainText(line)}\n`);
}
