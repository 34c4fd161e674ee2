import { aligned } from '../../explain/format';
import { PANES } from '../panes/table';
import { type Binding, CONTEXTS } from './binding';

export const SIGNS = [
  ['▶ ▲', 'what the last step touched'],
  ['█ ▒ ░', 'a block, its bytes lost to rounding, a hole'],
  ['▁ to ▇', 'how full a stretch of many blocks is'],
  ['×', 'the next victim of a full set, or among the frames'],
  ['0x1→0x4', 'tag 0x1 was evicted for tag 0x4'],
  ['V R D', 'valid, referenced, dirty'],
  ['●', 'the TLB holds this page'],
];

export const keySections = (bindings: readonly Binding[]) =>
  [
    ...Object.entries(CONTEXTS).map(([context, title]) => ({
      title,
      keys: bindings.filter(({ when }) => when === context),
    })),
    ...PANES.flatMap(({ title, keys }) => (keys ? [{ title: `Inspecting ${title}`, keys }] : [])),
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
