import { INSTRUCTION, READ, WRITE } from '../batch';
import type { Column } from '../columns/layout';
import { captured } from '../columns/radix';
import { ColumnReading } from '../columns/reading';
import type { TraceFormat } from '../format';

/** The group holds the counters, of which DynamoRIO's versions print none, one or two, and then the thread. */
const ENTRY = /^((?:\d+:?\s+){0,2}(?:W\d+\.)?T?-?\d+)\s+(?:<marker|(?:read|write|ifetch)\s*\d+\s+byte\(s\))/;
const ACCESS = /^[\d\s:WT.]+\s(read|write|ifetch)\b|(?<![-_])(read|write|ifetch)(?![-_]).*byte\(s\)/;

/** What the view tool of DynamoRIO's drcachesim prints. All but reads, writes and instruction fetches is skipped. */
export const drcachesim: TraceFormat = {
  example: '9 2: 77 read 8 byte(s) @ 0x7ffd1023 by PC 0x400004',
  holds: 'accesses',
  claims: ({ records }) => records.slice(0, 200).some((line) => ENTRY.test(line)),
  open({ records }, wishes) {
    const [start = '1 0: 1'] = captured(records.slice(0, 200), ENTRY);
    const counters = Array<Column>(start.split(/\s+/).length - 1).fill('other');
    return new ColumnReading(
      {
        columns: [...counters, 'thread', 'kind', 'size', 'other', 'other', 'address'],
        labels: { read: READ, write: WRITE, ifetch: INSTRUCTION },
        radix: 16,
        ignoresRest: true,
        isRemark: (line) => !ACCESS.test(line),
      },
      wishes,
    );
  },
};
