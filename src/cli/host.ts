// The file system, as the dashboard asks for it.

import {
  accessSync,
  constants,
  existsSync,
  readdirSync,
  realpathSync,
  statSync,
  unwatchFile,
  watchFile,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, relative } from 'node:path';
import { writeFileSync as writeAtomically } from 'atomically';
import { Refusal } from '../core/refusal';
import type { Host } from '../dashboard/hosts/host';
import { formatOfFile, slide } from '../dashboard/slides/slide';
import { plainText } from '../explain/plain-text';
import { openText } from '../input/text';
import { type Reading, readScript, type Script } from '../timeline/script';
import { demoPath, demos } from './demos';
import { causeOf, fullPath, openFile, splitPath } from './files';
import { memoryShortage } from './memory';

/** Polling sees an editor's rename-over, which a watch on the old file would miss. */
const WATCH_EVERY_MS = 250;

function stampOf(path: string): string | undefined {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${size} ${mtimeMs}`;
  } catch {
    return undefined;
  }
}

async function scriptAt(file: string, reading?: Reading): Promise<Script> {
  const path = fullPath(file);
  const source = openFile(file);
  return {
    stamp: stampOf(path),
    ...(await readScript(await openText(source), dirname(path), reading)),
    path: source.size === null ? undefined : path,
  };
}

function write(file: string, text: string): void {
  try {
    const path = fullPath(file);
    const stats = statSync(path, { throwIfNoEntry: false });
    accessSync(stats ? path : dirname(path), constants.W_OK);
    // Renaming over a device would replace the device.
    if (stats && !stats.isFile()) writeFileSync(path, text);
    else writeAtomically(stats ? realpathSync(path) : path, text, { timeout: 0 });
  } catch (error) {
    throw new Refusal(`${file} was not written: ${causeOf(error)}.`);
  }
}

function filesStartingWith(prefix: string): string[] {
  const { folder, separator } = splitPath(prefix, process.platform);
  try {
    const entries = readdirSync(fullPath(folder), { withFileTypes: true });
    const wanted = entries.filter(({ name }) => !name.startsWith('.') || prefix.startsWith('.', folder.length));
    return wanted
      .filter(({ name }) => plainText(name) === name)
      .map((entry) => folder + entry.name + (entry.isDirectory() ? separator : ''));
  } catch {
    return [];
  }
}

function isSameFile(one: string, other: string): boolean {
  try {
    const [first, second] = [one, other].map((file) => statSync(fullPath(file), { bigint: true }));
    return first.ino === second.ino && first.dev === second.dev;
  } catch {
    return false;
  }
}

export function createHost(): Host {
  return {
    folder: process.cwd(),
    openFile,
    readScript: scriptAt,
    demos,
    async readDemo(name) {
      const path = demoPath(name);
      return { ...(await scriptAt(path)), name: basename(path, '.mem') };
    },
    nameFrom: (script, file, folder) =>
      isAbsolute(file) ? file : relative(dirname(fullPath(script)), fullPath(file, folder)),
    exists: (file) => existsSync(fullPath(file)) && statSync(fullPath(file)).isFile(),
    isSameFile,
    stampOf,
    memoryShortage,
    write,
    picture: (snapshot, file) => slide(snapshot, formatOfFile(file)),
    filesStartingWith,
    watch(file, onChange, folder) {
      const path = fullPath(file, folder);
      const listener = () => void (existsSync(path) && onChange());
      watchFile(path, { interval: WATCH_EVERY_MS, persistent: false }, listener);
      return () => unwatchFile(path, listener);
    },
  };
}
