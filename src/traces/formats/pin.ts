// Pin's pinatrace. It is a sample that courses edit, so its columns are taken from the first records.

import { type Column, USUAL_LABELS } from '../columns/layout';
import { captured } from '../columns/radix';
import { ColumnReading } from '../columns/reading';
import type { TraceFormat } from '../format';

/** What stands before the instruction's address, and what follows the data's. */
const RECORD =
  /^((?:\S+\s+){0,2}?)(?:(?:0x)?[\da-f]{3,}:|0x[\da-f]+)\s+[rwi]\s+(?:(?:0x)?[\da-f]+|\(nil\))(?![\da-z])(.*)$/i;
/** Without its colon, a line must not pass for an address, a kind and a size. */
const IS_MARKED = /[\da-f]:\s+[rwi]\s|\s[rwi]\s+0x/i;
const THREAD_WORD = /^\W*(tid|thread|thread_?id|id|t)[:=]?(?=\d|$)/i;

const wordsOf = (text: string) => text.split(/[\s;]+/).filter(Boolean);

/** The columns up to a thread that a word such as `TID:` marks, or null if none does. */
function upToThread(words: readonly string[]): Column[] | null {
  const index = words.findIndex((word) => THREAD_WORD.test(word));
  if (index < 0) return null;
  const others = /\d/.test(words[index]) ? index : index + 1;
  return [...Array<Column>(others).fill('other'), 'thread'];
}

function columnsAfter(tails: readonly string[], hasThread: boolean): { columns: Column[]; notes: string[] } {
  const words = wordsOf(tails[0] ?? '');
  const marked = upToThread(words);
  if (!/^\d+$/.test(words[0] ?? '')) return { columns: marked ?? [], notes: [] };
  if (marked) return { columns: ['size', ...marked.slice(1)], notes: [] };
  const numbers = captured(tails, /^[\s;]+(\d+)/).map(Number);
  const areSizes = numbers.every((number) => number > 0 && number <= 4096 && (number === 1 || number % 2 === 0));
  if (areSizes || hasThread || words.length > 1) return { columns: ['size?'], notes: [] };
  return {
    columns: ['thread'],
    notes: ['The number after each address is read as a thread, since some are no sizes.'],
  };
}

export const pin: TraceFormat = {
  example: '0x401135: R 0x7ffd1159',
  holds: 'accesses',
  fits: (line) => IS_MARKED.test(line) && RECORD.test(line),
  open({ records }, wishes) {
    const found = records.map((line) => RECORD.exec(line.replace(/\s*#.*/, ''))).filter((match) => match !== null);
    const before = wordsOf(found[0]?.[1] ?? '').map((word): Column => (/\d/.test(word) ? 'thread' : 'other'));
    const after = columnsAfter(
      found.map((match) => match[2]),
      before.includes('thread'),
    );
    const columns: Column[] = [...before, 'other', 'kind', 'address', ...after.columns];
    return new ColumnReading(
      { columns, labels: USUAL_LABELS, radix: 16, ignoresRest: true, notes: after.notes },
      wishes,
    );
  },
};
