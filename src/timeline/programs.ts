// A line that names a C file is given the file's text, so that a replay, the journal and `save` need no file.

import { Refusal } from '../core/refusal';
import type { OpenFile } from '../input/source';
import { readProgram } from '../language/c-statement';
import type { ProgramFile } from '../language/command';
import { besideOf } from './file-steps';
import type { Script, ScriptLine } from './script';
import { type Task, waitFor } from './task';
import { actionOf } from './track';

export function* withProgramRead(line: ScriptLine, program: ProgramFile, openFile: OpenFile) {
  const { text, files } = yield* waitFor(() => readProgram(program, besideOf(openFile, line.folder)));
  const { folder, ...rest } = line;
  return { line: { ...rest, text }, files: files.map((file) => ({ file, folder })) };
}

/** It waits only if the script names a C file. A file that cannot be read makes its line a refused one. */
export function* withProgramsRead(script: Script, openFile: OpenFile): Task<Script> {
  if (!script.namesPrograms) return script;
  const lines = [...script.lines];
  const watched: Array<{ file: string; folder: string | undefined }> = [];
  for (const [index, line] of lines.entries()) {
    const action = line.file === undefined ? null : actionOf(line);
    if (action instanceof Refusal || action?.kind !== 'program') continue;
    try {
      const read = yield* withProgramRead(line, action, openFile);
      lines[index] = read.line;
      watched.push(...read.files);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      lines[index] = { ...line, problem: error.message };
      watched.push({ file: action.file, folder: line.folder });
    }
  }
  return { ...script, lines, watched, namesPrograms: undefined };
}
