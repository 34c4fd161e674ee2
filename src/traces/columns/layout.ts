// Most formats are the same few columns. A layout says which, and in what order.

import { INSTRUCTION, MODIFY, READ, WRITE } from '../batch';

export type Field = 'kind' | 'address' | 'size' | 'core' | 'thread' | 'other';

/** With `?`, a line may leave the field out. */
export type Column = Field | `${Field}?`;

/** The kind of access that each word or number stands for. */
export type Labels = Readonly<Record<string, number>>;

export interface Layout {
  readonly columns: readonly Column[];
  readonly labels: Labels;
  /** Of addresses without `0x`. */
  readonly radix: number;
  readonly sizeRadix?: number;
  /** Each access is the aligned word of this many bytes. Without it or a size, an access is one byte. */
  readonly word?: number;
  /** Whether a comma may part two fields. */
  readonly commas?: boolean;
  /** Whether anything may follow the last field. */
  readonly ignoresRest?: boolean;
  /** Whether a line that is no record is one that the tool writes between records. */
  isRemark?(line: string): boolean;
  readonly notes?: readonly string[];
}

const spelled = (kind: number, words: string) => Object.fromEntries(words.split(' ').map((word) => [word, kind]));

/** What courses and tools call the kinds of access. */
export const USUAL_LABELS: Labels = {
  ...spelled(READ, 'r rd read l ld load d data'),
  ...spelled(WRITE, 'w wr write s st store'),
  ...spelled(INSTRUCTION, 'i if ifetch fetch instr instruction'),
  ...spelled(MODIFY, 'modify rw'),
};
