import { CLEAN, DROP, INSTRUCTION, READ, WRITE } from '../batch';
import { code, Malformed } from '../cursor';
import type { RecordReader, TraceFormat } from '../format';
import { readPlainDin } from './plain-din';

const KINDS = Uint8Array.of(READ, WRITE, INSTRUCTION, READ, CLEAN, DROP);
const WORD = 4;
const LETTERS = [...'rwimcv'].map(code);

const readDin: RecordReader = (cursor, batch) => {
  const label = cursor.number(16);
  if (label >= KINDS.length) throw new Malformed();
  const address = cursor.number(16);
  cursor.endField();
  batch.add(KINDS[label], address - (address & (WORD - 1)), WORD, cursor.line);
};

const readXdin: RecordReader = (cursor, batch) => {
  const label = LETTERS.indexOf(cursor.label());
  if (label < 0) throw new Malformed();
  const address = cursor.number(16);
  const size = cursor.number(16);
  cursor.endField();
  batch.add(KINDS[label], address, size, cursor.line);
};

/** Dinero's traditional format. */
export const din: TraceFormat = {
  example: '0 4f6b868',
  recognises: (line) => /^[0-5]\s+(0x)?[\da-f]+(\s|#|$)/i.test(line),
  readPlain: (cursor, batch) => readPlainDin(cursor, batch, KINDS, WORD),
  open: () => ({ read: readDin }),
};

/** Dinero's extended format. */
export const xdin: TraceFormat = {
  example: 'r 4f6b868 8',
  recognises: (line) => /^[rwimcv]\s+(0x)?[\da-f]+\s+(0x)?[\da-f]+(\s|#|$)/i.test(line),
  open: () => ({ read: readXdin }),
};
