// A lesson cut at its captions and questions, with the pictures that each part needs on paper.

import { Refusal } from '../../core/refusal';
import { counted } from '../../explain/format';
import type { Step } from '../../timeline/track';
import { whenIdle } from '../actions/jobs';
import { goTo } from '../actions/stepping';
import { outcomeOf } from '../panes/log/log-text';
import type { Store } from '../state/store';
import { panesPicture } from './slide';

const MOST_COMMANDS = 12;

export interface Passage {
  readonly caption?: string;
  readonly question?: string;
  readonly commands: readonly string[];
  /** In SVG. Under a question, they show the machine before its command. */
  readonly pictures: readonly string[];
  /** What `#=` says where no question was asked. */
  readonly remarks: readonly string[];
  readonly answer?: { readonly text: string; readonly picture: string };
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
  // A trace must run before the steps after it are known.
  await visit(store, Infinity);
  const { track } = store.timeline;
  const groups: Command[][] = [];
  for (let end = 0; end < track.length; ) {
    const step = track.step(end + 1);
    end += step.count;
    if (groups.length === 0 || step.line.notes?.caption || step.line.notes?.question) groups.push([]);
    groups[groups.length - 1].push({ ...step, end });
  }
  return groups;
}

/** A block of C stands without its fences, and without the marks that say where its lines came from. */
const asListed = (text: string) => text.replace(/^`{3,}c\s*\n|\n`{3,}$/gi, '').replace(/^#line \d+ ".*"\n/gm, '');

function listed(group: readonly Command[]): string[] {
  const texts = group
    .slice(0, MOST_COMMANDS)
    .map(({ line, action }) => `${asListed(line.text)}${action instanceof Refusal ? '  (refused)' : ''}`);
  const more = group.length - MOST_COMMANDS;
  return more > 0 ? [...texts, `… and ${counted(more, 'more command')}`] : texts;
}

/** Its output covers the panes, as a comparison's does. */
const isStop = ({ action }: Command) =>
  !(action instanceof Refusal) && ['show', 'compare', 'sweep'].includes(action.kind);

export async function passagesOf(store: Store): Promise<Passage[]> {
  let lastPictured = -1;
  async function pictureAt(step: number): Promise<string> {
    await visit(store, step);
    lastPictured = step;
    return panesPicture(store.getSnapshot());
  }

  async function told(group: readonly Command[]): Promise<Pick<Passage, 'pictures'>> {
    const lastChange = group.findLast((command) => !isStop(command));
    const pictures = [];
    for (const command of group)
      if (command === lastChange || isStop(command)) pictures.push(await pictureAt(command.end));
    return { pictures };
  }

  async function asked({ end, count, line: { notes } }: Command): Promise<Pick<Passage, 'pictures' | 'answer'>> {
    const before = end - count;
    const pictures = notes?.caption || lastPictured !== before ? [await pictureAt(before)] : [];
    const picture = await pictureAt(end);
    // That picture is on another page.
    lastPictured = -1;
    return { pictures, answer: { text: notes?.answer ?? outcomeOf(store.timeline.moment), picture } };
  }

  const passages: Passage[] = [];
  for (const group of await commandGroups(store)) {
    const { caption, question } = group[0].line.notes ?? {};
    const remarks = group.slice(question ? 1 : 0).flatMap(({ line }) => line.notes?.answer ?? []);
    const shown = await (question ? asked(group[0]) : told(group));
    passages.push({ caption, question, commands: listed(group), remarks, ...shown });
  }
  return passages;
}
