// Finds the files that a lesson needs, by reading it just as the page will.

import { Refusal } from '../../../core/refusal';
import { BadLine } from '../../../input/source';
import { openText } from '../../../input/text';
import { withProgramsRead } from '../../../timeline/programs';
import { runTask } from '../../../timeline/task';
import { actionOf } from '../../../timeline/track';
import { isTrace } from '../../../traces/formats';
import { opener, pathOf } from './files';
import { scriptAt } from './host';

/** `read` gives a file by its path in the page, or undefined if there is none. */
export async function filesOf(lessons: readonly string[], read: (path: string) => Uint8Array | undefined) {
  const files = new Map<string, Uint8Array>();
  const openFile = opener((path) => {
    const bytes = files.get(path) ?? read(path);
    if (bytes) files.set(path, bytes);
    return bytes;
  }, 'there is no such file; check the name');

  async function carry(path: string): Promise<void> {
    const script = await runTask(withProgramsRead(await scriptAt(openFile, path), openFile));
    for (const line of script.lines) {
      if (line.problem) throw new BadLine(path, line.line ?? 0, line.problem);
      const action = line.folder === undefined ? null : actionOf(line);
      if (!action || !('file' in action) || action.file === null) continue;
      const named = pathOf(action.file, line.folder);
      if (files.has(named)) continue;
      try {
        const source = openFile(action.file, line.folder);
        // What `compare` or `sweep` replays may be a script that names files of its own.
        if (action.kind !== 'trace' && !isTrace((await openText(source)).head))
          await carry(files.has(named) ? named : action.file);
      } catch (error) {
        throw error instanceof Refusal ? new BadLine(path, line.line ?? 0, error.message) : error;
      }
    }
  }

  for (const lesson of lessons) await carry(lesson);
  return files;
}
