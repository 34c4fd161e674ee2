import { closeSync, existsSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { type OpenFile, type Source, Unreadable } from '../input/source';
import { errorCode, flushOutput, isTerminal, printRaw } from './output';

const CHUNK_BYTES = 64 * 1024;
export const STDIN = '-';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder; check the name',
  EISDIR: 'this is a folder; name a file in it',
  ENOTDIR: 'part of the path is a file, not a folder; check the name',
  EACCES: 'permission is denied; check its owner and mode',
  EPERM: 'permission is denied; check its owner and mode',
  EROFS: 'the disk is read-only; choose another place',
  ENOSPC: 'the disk is full; make room, or choose another place',
  EDQUOT: 'the disk quota is used up; make room, or choose another place',
  ENAMETOOLONG: 'the name is too long',
  ERR_INVALID_ARG_VALUE: 'that is no file name',
};

export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ''] ?? `the system reports ${errorCode(error) ?? 'an error'}`;
}

export function fullPath(name: string, folder?: string): string {
  const path = /^~($|[/\\])/.test(name) ? join(homedir(), name.slice(1)) : name;
  return folder !== undefined && existsSync(resolve(folder, path)) ? resolve(folder, path) : resolve(path);
}

/** The folder that a half-typed path has reached, and the separator to go on with. */
export function splitPath(prefix: string, platform: NodeJS.Platform): { folder: string; separator: string } {
  const folder = (platform === 'win32' ? /^.*[/\\]|^[a-z]:/i : /^.*\//).exec(prefix)?.[0] ?? '';
  return { folder, separator: platform === 'win32' && !folder.endsWith('/') ? '\\' : '/' };
}

function attempt<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new Unreadable(`${name}: ${causeOf(error)}.`);
  }
}

async function* fileChunks(name: string, path: string): AsyncIterable<Uint8Array> {
  const descriptor = attempt(name, () => openSync(path, 'r'));
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const read = () => attempt(name, () => readSync(descriptor, buffer));
  try {
    for (let length = read(); length > 0; length = read()) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

function statsOf(name: string, path: string): Stats {
  return attempt(name, () => statSync(path));
}

export const openFile: OpenFile = (name, folder) => {
  const path = fullPath(name, folder);
  const stats = statsOf(name, path);
  return { name, size: stats.isFile() ? stats.size : null, chunks: () => fileChunks(name, path) };
};

/** Opens files as a script in this file names them. */
export function openBeside(file: string): OpenFile {
  return (name) => openFile(name, file === STDIN ? undefined : dirname(fullPath(file)));
}

/** Where someone types into a run, as on a terminal too dumb for the dashboard. */
function prompt(): void {
  if (!isTerminal(0) || !isTerminal(1)) return;
  printRaw('> ');
  flushOutput();
}

async function* stdinChunks(): AsyncIterable<Uint8Array> {
  try {
    prompt();
    for await (const chunk of process.stdin) {
      yield chunk;
      prompt();
    }
  } catch (error) {
    throw new Unreadable(`stdin: ${causeOf(error)}.`);
  }
}

/** The file named on the command line, where `-` is standard input. */
export function openArgument(name: string): Source {
  return name === STDIN
    ? { name: 'stdin', size: null, interactive: isTerminal(0), chunks: stdinChunks }
    : openFile(name);
}
