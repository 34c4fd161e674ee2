import type { ProgramReport } from '../../core/program-state';
import { baseName } from '../../programs/listing';
import { bytes, counted, grouped } from '../format';
import type { Story } from '../story';

export function leakSentence({ name, file, line, blocks, bytes: size }: ProgramReport['leaks'][number]): string {
  return `Leak: ${counted(blocks, 'block')} of ${name} (${bytes(size)}) from ${file}:${line} ${blocks === 1 ? 'was' : 'were'} never freed.`;
}

/** For the step that ends a program. */
export function programResult(story: Story): string | null {
  const ended = story.first('program-ended');
  if (!ended) return null;
  if (ended.stop) return `The program stops. ${ended.stop}`;
  const { accesses, misses, leaks } = ended;
  const missed = misses === null || accesses === 0 ? '' : `, of which ${grouped(misses)} missed L1`;
  return [
    `The program ends after ${counted(accesses, 'access', 'accesses')}${missed}.`,
    ...leaks.slice(0, 3).map((leak) => leakSentence({ ...leak, file: baseName(leak.file) })),
  ].join(' ');
}
