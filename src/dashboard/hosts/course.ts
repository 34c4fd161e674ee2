// The demos as a course.

import { aligned } from '../../explain/format';
import type { Demo } from './host';

const CHAPTERS: Readonly<Record<string, string>> = {
  'Start here': 'tour journey',
  'The heap': 'fits merging compaction buddy internal tags lists slabs',
  Caches: 'address locality conflict replacement writes amat cache-size split prefetch',
  'Programs in C': 'rows dot matmul transpose structs chase page-faults bugs',
  'Virtual memory': 'segments paging tlb levels translation fork',
  'Page replacement': 'belady clock aging working-set thrashing',
  'Several cores': 'msi mesi false-sharing',
};

const COURSE = Object.values(CHAPTERS).flatMap((names) => names.split(' '));

export const chapterOf = (name: string) =>
  Object.keys(CHAPTERS).find((chapter) => CHAPTERS[chapter].split(' ').includes(name)) ?? 'Others';

/** A demo that no chapter names comes last. */
export const inCourseOrder = (names: readonly string[]) => [
  ...COURSE.filter((name) => names.includes(name)),
  ...names.filter((name) => !COURSE.includes(name)).sort(),
];

/** The list of demos under their chapters, with the command that each line stands for. */
export function courseLines(demos: readonly Demo[]): { lines: string[]; commands: string[] } {
  const rows = aligned(
    demos.map(({ name, title }) => [name, title]),
    2,
  );
  const entries = demos.flatMap(({ name }, index) => {
    const chapter = chapterOf(name);
    const opens = index === 0 || chapterOf(demos[index - 1].name) !== chapter;
    return [...(opens ? [[chapter, '']] : []), [`  ${rows[index]}`, `demo ${name}`]];
  });
  return { lines: entries.map(([line]) => line), commands: entries.map(([, command]) => command) };
}
