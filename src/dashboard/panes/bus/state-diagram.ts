// A protocol's table as a diagram. States stand in a row, and each edge has a row of its own under them:
//
//    M    S    I
//    │    ◀────● read: BusRd
//    ◀─────────● write: BusRdX

import type { Protocol, StateName } from '../../../core/cache/coherence/protocols';
import type { Story } from '../../../explain/story';
import { beside, widest } from '../../drawing/arrange';
import { type Line, span } from '../../drawing/line';

interface Edge {
  /** Several states that all stay as they are share a row. */
  readonly from: readonly StateName[];
  readonly to: StateName | null;
  readonly label: string;
  /** The state that this step left by this edge. */
  readonly lit: StateName | undefined;
}

function ownEdges({ own, states }: Protocol, story: Story): Edge[] {
  const uses = story.all('line-used');
  const lit = (on: string, from: readonly StateName[], to: StateName | null) =>
    uses.find((use) => use.write === (on === 'write') && from.includes(use.from) && use.to === (to ?? use.from))?.from;
  const ruled = own.flatMap(({ from, on, sends, to, alone }) => {
    const edge = (end: StateName, when: string) => ({
      from: [from],
      to: end,
      label: `${on}${when}${sends ? `: ${sends}` : ''}`,
      lit: lit(on, [from], end),
    });
    return alone ? [edge(to, ''), edge(alone, ' alone')] : [edge(to, '')];
  });
  const hits = ['read', 'write'].map((on) => {
    const from = states.filter((state) => state !== 'I' && !own.some((rule) => rule.from === state && rule.on === on));
    return { from, to: null, label: on, lit: lit(on, from, null) };
  });
  return [...ruled, ...hits];
}

function snoopedEdges({ snooped }: Protocol, story: Story): Edge[] {
  const heard = story.all('line-snooped');
  return snooped.map(({ from, on, answer, to }) => ({
    from: [from],
    to,
    label: `${on}${answer ? `: ${answer}` : ''}`,
    lit: heard.find((event) => event.from === from && event.message === on)?.from,
  }));
}

function edgeRow(states: readonly StateName[], { from, to, label, lit }: Edge, step: number): Line {
  const [start, end] = [states.indexOf(from[0]), to === null ? -1 : states.indexOf(to)];
  const stays = to === null || start === end;
  const role = lit ? 'accent' : 'dim';
  const stroke = lit ? '━' : '─';
  const cells = states.flatMap((state, at) => {
    const isSpanned = !stays && at >= Math.min(start, end) && at < Math.max(start, end);
    const tip = at === end ? (end < start ? '◀' : '▶') : at === start ? '●' : isSpanned && stroke;
    const sign = stays ? from.includes(state) && '↺' : tip;
    const gap = (isSpanned ? stroke : ' ').repeat(at === states.length - 1 ? 1 : step - 1);
    return [sign ? span(sign, stays && lit !== state ? 'dim' : role) : span('│', 'border'), span(gap, role)];
  });
  return [span('  '), ...cells, span(` ${label}`, lit ? 'accent' : 'text')];
}

function half(states: readonly StateName[], title: string, edges: readonly Edge[], step: number): Line[] {
  const reached = edges.flatMap(({ lit, to }) => (lit ? (to ?? lit) : []));
  const heads = states.flatMap((state, at) => [
    span(` ${state}`.padEnd(3), reached.includes(state) ? 'cursor' : 'strong'),
    span(' '.repeat(at === states.length - 1 ? 0 : step - 3)),
  ]);
  return [[span(' '), ...heads, span(title, 'dim')], ...edges.map((edge) => edgeRow(states, edge, step))];
}

/** The two halves side by side if they fit, and else one over the other. */
export function stateDiagram(protocol: Protocol, story: Story, width: number): Line[] {
  const halves = (step: number) => [
    half(protocol.states, ' own access', ownEdges(protocol, story), step),
    half(protocol.states, ' on the bus', snoopedEdges(protocol, story), step),
  ];
  const abreast = [10, 8, 6, 5, 4, 3].map((step) => beside(halves(step), 2)).find((lines) => widest(lines) <= width);
  return abreast ?? halves(width < 44 ? 3 : 5).flat();
}
