import { INSTRUCTION, MODIFY, NO_RECORD, READ, WRITE } from '../batch';
import type { Layout } from '../columns/layout';
import { ColumnReading } from '../columns/reading';
import type { TraceFormat } from '../format';

/** `==PID==`, with or without a time stamp. */
const VALGRIND_LINE = /^(==|--|\*\*)([\d:.]+\s+)?\d+\1/;

const LAYOUT: Layout = {
  columns: ['kind', 'address', 'size'],
  labels: { l: READ, s: WRITE, m: MODIFY, i: INSTRUCTION, sb: NO_RECORD },
  radix: 16,
  commas: true,
  isRemark: (line) => VALGRIND_LINE.test(line),
};

/** What Valgrind's lackey tool prints, and the CS:APP cache lab uses. */
export const lackey: TraceFormat = {
  example: 'L 04f6b868,8',
  holds: 'accesses',
  fits: (line) => /^([lsmi]\s+(0x)?[\da-f]+\s*,\s*\d|SB\s+[\da-f]+$)/i.test(line) || VALGRIND_LINE.test(line),
  open: (_, wishes) => new ColumnReading(LAYOUT, wishes),
};
