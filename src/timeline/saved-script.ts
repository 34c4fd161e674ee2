import type { ScriptLine } from './script';
import { actionOf } from './track';
import type { Workspace } from './workspace';

const comment = (mark: string, text: string | undefined) => (text ? [`${mark} ${text}`] : []);

/** The name by which the saved script will find a file that a line named from this folder. */
type Rename = (file: string, folder: string | undefined) => string;

function withFileRenamed(line: ScriptLine, rename: Rename): string {
  const action = line.folder === undefined ? null : actionOf(line);
  const file = action && 'file' in action ? action.file : null;
  const name = file && rename(file, line.folder);
  if (!file || name === file) return line.text;
  const written = file.replace(/[^\w\s]/g, '\\$&').replaceAll(' ', '\\s+');
  return line.text.replace(new RegExp(`(?<=\\s)["“']?${written}["”']?(?=\\s|$)`), () => `"${name}"`);
}

/** The steps up to the current one, as a script that leads to the same state. */
export function savedScript({ setup, timeline }: Workspace, rename: Rename): string {
  const { script, track, position } = timeline;
  const head = [...comment('#', script?.title ?? 'Saved from memsim'), ...comment('#', script?.introduction), ''];
  const body = track.linesUpTo(position).flatMap(({ line, refusal }) => {
    if (refusal) return [`# Refused: ${line.text}`, ''];
    const [text, notes] = [withFileRenamed(line, rename), line.notes ?? {}];
    const before = [...comment('#zoom', notes.zoom), ...comment('#', notes.caption), ...comment('#?', notes.question)];
    return [...(before.length > 0 ? ['', ...before] : []), text, ...comment('#=', notes.answer)];
  });
  return `${[...head, ...setup, ...body].join('\n').replace(/\n{3,}/g, '\n\n')}\n`;
}
