import { bytes, counted, decimal, grouped } from '../../explain/format';
import { blank, clip, firstFitting, fit, type Line, lineWidth, span } from '../drawing/line';
import { paneOf, panesOf } from '../panes/table';
import type { Scene } from '../state/scene';
import type { Snapshot } from '../state/snapshot';
import { AUTOPLAY_DELAYS, type PaneId } from '../state/view';
import { At, Lines } from './styled';

function machineWords({ machine: { config, process, heaps } }: Scene): string[] {
  const { heap, paging } = config;
  const parts = [
    `${heap.allocator} ${bytes(heap.size)}`,
    ...(heaps.size > 1 ? [`process ${process}`] : []),
    ...(paging ? [`paging ${paging.policy}, ${counted(paging.frames, 'frame')}`] : []),
  ];
  return [...parts.map((_, dropped) => ` · ${parts.slice(0, parts.length - dropped).join(' · ')}`), ''];
}

function place({ scene: { timeline }, view, quiz }: Snapshot): Line {
  const { position, length, detourStart, script } = timeline;
  const playing = view.autoplay ? [span(`▶ ${decimal(AUTOPLAY_DELAYS[view.pace] / 1000)} s `, 'good')] : [];
  if (quiz) return [span(quiz.status, 'strong')];
  const name = script
    ? [...clip([span(script.name.replace(/.*[/\\]/, ''))], Math.floor(view.size.width / 4)), span(' · ', 'dim')]
    : [];
  const step =
    detourStart === null
      ? span(`step ${grouped(position)} of ${grouped(length)}`, 'strong')
      : span(`detour +${position - detourStart} from step ${grouped(detourStart)}`, 'question');
  return [...playing, ...name, step];
}

function tabs({ machine }: Scene, front: PaneId): Line {
  return panesOf(machine).map((id, index) =>
    span(` ${index + 1} ${paneOf(id).title.split(' ')[0]} `, id === front ? 'cursor' : 'dim'),
  );
}

export function Header({ snapshot, tab }: { readonly snapshot: Snapshot; readonly tab: PaneId | null }) {
  const { width } = snapshot.view.size;
  const right = [...place(snapshot), blank(1)];
  const room = width - lineWidth(right);
  const left = [span(' memsim', 'accent'), span(firstFitting(machineWords(snapshot.scene), room - 9))];
  const lines = [[...fit(left, room), ...right], ...(tab ? [clip(tabs(snapshot.scene, tab), width)] : [])];
  return (
    <At rect={{ x: 0, y: 0, width, height: lines.length }}>
      <Lines lines={lines} />
    </At>
  );
}
