// What the default machine and a plain script never call. Whatever only these modules import is late too.
// While it loads, early code may name their functions, but not their constants or classes: `start.test.ts` would fail.

const EVERYWHERE = [
  'analysis/study',
  'core/cache/coherence/bus',
  'core/cache/given',
  'core/paging/given',
  'core/paging/pager',
  'core/paging/segments',
  'core/processes',
  'explain/cache/bus-words',
  'explain/paging/command-words',
  'explain/paging/dump',
  'explain/paging/stats',
  'explain/program/elements',
  'language/program-change',
  'programs/includes',
  'programs/run/program-run',
  'timeline/variants/lockstep',
  'timeline/variants/twin',
  'timeline/variants/varied-run',
  'traces/apply',
  'traces/formats',
  'traces/run',
];

export const LATE_WHEN_HEADLESS = [
  ...EVERYWHERE,
  'cli/program',
  'core/heap/buddy',
  'core/heap/slab',
  'core/heap/check',
  'core/paging/report',
  'explain/paging/segment-words',
  'language/help',
  'timeline/workload',
  'explain/heap/search-words',
  'explain/cache/side-effects',
];

/** None of these may draw: Ink and its libraries must stay in one file, since they set up their exports late. */
export const LATE_IN_DASHBOARD = [...EVERYWHERE, 'cli/run', 'exercises/setter', 'programs/run/steps', 'traces/stepped'];
