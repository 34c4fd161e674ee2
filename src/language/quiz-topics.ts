/** Apart from the topics themselves, so that help and completion can list them without loading them. */
export const TOPIC_NAMES = [
  'fit',
  'buddy',
  'address',
  'cache',
  'amat',
  'translate',
  'paging',
  'heap',
  'segments',
  'lookup',
  'loops',
  'coherence',
] as const;

export type TopicName = (typeof TOPIC_NAMES)[number];

/** Problems on a topic, unless `--count` says otherwise. */
export const USUAL_COUNT = 3;
