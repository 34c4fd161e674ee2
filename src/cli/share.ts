// `memsim share`: the dashboard and a lesson as one HTML file.

import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Cargo, Lesson } from '../dashboard/hosts/page/cargo';
import { filesOf } from '../dashboard/hosts/page/carrying';
import { pageDocument } from '../dashboard/hosts/page/document';
import { DEMO_FOLDER, demoPath as demoInPage, isDemoPath, packed } from '../dashboard/hosts/page/files';
import { createPageHost, readLesson } from '../dashboard/hosts/page/host';
import { SMALLEST } from '../dashboard/layout/sizes';
import { counted, listed } from '../explain/format';
import { Unreadable } from '../input/source';
import { demoPath, demos, findDemo } from './demos';
import { causeOf, fullPath, openFile, STDIN } from './files';
import { htmlFileFor, warnOfSlips, writeHtml } from './html-output';
import { createStore, type LookOptions } from './launch';
import { optionsFor, WrongCall } from './machine-options';

interface ShareOptions extends LookOptions {
  readonly output?: string;
}

/** A page is one string, to Node and to a browser. */
const MOST_MEGABYTES = 200;
const WORTH_PACKING = 64 * 1024;

const sizeOf = (path: string) => {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : null;
};

const built = (name: string) => readFileSync(new URL(name, import.meta.url));

/** Every reader takes gzip, and a trace shrinks to a fraction. */
function shrunk(bytes: Buffer): Buffer {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return bytes.length < WORTH_PACKING || isGzip ? bytes : gzipSync(bytes);
}

function lessonNamed(name: string): Lesson {
  if (name === STDIN) throw new WrongCall('share takes a file or a demo, not standard input; save the lesson first.');
  const demo = sizeOf(fullPath(name)) === null && findDemo(name);
  if (demo) return { kind: 'demo', name: demo };
  if (openFile(name).size === null) throw new Unreadable(`${name}: this is no file; name a lesson, or a demo.`);
  return { kind: 'file', name: basename(name) };
}

/** Reads the files that the page will look for. Its paths start at the lesson's folder, and give no more of it away. */
function diskReader(lessonFolder: string) {
  const demoFolder = dirname(demoPath('tour'));
  let total = 0;
  return (path: string) => {
    const file = isDemoPath(path) ? join(demoFolder, path.slice(DEMO_FOLDER.length)) : fullPath(path, lessonFolder);
    let size: number | null;
    try {
      size = sizeOf(file);
      total += size ?? 0;
      if (total <= MOST_MEGABYTES * 1e6) return size === null ? undefined : shrunk(readFileSync(file));
    } catch (error) {
      throw new Unreadable(`${path}: ${causeOf(error)}.`);
    }
    throw new Unreadable(`${path}: a page holds ${MOST_MEGABYTES} MB of files at most; gzip the trace, or shorten it.`);
  };
}

export async function shareCommand(name: string | undefined, options: ShareOptions): Promise<void> {
  const file = htmlFileFor(options.output, name ?? 'memsim');
  const lesson = name === undefined ? null : lessonNamed(name);
  const { setup, view } = createStore(optionsFor(name, { theme: 'dark', ...options }), SMALLEST);
  const look = { theme: view.theme, ascii: view.ascii };
  const lessons = [...(lesson?.kind === 'file' ? [lesson.name] : []), ...demos().map((demo) => demoInPage(demo.name))];
  const files = await filesOf(lessons, diskReader(dirname(fullPath(name ?? 'memsim'))));
  const contents = { lesson, setup, demos: demos(), files: packed(files) };
  const edition = createHash('sha256').update(JSON.stringify(contents)).digest('hex').slice(0, 16);
  const cargo: Cargo = { ...contents, look, edition };

  const script =
    lesson &&
    (await readLesson(
      createPageHost(files, cargo.demos, () => {}),
      lesson,
    ));
  if (script) warnOfSlips(script);
  const program = { packed: built('page.js.gz').toString('base64'), licences: built('NOTICES.txt').toString() };
  const own = [...files.keys()].filter((path) => !isDemoPath(path));
  const named = lesson?.kind === 'demo' ? [lesson.name] : [];
  const others = counted(cargo.demos.length - named.length, named.length > 0 ? 'other demo' : 'demo');
  const holding = listed([...own, ...named, others], 'and');
  writeHtml(file, pageDocument(script?.title ?? script?.name ?? 'memsim', cargo, program), holding);
}
