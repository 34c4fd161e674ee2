import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { MEMSIM, NODE } from '../../tools/terminal.js';

/** A folder with these files, which goes when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'memsim-test-'));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built program with pipes for its streams. */
export function memsim(args, { input = '', cwd = undefined, nodeFlags = [], env = {} } = {}) {
  const options = { input, cwd, encoding: 'utf8', maxBuffer: 2 ** 28, env: { ...process.env, ...env } };
  const { status, stdout, stderr } = spawnSync(NODE, [...nodeFlags, MEMSIM, ...args], options);
  return { status, stdout, stderr };
}

/** Bytes as a file that is read in chunks of these sizes, over and over. */
export function sourceOf(contents, chunkSizes = [65536], name = 'file') {
  const bytes = Buffer.from(contents);
  async function* chunks() {
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      const end = at + chunkSizes[turn % chunkSizes.length];
      yield bytes.subarray(at, end);
      at = end;
    }
  }
  return { name, size: bytes.length, chunks };
}
