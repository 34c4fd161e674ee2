import type { ScriptLine } from './script';
import { stepsDone, type Task } from './task';
import type { Timeline } from './timeline';
import { actionOf } from './track';

const LINES_BETWEEN_PAUSES = 1024;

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

function withNotes(line: ScriptLine, rename: Rename): string[] {
  const { zoom, panes, fast, caption, question, answer } = line.notes ?? {};
  const before = [
    ...comment('#zoom', zoom),
    ...comment('#panes', panes?.join(' ')),
    ...comment('#', caption),
    ...comment('#?', question),
    ...(fast ? ['#fast'] : []),
  ];
  return [...(before.length > 0 ? ['', ...before] : []), withFileRenamed(line, rename), ...comment('#=', answer)];
}

function twinLine({ typedTwin, track }: Timeline): string[] {
  if (typedTwin === undefined || (typedTwin === null && track.twins.length === 0)) return [];
  return [`whatif ${typedTwin?.label ?? 'off'}`];
}

/** The steps up to the current one, as a script that leads to the same state. */
export function* savedScript(timeline: Timeline, rename: Rename): Task<string> {
  const { script, track, position, branch, moment } = timeline;
  const lines = [...comment('#', script?.title ?? 'Saved from memsim'), ...comment('#', script?.introduction), ''];
  lines.push(...branch.setup);
  let [count, done] = [0, 0];
  for (const { line, steps, outcome } of track.linesUpTo(position)) {
    const isRefused = outcome?.refusal && steps === 1;
    const written = isRefused
      ? [...line.text.split('\n').map((text) => `# Refused: ${text}`), '']
      : withNotes(line, rename);
    for (const text of written) if (text !== '' || lines.at(-1) !== '') lines.push(text);
    done += steps;
    if (++count % LINES_BETWEEN_PAUSES === 0) yield stepsDone(moment.machine, done, position);
  }
  lines.push(...twinLine(timeline), '');
  return lines.join('\n');
}

/** The commands that were typed after the script's last step. */
export function typedLines({ track }: Timeline, rename: Rename): string[] {
  const typed: string[] = [];
  for (const { line } of track.linesUpTo(track.length))
    if (line.line === undefined) typed.push(...withNotes(line, rename));
  return typed;
}
