import { kindOf } from '../../../core/heap/allocators';
import type { Heap } from '../../../core/heap/heap';
import { bytes, percent, roughBytes } from '../../../explain/format';
import { settingsOf } from '../../../explain/heap/configuration';
import { borderRole, Frame, inside } from '../../chrome/frame';
import { beside, widest } from '../../drawing/arrange';
import { blank, type Line, type Size, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import type { Lesson, Needs, Pane, PaneProps } from '../pane';
import { bar, THICKEST_BAR } from './bar';
import { blockList } from './block-list';
import { contrast } from './contrast';
import { isAboutHeap, isDrawnInWords, usesHeap } from './needs';
import { fragmentationPlots } from './plots';
import { moveByPart, selectPart, touchedPart } from './selection';
import { hasTags, rowsOfWords, wordPicture } from './words';

const ID = 'memory';

const used = (heap: Heap) => `used ${roughBytes(heap.used)}`;
const external = (heap: Heap) => `external ${percent(heap.externalFragmentation)}`;
const internal = (heap: Heap) => `internal ${roughBytes(heap.used - heap.requested)}`;

function status(scene: Scene): string[] {
  if (scene.twin) return contrast(scene, [internal, external, used]);
  const { heap } = scene.machine;
  const usedOfAll = `${used(heap)} of ${roughBytes(heap.size)}`;
  const figures = `${usedOfAll} · ${external(heap)} · ${internal(heap)}`;
  const reserved = heap.reserved > 0 ? ` · reserved ${roughBytes(heap.reserved)}` : '';
  const longest = `${figures}${reserved} · largest hole ${bytes(heap.holes.largest)}`;
  return [longest, figures, `${usedOfAll} · ${external(heap)}`, usedOfAll];
}

/** The header line names the lesson's own settings. */
function details({ machine: { heaps, process, config }, twin }: Scene): string[] {
  const whose = heaps.size > 1 ? [`of process ${process}`] : [];
  return [[...whose, ...(twin ? settingsOf(config.heap) : [])].join(' · '), ...whose];
}

/** The blocks and the plots, for the rows that the picture leaves. */
function figures(scene: Scene, { width, height }: Size): Line[] {
  const list = blockList(scene, height, true);
  return beside([list, fragmentationPlots(scene, { width: width - widest(list) - 4, height })]);
}

/** Zoomed, a heap that has a layout of its own is drawn in words; so is a small one wherever they fit. */
function showsWords({ machine, modes }: Scene, isZoomed: boolean, { width, height }: Size): boolean {
  const { heap } = machine.config;
  const hasLayout = hasTags(heap) || (!kindOf(heap).halves && (heap.align > 1 || heap.listOrder !== 'address'));
  const fits = isDrawnInWords(heap) && rowsOfWords(heap, width).least <= height;
  return height >= 4 && (fits || (isZoomed && hasLayout)) !== (modes[ID] === 1);
}

function View({ scene, slot }: PaneProps) {
  const room = inside(slot);
  const { width, height } = room;
  const frame = { slot, title: 'Memory', status: status(scene), details: details(scene) };
  const withFigures = (lines: Line[]) => [
    ...lines,
    [],
    ...figures(scene, { width, height: height - lines.length - 1 }),
  ];
  if (showsWords(scene, slot.zoomed === true, room)) {
    const { lines, more } = wordPicture(scene, room);
    return <Frame {...frame} lines={withFigures(lines)} more={more} />;
  }
  if (slot.zoomed && height > THICKEST_BAR + 1) {
    return (
      <Frame
        {...frame}
        lines={withFigures(bar(scene, { width, height: Math.max(2, Math.floor(height / 3)) }, blank(1)))}
      />
    );
  }
  // The last ruler lies in the bottom border, if it reaches that far.
  const lines = bar(scene, { width, height: height + 1 }, span('─', borderRole(slot)));
  return <Frame {...frame} lines={withFigures(lines)} footer={lines[height]} />;
}

function needs(lesson: Lesson): Needs {
  const { heap } = lesson.machine.config;
  const banner = { least: { width: 30, height: 1 }, isBanner: true };
  if (isDrawnInWords(heap) && usesHeap(lesson)) {
    const most = { width: Infinity, height: rowsOfWords(heap, 120).most };
    return {
      ...banner,
      most,
      rowsAt: (width) => (isDrawnInWords(heap, width) ? rowsOfWords(heap, width).least + 1 : 2),
    };
  }
  if (isAboutHeap(lesson)) return { ...banner, most: { width: Infinity, height: THICKEST_BAR }, rowsAt: () => 2 };
  return {
    ...banner,
    most: { width: Infinity, height: 3 },
    rowsAt: () => 1,
    worth: lesson.machine.program ? 0.1 : 0.4,
  };
}

export const memoryPane = {
  id: ID,
  title: 'Memory',
  digit: 1,
  part: 'heap',
  View,
  matters: usesHeap,
  needs,
  shows: (event) => event.type === 'allocated' || event.type === 'resized' || event.type === 'block-moved',
  settings: ({ heap }) => heap,
  keys: [
    {
      keys: ['v'],
      label: 'v',
      does: 'draw Memory in words or as a bar',
      hint: 'v words',
      run: (store) => store.dispatch({ type: 'pane-mode', pane: ID, mode: store.view.modes[ID] ? 0 : 1 }),
    },
  ],
  home: touchedPart,
  move: moveByPart,
  select: selectPart,
} satisfies Pane;
