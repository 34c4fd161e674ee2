import { CLEAN, DROP, INSTRUCTION, READ, WRITE } from '../batch';
import { captured } from '../columns/radix';
import { ColumnReading } from '../columns/reading';
import type { Sample, TraceFormat, Wishes } from '../format';
import { OR_PAGES } from './pages';

const labelled = (labels: string) =>
  Object.fromEntries([READ, WRITE, INSTRUCTION, READ, CLEAN, DROP].map((kind, index) => [labels[index], kind]));

/** Dinero's traditional format. */
export const din: TraceFormat = {
  example: '0 4f6b868',
  holds: 'accesses',
  fits: (line) => /^[0-5]\s+(0x)?[\da-f]+(\s|#|$)/i.test(line),
  open({ records }, wishes) {
    const mayBePages = !wishes.named && records.every((line) => /^\d(\s+\d\d?)+$/.test(line));
    const notes = mayBePages ? [`Each line is read as din's label and address. ${OR_PAGES}`] : [];
    const columns = ['kind', 'address'] as const;
    return new ColumnReading(
      { columns, labels: labelled('012345'), radix: 16, word: 4, ignoresRest: true, notes },
      wishes,
    );
  },
};

const XDIN = /^[rwimcv]\s+(?:0x\s*)?[\da-f]+\s+((?:0x)?[\da-f]+)(\s|#|$)/i;

const addressesShowHex = (records: Sample['records']) => records.some((line) => /^.\s+(\d*[a-f]|0[\dx])/i.test(line));

/** Dinero writes bare hex throughout, and its sizes are then 10, 20 and 40 where others write 16, 32 and 64. */
function sizeNotes({ records }: Sample, { radix, named }: Wishes): string[] {
  const bare = captured(records, XDIN).filter((size) => !/^0x/i.test(size));
  const unclear = bare.find((size) => Number(size) > 9 && !/^[1248]0+$/.test(size));
  const besidePrefix = records.some((line) => /^.\s+0x/i.test(line))
    ? bare.find((size) => Number(size) > 9)
    : undefined;
  const size = unclear ?? besidePrefix;
  if (radix || named || size === undefined || bare.some((field) => /[a-f]/i.test(field))) return [];
  const bytes = Number.parseInt(size, 16);
  const what = addressesShowHex(records) ? 'Sizes' : 'Addresses and sizes';
  return [
    `${what} are read as hex, as Dinero reads them, so ${size} is ${bytes} bytes; --radix dec reads them as decimal.`,
  ];
}

/** Dinero's extended format. */
export const xdin: TraceFormat = {
  example: 'r 4f6b868 8',
  holds: 'accesses',
  fits: (line) => XDIN.test(line),
  open(sample, wishes) {
    const sizeRadix = wishes.radix === 'dec' ? 10 : 16;
    const radix = addressesShowHex(sample.records) ? 16 : sizeRadix;
    const columns = ['kind', 'address', 'size'] as const;
    const notes = sizeNotes(sample, wishes);
    return new ColumnReading(
      { columns, labels: labelled('rwimcv'), radix, sizeRadix, ignoresRest: true, notes },
      wishes,
    );
  },
};
