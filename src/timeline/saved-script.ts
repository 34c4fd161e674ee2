import type { Workspace } from './workspace';

const comment = (mark: string, text: string | undefined) => (text ? [`${mark} ${text}`] : []);

/** The steps up to the current one, as a script that leads to the same state. */
export function savedScript({ setup, timeline }: Workspace): string {
  const { script, track, position } = timeline;
  const head = [...comment('#', script?.title ?? 'Saved from memsim'), ...comment('#', script?.introduction), ''];
  const body = track.linesUpTo(position).flatMap(({ line: { text, notes = {} }, refusal }) => {
    if (refusal) return [`# Refused: ${text}`, ''];
    const before = [...comment('#zoom', notes.zoom), ...comment('#', notes.caption), ...comment('#?', notes.question)];
    return [...(before.length > 0 ? ['', ...before] : []), text, ...comment('#=', notes.answer)];
  });
  return `${[...head, ...setup, ...body].join('\n').replace(/\n{3,}/g, '\n\n')}\n`;
}
