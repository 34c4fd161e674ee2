import { COHERENCE_BITS } from '../line-state';
import { type Answer, type BusMessage, type Protocol, STATE_BITS, type StateName } from './protocols';

/** Beside the four patterns of a valid line's bits. */
export const INVALID = 4;

const bitsOf = (state: StateName) => (state === 'I' ? INVALID : STATE_BITS[state]);

export interface SnoopStep {
  readonly to: number;
  readonly answer: Answer | null;
}

export interface OwnStep {
  readonly message: BusMessage | null;
  readonly to: number;
  readonly alone: number;
  /** What the message does to another core's copy, by that copy's bits. */
  readonly snoops: ReadonlyArray<SnoopStep | null>;
}

const EVERY_STATE = [0, 1, 2, 3, INVALID];

/** A protocol's tables, indexed by a line's bits so that no access searches them. */
export class RuleIndex {
  private readonly names: ReadonlyArray<StateName | undefined>;
  /** By 2 × bits + direction. */
  private readonly steps: ReadonlyArray<OwnStep | null>;

  constructor({ states, own, snooped }: Protocol) {
    this.names = EVERY_STATE.map((bits) => states.find((state) => bitsOf(state) === bits));
    const snoopsOf = (message: BusMessage | undefined) =>
      this.names.map((name) => {
        const rule = snooped.find(({ from, on }) => from === name && on === message);
        return rule ? { to: bitsOf(rule.to), answer: rule.answer ?? null } : null;
      });
    this.steps = this.names.flatMap((name) =>
      ['read', 'write'].map((direction) => {
        const rule = own.find(({ from, on }) => from === name && on === direction);
        if (!rule) return null;
        const { sends, to, alone = to } = rule;
        return { message: sends ?? null, to: bitsOf(to), alone: bitsOf(alone), snoops: snoopsOf(sends) };
      }),
    );
  }

  stepFrom(bits: number, write: number): OwnStep | null {
    return this.steps[2 * bits + write];
  }

  has(bits: number): boolean {
    return this.names[bits & COHERENCE_BITS] !== undefined;
  }

  nameOf(bits: number): StateName {
    return this.names[bits] as StateName;
  }
}
