import { FREE, MALLOC, REALLOC } from '../batch';
import { code, Malformed } from '../cursor';
import type { TraceFormat } from '../format';

const KINDS = new Map([
  [code('a'), MALLOC],
  [code('r'), REALLOC],
  [code('f'), FREE],
]);
const HEADER_NUMBERS = 4;

/** The CS:APP malloc lab's format. Its header is skipped, since real ones are often wrong. */
export const rep: TraceFormat = {
  example: 'a 0 2040',
  recognises: (line, index) =>
    /^([ar]\s+\d+\s+\d+|f\s+-?\d+)\s*(#|$)/i.test(line) || (index < HEADER_NUMBERS && /^\d+$/.test(line)),
  open() {
    let headerLeft = HEADER_NUMBERS;
    return {
      read(cursor, batch) {
        while (headerLeft > 0 && cursor.peek() <= code('9')) {
          headerLeft--;
          cursor.number(10);
          if (cursor.atLineEnd()) return;
        }
        headerLeft = 0;
        const kind = KINDS.get(cursor.label());
        if (kind === undefined) throw new Malformed();
        const isNull = kind === FREE && cursor.take(code('-'));
        const id = cursor.number(10);
        const size = kind === FREE ? 0 : cursor.number(10);
        cursor.endRecord();
        if (isNull && id !== 1) throw new Malformed();
        if (!isNull) batch.add(kind, id, size, cursor.line);
      },
    };
  },
};
