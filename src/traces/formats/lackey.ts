import { INSTRUCTION, READ, WRITE } from '../batch';
import { code, Malformed } from '../cursor';
import type { RecordReader, TraceFormat } from '../format';

const [LOAD, STORE, MODIFY, FETCH, COMMA] = [...'lsmi,'].map(code);
const VALGRIND_LINE = /^(==|--|\*\*)\d+\1/;

const read: RecordReader = (cursor, batch) => {
  if (cursor.peek() < code('A') && VALGRIND_LINE.test(cursor.lineText())) return;
  const label = cursor.label();
  const address = cursor.number(16);
  if (!cursor.take(COMMA)) throw new Malformed();
  const size = cursor.number(10);
  cursor.endRecord();
  if (label === FETCH) batch.add(INSTRUCTION, address, size, cursor.line);
  else if (label === STORE) batch.add(WRITE, address, size, cursor.line);
  else if (label === LOAD || label === MODIFY) batch.add(READ, address, size, cursor.line);
  else throw new Malformed();
  if (label !== MODIFY) return;
  batch.add(WRITE, address, size, cursor.line);
  batch.secondHalves++;
};

/** What Valgrind's lackey tool prints, and the CS:APP cache lab uses. */
export const lackey: TraceFormat = {
  example: 'L 04f6b868,8',
  recognises: (line) => /^[lsmi]\s+(0x)?[\da-f]+\s*,\s*\d/i.test(line) || VALGRIND_LINE.test(line),
  open: () => ({ read }),
};
