import type { TopicName } from '../../language/quiz-topics';
import type { Topic } from '../problem';
import { buddy, fit } from './allocators';
import { amat } from './amat';
import { address, cache } from './caches';
import { coherence } from './coherence';
import { heap } from './heap';
import { lookup } from './lookup';
import { loops } from './loops';
import { paging, translate } from './paging';
import { segments } from './segments';

/**
 * A seed must give the same problems in every release, so a topic's use of the dice never changes.
 * Where a flag fixes a value, the dice need not be thrown for it.
 */
export const TOPICS: Readonly<Record<TopicName, Topic>> = {
  fit,
  buddy,
  address,
  cache,
  amat,
  translate,
  paging,
  heap,
  segments,
  lookup,
  loops,
  coherence,
};
