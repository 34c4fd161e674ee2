// What a statement must say of a replacement policy, for it to be worked on paper.

import { Refusal } from '../../core/refusal';
import { listed } from '../../explain/format';

type Rules = Readonly<Record<string, string>>;

export const CACHE_RULES: Rules = {
  fifo: '',
  lru: '',
  mru: '',
  lfu: ' A count starts when its line is filled, and among equals the lowest way goes.',
  plru: ' Empty ways fill from way 0, and each use turns the tree’s bits away from its way.',
};

export const PAGING_RULES: Rules = {
  fifo: '',
  lru: '',
  opt: ' Among pages not used again, it evicts the one loaded first.',
  clock: ' Loading sets the reference bit, and the hand starts at frame 0.',
  mru: '',
  lfu: ' A count starts when its page is loaded, and among equals the one loaded first goes.',
  'enhanced-clock':
    ' No page is dirty, and loading sets the reference bit. The hand starts at frame 0, and stops after the first frame whose bit is clear; if a whole turn finds none, all bits are cleared.',
  aging:
    ' After every 4th reference, each reference bit is shifted into its page’s age, and cleared. Loading sets the bit, with age 0. The least bit goes, then the least age, then the one loaded first.',
};

/** Short names are initials. */
export const policyName = (policy: string) => (policy.length > 4 ? policy.replace('-', ' ') : policy.toUpperCase());

export function ruleFor(topic: string, policy: string, rules: Rules): string {
  if (Object.hasOwn(rules, policy)) return rules[policy];
  throw new Refusal(`${topic} problems cannot be set under ${policy}; use ${listed(Object.keys(rules), 'or')}.`);
}
