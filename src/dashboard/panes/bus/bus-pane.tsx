import type { Bus } from '../../../core/cache/coherence/bus';
import { sumOf } from '../../../core/cache/counts';
import { counted, grouped } from '../../../explain/format';
import { Frame, inside, type Slot } from '../../chrome/frame';
import { stack, times } from '../../drawing/arrange';
import { type Line, wrap } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import type { Pane } from '../pane';
import { stateDiagram } from './state-diagram';
import { stateTable } from './state-table';
import { WIRE_ROWS, wire, wireWidth } from './wire';

/** Its headings, and three accesses. */
const LEAST_TABLE_ROWS = 4;
/** What the table keeps before a diagram is added unasked. */
const USUAL_TABLE_ROWS = 9;

function status(bus: Bus): string[] {
  const all = sumOf(bus.counts);
  const messages = counted(all.busReads + all.busReadsExclusive + all.busUpgrades + all.busUpdates, 'message');
  const [truly, falsely] = [all.trueSharing, all.falseSharing].map(grouped);
  if (all.trueSharing + all.falseSharing === 0) return [messages];
  return [`${messages} · sharing ${truly} true, ${falsely} false`, `${truly} true, ${falsely} false`, messages];
}

/** The table always; then the diagram if zoomed, the bus, and the diagram if there is room to spare. */
function linesOf(scene: Scene, bus: Bus, slot: Slot): Line[] {
  const { width, height } = inside(slot);
  const diagram = stateDiagram(bus.protocol, scene.moment.story, width);
  const hasDiagram = height >= diagram.length + (slot.zoomed ? 2 : USUAL_TABLE_ROWS + WIRE_ROWS + 2);
  const rest = height - (hasDiagram ? diagram.length : 0);
  const hasWire = rest > WIRE_ROWS + LEAST_TABLE_ROWS + (hasDiagram ? 2 : 0) && width >= wireWidth(bus.counts.length);
  const sections = 1 + Number(hasDiagram) + Number(hasWire);
  const spare = rest - (hasWire ? WIRE_ROWS : 0);
  const rows = spare > LEAST_TABLE_ROWS + sections ? spare - sections + 1 : spare;
  const table = stateTable(scene, bus.recent.records, { width, height: rows });
  return stack(
    [hasWire ? wire(scene, bus, width) : [], hasDiagram ? diagram : [], times(rows, (row) => table[row] ?? [])],
    height,
  );
}

export const busPane: Pane = {
  id: 'bus',
  title: 'Bus',
  digit: 9,
  part: 'cache',
  exists: ({ config }) => config.cores > 1,
  matters: ({ machine }) => machine.config.cores > 1,
  needs: ({ machine: { config } }) => ({
    least: { width: 24 + 2 * config.cores, height: 3 },
    most: { width: 100, height: 32 },
    width: Math.min(76, 36 + 2 * config.cores),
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
        status={status(bus)}
        lines={linesOf(scene, bus, slot)}
      />
    );
  },
};
