// Under the source: the variables at this step, and the latest output.

import { outputLines, withoutTabs } from '../../../explain/program/ending';
import { liveVariables } from '../../../programs/interpreter/inspect';
import type { ProgramRun } from '../../../programs/run/program-run';
import { blank, type Line, lineWidth, span } from '../../drawing/line';

/** As many as fit. The latest declared stay longest, and the counters of the loops longer still. */
export function variableLines({ state, program, latest }: ProgramRun, width: number, height: number): Line[] {
  const site = program.sites[latest.site];
  const counters = new Set<string | null>();
  for (let loop = site.loop; loop; loop = loop.outer) counters.add(loop.counter);
  const live = liveVariables(state, site).filter(({ name, text }) => name !== text);
  const thread = state.team.length > 1 ? [[span(`thread ${state.member}`, 'accent')]] : [];
  const byWorth = live
    .toReversed()
    .sort((one, other) => Number(counters.has(other.name)) - Number(counters.has(one.name)));
  for (let count = Math.min(live.length, 40); ; count--) {
    const kept = live.filter((variable) => byWorth.indexOf(variable) < count);
    const items = [...thread, ...kept.map(({ name, text }) => [span(`${name} = `, 'dim'), span(text, 'strong')])];
    const lines: Line[] = [];
    for (const item of count < live.length ? [...items, [span('…', 'dim')]] : items) {
      const last = lines.at(-1);
      if (last && lineWidth(last) + 2 + lineWidth(item) <= width)
        lines[lines.length - 1] = [...last, blank(2), ...item];
      else lines.push([blank(1), ...item]);
    }
    if (lines.length <= height || count <= 1) return lines.slice(0, height);
  }
}

export function printedLines({ state }: ProgramRun, height: number): Line[] {
  const tail = Buffer.from(state.output.slice(-4096), 'latin1').toString('utf8');
  return (height > 0 ? outputLines(tail).slice(-height) : []).map((text) => [
    span(' ▸ ', 'dim'),
    span(withoutTabs(text), 'good'),
  ]);
}
