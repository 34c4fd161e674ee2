// A step one moment at a time. Each sentence tells only what is known at that moment.

import type { MachineEvent } from '../core/events';
import { CACHE_PHASES } from './cache/phases';
import { HEAP_PHASES } from './heap/phases';
import { PAGING_PHASES } from './paging/phases';
import type { Sentences } from './sentences';
import type { Story } from './story';

export interface Phase {
  /** The index, in the story, of the event that it tells. */
  readonly event: number;
  readonly text: string;
}

const SENTENCES: Sentences<MachineEvent> = { ...HEAP_PHASES, ...PAGING_PHASES, ...CACHE_PHASES };

export function phases(story: Story): Phase[] {
  return story.events.flatMap((event, index) => {
    const text = SENTENCES[event.type]?.(event as never, story.config, story);
    return text === undefined ? [] : [{ event: index, text }];
  });
}
