// A lesson cut at its captions and questions, with the figures that each part needs on paper.

import { LIMITS } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { counted } from '../../explain/format';
import type { Step } from '../../timeline/track';
import { whenIdle } from '../actions/jobs';
import { goTo } from '../actions/stepping';
import { outcomeOf } from '../panes/log/log-text';
import type { Store } from '../state/store';
import { type Figure, figureOf } from './figure';

const MOST_COMMANDS = 12;

interface Showing {
  readonly figures: readonly Figure[];
  /** What `#=` says, and why a command was refused. */
  readonly remarks: readonly string[];
}

export interface Passage extends Showing {
  readonly caption?: string;
  /** With one, the figures show the machine before its command, and all that follows is in the answer. */
  readonly question?: string;
  readonly commands: readonly string[];
  readonly answer?: Showing;
}

/** A line of the script, by its last step. */
interface Command extends Step {
  readonly end: number;
}

async function visit(store: Store, step: number): Promise<void> {
  goTo(store, step);
  await whenIdle(store);
}

async function commandGroups(store: Store): Promise<Command[][]> {
  // A trace or a program must run before the steps after it are known.
  await visit(store, LIMITS.steps + 1);
  if (store.timeline.position > LIMITS.steps)
    throw new Refusal(
      'A handout follows a lesson for 10^6 steps at most; make its program shorter, or see that it ends.',
    );
  const { track } = store.timeline;
  const groups: Command[][] = [];
  for (let end = 0; end < track.length; ) {
    end += track.step(end + 1).count;
    const step = track.step(end);
    if (groups.length === 0 || step.line.notes?.caption || step.line.notes?.question) groups.push([]);
    groups[groups.length - 1].push({ ...step, end });
  }
  return groups;
}

/** A block of C stands without its fences, and without the marks that say where its lines came from. */
const asListed = (text: string) => text.replace(/^`{3,}c\s*\n|\n`{3,}$/gi, '').replace(/^#line \d+ ".*"\n/gm, '');

function listed(group: readonly Command[]): string[] {
  const texts = group.slice(0, MOST_COMMANDS).map(({ line }) => asListed(line.text));
  const more = group.length - MOST_COMMANDS;
  return more > 0 ? [...texts, `… and ${counted(more, 'more command')}`] : texts;
}

/** Its output covers the panes, as a comparison's does. */
const isStop = ({ action }: Command) =>
  !(action instanceof Refusal) && ['show', 'compare', 'sweep'].includes(action.kind);

function remarksOn({ action, line }: Command): string[] {
  return [...(action instanceof Refusal ? [`Refused: ${action.message}`] : []), line.notes?.answer ?? []].flat();
}

export async function passagesOf(store: Store): Promise<Passage[]> {
  /** The step that the last figure above shows. */
  let pictured: number | null = null;

  async function figureAt(step: number): Promise<Figure> {
    await visit(store, step);
    pictured = step;
    return figureOf(store.getSnapshot());
  }

  /** The panes after these commands, and the output of each stop. */
  async function showing(group: readonly Command[], ...wanted: Command[]): Promise<Showing> {
    wanted.push(...group.filter((command) => !isStop(command)).slice(-1));
    const figures = [];
    for (const command of group)
      if (wanted.includes(command) || isStop(command)) figures.push(await figureAt(command.end));
    return { figures, remarks: group.flatMap(remarksOn) };
  }

  async function asking(group: readonly Command[]): Promise<Showing & { answer: Showing }> {
    const [asked] = group;
    const before = asked.end - asked.count;
    const figures = asked.line.notes?.caption || pictured !== before ? [await figureAt(before)] : [];
    await visit(store, asked.end);
    const outcome = remarksOn(asked).length > 0 ? [] : [outcomeOf(store.timeline.moment)];
    const answer = await showing(group, asked);
    // Those figures are on another page.
    pictured = null;
    return { figures, remarks: [], answer: { ...answer, remarks: [...outcome, ...answer.remarks] } };
  }

  const passages: Passage[] = [];
  for (const group of await commandGroups(store)) {
    const { caption, question } = group[0].line.notes ?? {};
    passages.push({ caption, question, commands: listed(group), ...(await (question ? asking : showing)(group)) });
  }
  return passages;
}
