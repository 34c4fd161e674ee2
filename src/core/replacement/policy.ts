import type { UseHistory } from './history';

/**
 * Picks victims among the slots of a row. Row r owns slots r × ways to (r + 1) × ways - 1;
 * the frames of physical memory are one row.
 */
export interface Replacement<History extends UseHistory = UseHistory> {
  /** Makes room for this many slots. */
  reserve(slots: number): void;
  filled(row: number, slot: number): void;
  used(row: number, slot: number): void;
  dropped(row: number, slot: number): void;
  /** Chooses in a full row, and may move a hand or draw a number in doing so. */
  victim(row: number): number;
  /** What `victim` would choose, with no side effect; -1 if that cannot be known. */
  nextVictim(row: number): number;
  /** Why `victim` has just chosen this slot, as a phrase that can follow a colon. */
  reason(slot: number): string;
  inVictimOrder(row: number, slots: number[]): number[];
  clone(history: History): Replacement<History>;
}

interface PolicyContext<History> {
  readonly ways: number;
  readonly seed: number;
  readonly history: History;
}

export interface Policy<History extends UseHistory = UseHistory> {
  /** The order in which to tell a new replacement of the slots that are already filled. */
  readonly adoptsBy: 'filledAt' | 'usedAt';
  /** Whether a new seed changes what it does. */
  readonly seeded?: boolean;
  create(context: PolicyContext<History>): Replacement<History>;
}

/** Whether a replacement made from one policy and seed can go on under the other. */
export function actsAlike(policy: Policy<never>, seed: number, other: Policy<never>, otherSeed: number): boolean {
  return policy === other && (seed === otherSeed || !policy.seeded);
}

export function adopt<History extends UseHistory>(
  policy: Policy<History>,
  replacement: Replacement<History>,
  history: History,
  row: number,
  slots: number[],
): void {
  slots.sort((one, other) => history[policy.adoptsBy](one) - history[policy.adoptsBy](other));
  for (const slot of slots) replacement.filled(row, slot);
}
