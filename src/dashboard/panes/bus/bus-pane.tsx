import type { Bus } from '../../../core/cache/coherence/bus';
import { sumOf } from '../../../core/cache/counts';
import { counted, grouped } from '../../../explain/format';
import { Frame, inside, type Slot } from '../../chrome/frame';
import { times } from '../../drawing/arrange';
import { type Line, wrap } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import type { Pane } from '../pane';
import { coreCounts, messagesIn } from './core-counts';
import { stateDiagram } from './state-diagram';
import { stateTable } from './state-table';
import { wire, wireWidth } from './wire';

/** Its headings, and three accesses. */
const LEAST_TABLE_ROWS = 4;
/** What the table keeps before a diagram is added unasked. */
const USUAL_TABLE_ROWS = 9;

/** Beside a twin, both sides keep to a figure that every protocol has. */
function status(bus: Bus, { twin }: Scene): string[] {
  const all = sumOf(bus.counts);
  const messages = counted(messagesIn(all), 'message');
  const [truly, falsely] = [all.trueSharing, all.falseSharing].map(grouped);
  if (all.trueSharing + all.falseSharing === 0 || twin) return [messages];
  return [`${messages} · sharing ${truly} true, ${falsely} false`, `${truly} true, ${falsely} false`, messages];
}

/** The table takes what the other parts leave. Each comes only if the table keeps enough rows. */
function linesOf(scene: Scene, bus: Bus, slot: Slot): Line[] {
  const { width, height } = inside(slot);
  let rows = height;
  const ifRoom = (part: Line[], kept: number) => {
    if (part.length === 0 || rows - part.length < kept) return [];
    const spaced = rows - part.length > LEAST_TABLE_ROWS ? [...part, []] : part;
    rows -= spaced.length;
    return spaced;
  };
  const drawDiagram = (kept: number) => ifRoom(stateDiagram(bus.protocol, scene.moment.story, width), kept);
  const asked = slot.zoomed ? drawDiagram(2) : null;
  const top = ifRoom(width >= wireWidth(bus.counts.length) ? wire(scene, bus, width) : [], LEAST_TABLE_ROWS + 2);
  const diagram = asked ?? drawDiagram(USUAL_TABLE_ROWS);
  const counts = ifRoom(coreCounts(bus.counts, width), USUAL_TABLE_ROWS).slice(0, -1);
  const table = stateTable(scene, bus.recent.records, { width, height: rows });
  return [...top, ...diagram, ...times(rows + 1, (row) => table[row] ?? []), ...counts];
}

export const busPane: Pane = {
  id: 'bus',
  title: 'Bus',
  digit: 9,
  part: 'cache',
  isGuest: true,
  exists: ({ config }) => config.cores > 1,
  matters: ({ machine }) => machine.config.cores > 1,
  needs: ({ machine: { config } }) => ({
    least: { width: 22 + 3 * Math.min(8, config.cores), height: 3 },
    most: { width: 100, height: 32 },
    width: Math.min(76, 38 + 3 * config.cores),
    rowsAt: () => 6,
    worth: 1.1,
  }),
  shows: ({ type }) => type === 'bus-request' || type === 'line-snooped' || type === 'sharing-found',
  settings: ({ cores, protocol, busLatency }) => [cores, protocol, busLatency],
  View({ scene, slot }) {
    const { bus } = scene.machine.caches;
    if (!bus)
      return (
        <Frame slot={slot} title="Bus" lines={wrap('One core needs no bus.', inside(slot).width - 1, 'dim', ' ')} />
      );
    return (
      <Frame
        slot={slot}
        title="Bus"
        details={[bus.protocol.title]}
        status={status(bus, scene)}
        lines={linesOf(scene, bus, slot)}
      />
    );
  },
};
