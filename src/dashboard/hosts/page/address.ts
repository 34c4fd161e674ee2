// The part of the page's address after `#`, such as `step=14` or `demo=belady&step=14`.

import type { Lesson } from './cargo';

export interface Place {
  /** Null is the page's own lesson. */
  readonly lesson: Lesson | null;
  /** As `goto` takes it. */
  readonly step: string | null;
}

export function placeAt(hash: string): Place {
  const fields = new URLSearchParams(hash.replace(/^#/, ''));
  const kind = (['demo', 'file'] as const).find((key) => fields.has(key));
  return { lesson: kind ? { kind, name: fields.get(kind) ?? '' } : null, step: fields.get('step') };
}

export function addressOf({ lesson, step }: Place): string {
  return `${new URLSearchParams({ ...(lesson && { [lesson.kind]: lesson.name }), ...(step && { step }) })}`;
}
