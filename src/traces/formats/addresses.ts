import { Refusal } from '../../core/refusal';
import { READ, WRITE } from '../batch';
import { type Cursor, code } from '../cursor';
import type { RecordReader, TraceFormat } from '../format';

const [LETTER_R, LETTER_W, COMMA] = [...'rw,'].map(code);
const RECORD = /^(?:[rw][\s,]+)?(0x[\da-f]+|[\da-f]+)(?:[\s,]+[rw])?\s*(?:#|$)/i;

function direction(cursor: Cursor): number | null {
  return cursor.take(LETTER_R) ? READ : cursor.take(LETTER_W) ? WRITE : null;
}

function reader(radix: number): RecordReader {
  return (cursor, batch) => {
    const before = direction(cursor);
    if (before !== null) cursor.take(COMMA);
    const address = cursor.number(radix);
    if (radix === 10 && /[a-f]/i.test(String.fromCharCode(cursor.bytes[cursor.at]))) {
      throw new Refusal('This address is hex, but the trace is being read as decimal; add --radix hex.');
    }
    if (before === null) cursor.take(COMMA);
    const kind = before ?? direction(cursor) ?? READ;
    cursor.endRecord();
    batch.add(kind, address, 1, cursor.line);
  };
}

/** One address a line, with R or W before or after it if need be. */
export const addresses: TraceFormat = {
  example: 'R 0x1f40',
  recognises: (line) => RECORD.test(line),
  open(firstLines, radix) {
    if (radix) return { read: reader(radix === 'hex' ? 16 : 10) };
    const bare = firstLines.map((line) => RECORD.exec(line)?.[1] ?? '0x').filter((field) => !/^0x/i.test(field));
    if (bare.length === 0) return { read: reader(10) };
    return bare.some((field) => /[a-f]/i.test(field))
      ? { read: reader(16), note: 'Addresses are read as hex, since some have the letters a to f.' }
      : { read: reader(10), note: 'Addresses without 0x are read as decimal; --radix hex reads them as hex.' };
  },
};
