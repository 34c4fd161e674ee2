import { aligned } from '../../explain/format';
import { PANES } from '../panes/table';
import { type Binding, CONTEXTS } from './binding';
import { PROGRAM_KEYS } from './program-keys';

export const SIGNS = [
  ['▶ ▲', 'what the last step touched'],
  ['█ ▒ ░', 'a block, its bytes lost to rounding or tags, a hole'],
  ['▁ to ▇', 'how full a stretch of many blocks is'],
  ['A+16', 'the line or page holds block A from its byte 16'],
  ['A&', 'it holds bytes of other blocks too'],
  ['B+0 ← A+0', 'B has just taken the place of A'],
  ['×', 'the next victim of a full set, or among the frames'],
  ['V R D', 'valid, referenced, dirty'],
  ['●', 'the TLB holds this page'],
  ['≠', 'the step went otherwise for the twin'],
  ['# +', 'in the list of steps, one with a caption, and one of a detour'],
  ['fifo→lru', 'a figure was counted under one policy and then another'],
];

export const keySections = (bindings: readonly Binding[]) =>
  [
    ...Object.entries(CONTEXTS).map(([context, title]) => ({
      title,
      keys: bindings.filter(({ when }) => when === context),
    })),
    ...PANES.flatMap(({ title, keys }) => (keys ? [{ title: `Inspecting ${title}`, keys }] : [])),
    { title: 'Inspecting a program', keys: PROGRAM_KEYS },
  ].map(({ title, keys }) => ({ title, rows: keys.map(({ label, does }) => [label, does]) }));

export function keyHelp(bindings: readonly Binding[]): string[] {
  const sections = [...keySections(bindings), { title: 'Signs', rows: SIGNS }];
  const lines = aligned(
    sections.flatMap(({ rows }) => rows),
    2,
  );
  const body = sections.flatMap(({ title, rows }) => [
    title,
    ...lines.splice(0, rows.length).map((line) => `  ${line}`),
  ]);
  return [...body, '', 'Type help for the commands.'];
}
