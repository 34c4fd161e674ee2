// The bus itself, with this step's message and who answered:
//
//    core 0      core 1      core 2
//    M→S         I→S         I
//    ▼ flush     ▼ BusRd     │
//   ═╧═══════════╧═══════════╧═══════════▶ L2

import type { Bus } from '../../../core/cache/coherence/bus';
import { ofOwnBlock, supplierIn } from '../../../explain/cache/bus-words';
import { below, firstLookup } from '../../../explain/cache/names';
import { fit, type Line, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { stateRole } from './state-table';

const WIRE_ROWS = 4;
const CORE_WIDTH = { least: 10, most: 18 };
const END_WIDTH = 10;

export const wireWidth = (cores: number) => cores * CORE_WIDTH.least + END_WIDTH;

export function wire({ machine, moment: { story } }: Scene, bus: Bus, width: number): Line[] {
  const { l1s } = machine.caches;
  const each = Math.min(CORE_WIDTH.most, Math.floor((width - END_WIDTH) / l1s.length));
  const lookup = firstLookup(story);
  const states = lookup?.cache === l1s[0].name ? bus.statesOf(l1s[0].blockOf(lookup.address)) : null;
  const changes = [...ofOwnBlock(story, 'line-snooped'), ...ofOwnBlock(story, 'line-used')];
  const messages = story.all('bus-request').filter(({ address }) => address === story.first('bus-request')?.address);
  const supplier = supplierIn(story);
  const taps = l1s.map(({ core }): Line[] => {
    const state = states?.[core];
    const from = changes.find((change) => change.core === core)?.from ?? state;
    const sent = messages.filter((message) => message.core === core).map(({ message }) => message);
    const answer = supplier?.core === core && span(`▼ ${supplier.answer}`, 'warn');
    return [
      [span(` core ${core} `, lookup?.core === core ? 'cursor' : 'strong')],
      state && from
        ? [span(` ${from === state ? '' : `${from}→`}${state}`, stateRole(state, from))]
        : [span(' │', 'border')],
      [span(' '), answer || (sent.length > 0 ? span(`▼ ${sent.join('+')}`, 'accent') : span('│', 'border'))],
      [span('━┻'.padEnd(each, '━'), messages.length > 0 ? 'accent' : 'border')],
    ];
  });
  const goesDown = story.events.some(
    (event) => event.type === 'memory-accessed' || (event.type === 'set-picked' && event.level > 0),
  );
  const end = [span('▶ ', goesDown ? 'accent' : 'border'), span(below(machine.config, 0), goesDown ? 'strong' : 'dim')];
  return taps[0].map((_, row) => [
    span(' '),
    ...taps.flatMap((tap) => fit(tap[row], each)),
    ...(row === WIRE_ROWS - 1 ? end : []),
  ]);
}
