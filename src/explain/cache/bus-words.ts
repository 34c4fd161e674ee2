// What the cores say to each other, in a lecturer's words.

import type { BusMessage } from '../../core/cache/coherence/protocols';
import type { EventOf } from '../../core/events';
import { capitalised, counted, listed } from '../format';
import type { Story } from '../story';
import { bytesTitle, firstLookup } from './names';

export const MESSAGE_MEANINGS: Record<BusMessage, string> = {
  BusRd: 'it wants to read the block',
  BusRdX: 'it wants the block to itself',
  BusUpgr: 'the other copies must go',
  BusUpd: 'the other copies must take its new bytes',
};

/** The core that put the block on the bus: one that flushes, else the first that can. */
export function supplierIn(story: Story): EventOf<'line-snooped'> | undefined {
  const prefetch = story.events.findIndex((event) => 'purpose' in event && event.purpose === 'prefetch');
  const answers = (prefetch < 0 ? story : story.upTo(prefetch)).all('line-snooped');
  return answers.find(({ answer }) => answer === 'flush') ?? answers.find(({ answer }) => answer !== null);
}

/** The events of the access itself, without those of a prefetch that followed it. */
export function ofOwnBlock<Type extends 'line-used' | 'line-snooped'>(story: Story, type: Type): EventOf<Type>[] {
  const block = story.first('line-used')?.address ?? story.first('bus-request')?.address;
  return story.all(type).filter((event) => (event as EventOf<'line-used'>).address === block);
}

const change = ({ from, to }: EventOf<'line-used' | 'line-snooped'>) => (from === to ? `stays ${to}` : `${from}→${to}`);

const sharingName = ({ isTrue }: { readonly isTrue: boolean }) => (isTrue ? 'true sharing' : 'false sharing');

/** The bus's stops on an access's way, such as "BusRd (I→S)" and "core 0's L1". */
export function busStops(story: Story): string[] {
  const uses = ofOwnBlock(story, 'line-used').filter(({ from, to, message }) => message !== null || from !== to);
  const [sharing, supplier] = [story.first('sharing-found'), supplierIn(story)];
  const stops = uses.map((use, index) => {
    const remark = sharing && index === 0 ? `, ${sharingName(sharing)}` : '';
    return `${use.message ?? 'no message'} (${change(use)}${remark})`;
  });
  return supplier ? stops.toSpliced(1, 0, `core ${supplier.core}'s L1`) : stops;
}

/** What the other cores did on hearing a message. Those that did the same are named together. */
function answers(story: Story, message: BusMessage): string[] {
  const supplier = supplierIn(story);
  const coresByDeed = new Map<string, string[]>();
  for (const snooped of ofOwnBlock(story, 'line-snooped').filter((event) => event.message === message)) {
    if (snooped !== supplier && snooped.from === snooped.to && message !== 'BusUpd') continue;
    const gives = snooped.answer === 'flush' ? 'flushes its dirty copy' : 'supplies the block';
    const turn = snooped.from === snooped.to ? 'takes the new bytes' : `goes ${change(snooped)}`;
    const deed = snooped === supplier ? `${gives} (${change(snooped)})` : turn;
    coresByDeed.set(deed, [...(coresByDeed.get(deed) ?? []), `${snooped.core}`]);
  }
  return [...coresByDeed].map(([deed, cores]) =>
    cores.length === 1
      ? `core ${cores[0]} ${deed}`
      : `cores ${listed(cores)} ${deed.replace('goes', 'go').replace('takes', 'take')}`,
  );
}

/** "BusRd (I→S)", or "no message (E→M)". */
export const messagesSent = (story: Story) =>
  ofOwnBlock(story, 'line-used')
    .map((use) => `${use.message ?? 'no message'} (${change(use)})`)
    .join(', then ');

function replies(story: Story): string[] {
  const uses = ofOwnBlock(story, 'line-used');
  const heard = uses.flatMap(({ message }) => (message ? answers(story, message) : []));
  if (heard.length > 0) return [`${capitalised(heard.join('; '))}.`];
  return uses.some(({ message, to }) => message && (to === 'E' || to === 'M'))
    ? ['No other core holds the block.']
    : [];
}

export function sharingSentence(story: Story, found: EventOf<'sharing-found'>): string {
  const { core, isTrue, otherCore, otherWrote, size } = found;
  const lookup = firstLookup(story);
  const own = `core ${core} ${lookup?.write ? 'writes' : 'reads'} ${lookup ? bytesTitle(story, lookup) : 'the block'}`;
  const other = otherCore === null ? 'another core' : `core ${otherCore}`;
  const deed = `${other} ${otherWrote ? 'wrote' : 'used'}`;
  const theirs = bytesTitle(story, found);
  const but = size === 0 ? `${other} never used its copy` : `${deed} ${theirs}, in the same block`;
  return `${capitalised(sharingName(found))}: ${own}, ${isTrue ? `and ${deed} ${theirs}` : `but ${but}`}.`;
}

/** What the access meant to the other cores. */
export function busSentences(story: Story, blocks: number): string[] {
  if (story.config.cores === 1) return [];
  if (blocks > 1) return [`The bus carries ${counted(story.count('bus-request'), 'message')}.`];
  const sharing = story.first('sharing-found');
  return [...(sharing ? [sharingSentence(story, sharing)] : []), ...replies(story)];
}
