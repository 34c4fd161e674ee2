import { bytes, counted, decimal, grouped } from '../../explain/format';
import { settingsOf } from '../../explain/heap/configuration';
import { blank, clip, firstFitting, fit, type Line, lineWidth, span } from '../drawing/line';
import type { Screen } from '../layout/screen';
import { LOG_PANE, paneOf, panesOf } from '../panes/table';
import type { Scene } from '../state/scene';
import type { Snapshot } from '../state/snapshot';
import { AUTOPLAY_DELAYS, type PaneId } from '../state/view';
import { At, Lines } from './styled';

/** Only of the parts that are in view. */
function machineWords({ machine: { config, process, heaps } }: Scene, { panes }: Screen): string[] {
  const { heap, paging, segments, cores, protocol } = config;
  const isAway = (part: string) => panes.length > 0 && !panes.some(({ id }) => paneOf(id).part === part);
  const parts = [
    ...(isAway('heap') ? [] : [`${heap.allocator} ${bytes(heap.size)}`]),
    ...(heaps.size > 1 ? [`process ${process}`] : []),
    ...(paging ? [`paging ${paging.policy}`, counted(paging.frames, 'frame')] : []),
    ...(segments ? [counted(segments.count, 'segment')] : []),
    ...(cores > 1 ? [`${cores} cores, ${protocol}`] : []),
    ...(isAway('heap') ? [] : settingsOf(heap)),
  ];
  return [...parts.map((_, dropped) => ` · ${parts.slice(0, parts.length - dropped).join(' · ')}`), ''];
}

function place({ scene: { timeline }, view, quiz }: Snapshot): Line {
  const { position, length, detourStart, script, isLengthKnown } = timeline;
  const playing = view.autoplay ? [span(`▶ ${decimal(AUTOPLAY_DELAYS[view.pace] / 1000)} s `, 'good')] : [];
  if (quiz) return [span(quiz.status, 'strong')];
  const name = script
    ? [...clip([span(script.name.replace(/.*[/\\]/, ''))], Math.floor(view.size.width / 4)), span(' · ', 'dim')]
    : [];
  const step =
    detourStart === null
      ? span(`step ${grouped(position)} of ${grouped(length)}${isLengthKnown ? '' : '+'}`, 'strong')
      : span(`detour +${position - detourStart} from step ${grouped(detourStart)}`, 'question');
  return [...playing, ...name, step];
}

const tabOf = (id: PaneId, hasTitle: boolean) =>
  [paneOf(id).digit, hasTitle || !paneOf(id).digit ? paneOf(id).title.split(' ')[0] : ''].filter(Boolean).join(' ');

/** Below 80×24 every pane is a tab, in a row of its own. */
const allTabs = ({ machine, timeline }: Scene, front: PaneId, width: number): Line => {
  const row = (hasTitles: boolean) =>
    panesOf(machine, timeline).map((id) =>
      span(` ${tabOf(id, hasTitles || id === front)} `, id === front ? 'cursor' : 'dim'),
    );
  return lineWidth(row(true)) <= width ? row(true) : clip(row(false), width);
};

/** The panes that are out of view, from the longest wording to none. */
function hiddenTabs({ scene, view }: Snapshot, { panes, tab }: Screen): string[] {
  const away = panesOf(scene.machine, scene.timeline).filter(
    (id) => id !== LOG_PANE && !panes.some((pane) => pane.id === id),
  );
  if (tab || view.overlay || scene.zoomed || away.length === 0) return [''];
  const row = (hasTitles: boolean, gap: string) => `[${away.map((id) => tabOf(id, hasTitles)).join(gap)}]  `;
  return [row(true, '] ['), row(true, '|'), row(false, '|'), ''];
}

export function Header({ snapshot, screen }: { readonly snapshot: Snapshot; readonly screen: Screen }) {
  const { scene, view } = snapshot;
  const { width } = view.size;
  const name = span(' memsim', 'accent');
  const where = [...place(snapshot), blank(1)];
  const room = width - lineWidth([name, ...where]) - 1;
  const tabs = firstFitting(hiddenTabs(snapshot, screen), room);
  const words = firstFitting(machineWords(scene, screen), room - tabs.length - 1);
  const lines = [
    [...fit([name, span(words)], width - tabs.length - lineWidth(where)), span(tabs, 'dim'), ...where],
    ...(screen.tab && !view.overlay ? [allTabs(scene, screen.tab, width)] : []),
  ];
  return (
    <At rect={{ x: 0, y: 0, width, height: lines.length }}>
      <Lines lines={lines} />
    </At>
  );
}
