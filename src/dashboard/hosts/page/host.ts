// The page's files, as the dashboard asks for them.

import type { OpenFile } from '../../../input/source';
import { openText } from '../../../input/text';
import { type Reading, readScript, type Script } from '../../../timeline/script';
import { formatOfFile, slide } from '../../slides/slide';
import { demoNamed } from '../demo-names';
import type { Demo, Host } from '../host';
import type { Lesson } from './cargo';
import { baseName, demoPath, folderOf, isDemoPath, opener, pathOf } from './files';

const MISSING = 'this page has no such file; drop it on the page, or pick it with Open';

export async function scriptAt(openFile: OpenFile, file: string, reading?: Reading): Promise<Script> {
  const path = pathOf(file);
  return { ...(await readScript(await openText(openFile(file)), folderOf(path), reading)), path };
}

export function createPageHost(
  files: ReadonlyMap<string, Uint8Array>,
  demos: readonly Demo[],
  write: Host['write'],
): Host {
  // A dropped file comes without its folder.
  const openFile = opener((path) => files.get(path) ?? files.get(baseName(path)), MISSING);
  const names = demos.map(({ name }) => name);
  return {
    folder: '',
    openFile,
    readScript: (file, reading) => scriptAt(openFile, file, reading),
    demos: () => demos,
    async readDemo(word) {
      const name = demoNamed(names, word);
      return { ...(await scriptAt(openFile, demoPath(name))), name };
    },
    nameFrom: (_script, file, folder) => (isDemoPath(pathOf(file, folder)) ? baseName(file) : pathOf(file, folder)),
    // The browser finds a free name for a download, so nothing is overwritten.
    exists: () => false,
    write,
    picture: (snapshot, file) => slide(snapshot, formatOfFile(file)),
    filesStartingWith: () => [...files.keys()].filter((path) => !isDemoPath(path)),
    watch: () => () => {},
  };
}

export const readLesson = (host: Host, { kind, name }: Lesson, reading?: Reading) =>
  kind === 'demo' ? host.readDemo(name) : host.readScript(name, reading);

/** The lesson that a script of this host was read from. A quiz's has none. */
export function lessonOf(script: Script | null): Lesson | null {
  if (script?.path === undefined) return null;
  return isDemoPath(script.path) ? { kind: 'demo', name: script.name } : { kind: 'file', name: script.path };
}
