// What the caches' sentences call things.

import { levelName } from '../../core/cache/config';
import type { CacheName, InvalidationCause, LinePlace } from '../../core/cache/events';
import type { MachineConfig } from '../../core/config';
import type { MachineEvent } from '../../core/events';
import { hex } from '../../core/numbers';
import type { Wanted } from '../../core/removals';
import { address } from '../format';
import { ownerText } from '../owners';
import type { Story } from '../story';

/** The CPU's own first lookup. A page's eviction may have sent write-backs down before it. */
export const firstLookup = (story: Story) => story.all('set-picked').find(({ purpose }) => purpose === 'cpu');

export const cacheTitle = ({ cache, core }: CacheName) => (core === null ? cache : `core ${core}'s ${cache}`);

/** As the books print a line's bytes. */
export const byteText = (byte: number) => byte.toString(16).toUpperCase().padStart(2, '0');

export const below = (config: MachineConfig, level: number) =>
  level + 1 < config.caches.length ? levelName(level + 1) : 'memory';

/** A line's block by its owner, or else by its tag. */
export function lineTitle(story: Story, line: MachineEvent & Pick<LinePlace, 'tag'>): string {
  const owner = story.ownerOf(line);
  return owner ? ownerText(owner) : `tag ${hex(line.tag)}`;
}

/** Bytes by their owner, or else by their address. */
export const bytesTitle = (story: Story, bytes: MachineEvent & { readonly address: number }) =>
  story.ownerOf(bytes)?.label ?? address(story.config, bytes.address);

export const wantedTitle = (story: Story, wanted: Wanted) =>
  story.ownerOfWanted(wanted)?.label ?? address(story.config, wanted.address);

export function invalidationCause({ reason, subject }: InvalidationCause): string {
  return {
    free: `block ${subject} was freed`,
    move: `block ${subject} moved`,
    'page-out': `page ${subject} was evicted`,
    'page-in': `page ${subject} was loaded over it`,
    trace: 'the trace invalidated it',
    inclusion: `${levelName(subject)}, which is inclusive, evicted it`,
  }[reason];
}
