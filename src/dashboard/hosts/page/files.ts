// The page's files: those that it carries, and those that were dropped on it or saved from it.

import { type OpenFile, Unreadable } from '../../../input/source';
import type { PackedFiles } from './cargo';

const CHUNK_BYTES = 64 * 1024;

/** No lesson can name this folder by chance. */
export const DEMO_FOLDER = '(demos)/';

export const demoPath = (name: string) => `${DEMO_FOLDER}${name}.mem`;
export const isDemoPath = (path: string) => path.startsWith(DEMO_FOLDER);

export const baseName = (path: string) => path.replace(/^.*[/\\]/, '');
export const folderOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** One spelling for each file, from the lesson's own folder. */
export function pathOf(name: string, folder = ''): string {
  const isAbsolute = /^([/\\]|~[/\\]|[a-z]:)/i.test(name);
  const parts: string[] = [];
  for (const part of (isAbsolute || folder === '' ? name : `${folder}/${name}`).split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export function packed(files: Iterable<readonly [string, Uint8Array]>): PackedFiles {
  return Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString('base64')]));
}

export function unpacked(files: PackedFiles): Map<string, Uint8Array> {
  return new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text, 'base64')]));
}

/** Opens the files that `bytesAt` has. */
export function opener(bytesAt: (path: string) => Uint8Array | undefined, missing: string): OpenFile {
  return (name, folder) => {
    const bytes = bytesAt(pathOf(name, folder)) ?? bytesAt(pathOf(name));
    if (!bytes) throw new Unreadable(`${name}: ${missing}.`);
    async function* chunks(whole: Uint8Array) {
      for (let at = 0; at < whole.length; at += CHUNK_BYTES) yield whole.subarray(at, at + CHUNK_BYTES);
    }
    return { name, size: bytes.length, chunks: () => chunks(bytes) };
  };
}
