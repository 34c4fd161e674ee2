import { Refusal } from '../../core/refusal';
import { type Batch, FREE, MALLOC, REALLOC } from '../batch';
import { type Cursor, code, Malformed, NONE, wordKey } from '../cursor';
import type { Reading, TraceFormat } from '../format';

const KINDS = new Map([
  [wordKey('a'), MALLOC],
  [wordKey('r'), REALLOC],
  [wordKey('f'), FREE],
]);
const HEADER_NUMBERS = 4;

class RepReading implements Reading {
  private headerLeft = HEADER_NUMBERS;
  /** The lab's driver keeps the last size where a line leaves it out, and some of its traces rely on that. */
  private lastSize = NONE;

  notes = () => [];

  read(cursor: Cursor, batch: Batch): void {
    while (this.headerLeft > 0 && cursor.number(10) !== NONE) this.headerLeft--;
    if (!cursor.atLineEnd()) this.readRecord(cursor, batch);
    cursor.nextLine();
  }

  private readRecord(cursor: Cursor, batch: Batch): void {
    this.headerLeft = 0;
    const kind = KINDS.get(cursor.word());
    const isNull = kind === FREE && cursor.take(code('-'));
    const id = cursor.number(10);
    const size = kind === FREE ? 0 : cursor.atLineEnd() ? this.lastSize : cursor.number(10);
    if (kind === undefined || id === NONE || !cursor.atLineEnd() || (isNull && id !== 1)) throw new Malformed();
    if (size === NONE) throw new Refusal('This request has no size, and none comes before it to repeat; add one.');
    if (kind !== FREE) this.lastSize = size;
    if (!isNull) batch.add(kind, id, size, cursor.line);
  }
}

/** The CS:APP malloc lab's format. Its header is skipped, since real ones are often wrong. */
export const rep: TraceFormat = {
  example: 'a 0 2040',
  holds: 'allocations',
  fits: (line, index) =>
    /^([ar]\s+\d+(\s+\d+)?|f\s+-?\d+)\s*(#|$)/i.test(line) || (index < HEADER_NUMBERS && /^\d+$/.test(line)),
  open: () => new RepReading(),
};
