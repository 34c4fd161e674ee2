import { usageHint } from '../../language/complete';
import { meter } from '../drawing/charts';
import { clip, type Line, line, lineWidth, span } from '../drawing/line';
import { type Binding, offered } from '../input/binding';
import { bindingsOf } from '../input/keymap';
import type { Job, Snapshot } from '../state/snapshot';
import { At, Lines } from './styled';

const METER_WIDTH = 12;

function keyHints(snapshot: Snapshot, width: number): Line {
  const { overlay, mode } = snapshot.view;
  const isInspecting = mode === 'inspecting' && !overlay;
  const bindings = offered(bindingsOf(snapshot), snapshot.view);
  const isInForce = (binding: Binding) => bindings.find(({ keys }) => keys.includes(binding.keys[0])) === binding;
  const hinted = bindings.filter(
    (binding) => binding.hint && isInForce(binding) && !(overlay && binding.when === mode),
  );
  // The stepping keys lead, and help and quitting end the line.
  const order = (key: string) =>
    key.startsWith('page') && !overlay ? 0 : key === 'f1' ? 2 : /^(q|ctrl-c)$/.test(key) ? 3 : 1;
  const hints = hinted
    .filter(({ keys }) => !(isInspecting && /^(ctrl-c|pageup)$/.test(keys[0])))
    .sort((one, other) => order(one.keys[0]) - order(other.keys[0]))
    .flatMap(({ hint }) => (hint ? [hint] : []));
  for (;;) {
    const spans = hints.flatMap(([words], index) => {
      const split = words.lastIndexOf(' ');
      return [
        span(index > 0 ? ' · ' : '', 'dim'),
        span(words.slice(0, split), 'strong'),
        span(words.slice(split), 'dim'),
      ];
    });
    const ranks = hints.map(([, rank]) => rank);
    const leastWanted = Math.max(0, ...ranks);
    if (leastWanted === 0 || lineWidth(spans) <= width) return spans;
    hints.splice(ranks.lastIndexOf(leastWanted), 1);
  }
}

function jobHint({ label, progress, share }: Job, width: number): Line {
  const bar = share === null ? [] : [span(`${meter(share, METER_WIDTH).padEnd(METER_WIDTH, '░')} `, 'accent')];
  const end = [
    span(progress && `: ${progress}`),
    span(' · ', 'dim'),
    span('Ctrl-C', 'strong'),
    span(' cancels', 'dim'),
  ];
  return [...bar, ...clip(line(label), Math.max(1, width - lineWidth([...bar, ...end]))), ...end];
}

function hint(snapshot: Snapshot, width: number): Line {
  const { view, question, job } = snapshot;
  if (job) return jobHint(job, width);
  if (view.mode === 'inspecting' || view.overlay) return keyHints(snapshot, width);
  if (view.candidates.length > 0) return line(view.candidates.slice(0, width).join('  '), 'warn');
  const words = question?.hint ?? usageHint(view.input.text);
  return words === null ? keyHints(snapshot, width) : line(words, 'dim');
}

/** The bottom row: a job's progress, what Tab found, the usage of what is being typed, or the keys. */
export function HintLine({ snapshot }: { readonly snapshot: Snapshot }) {
  const { width, height } = snapshot.view.size;
  return (
    <At rect={{ x: 1, y: height - 1, width: width - 1, height: 1 }}>
      <Lines lines={[clip(hint(snapshot, width - 2), width - 2)]} />
    </At>
  );
}
