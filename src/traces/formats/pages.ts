import { quoted, Refusal } from '../../core/refusal';
import { WRAPPED } from '../../input/text';
import { type Batch, PAGE_READ, PAGE_WRITE } from '../batch';
import { type Cursor, code, DIGITS, LETTERS, Malformed } from '../cursor';
import type { Reading, Sample, TraceFormat } from '../format';
import { BETWEEN_REFERENCES, pageReference, referenceItems } from '../reference-string';

/** Ends the note of another format, on a file that could be this one. */
export const OR_PAGES = 'If these are page numbers, add --format pages.';

/** As in `Reference string: 7 0 1`, or `refs = [7, 0, 1]`. */
const CAPTION = /^[a-z][\w\s]*[:=]/i;
const BETWEEN = Uint8Array.from({ length: 128 }, (_, byte) =>
  Number(BETWEEN_REFERENCES.test(String.fromCharCode(byte))),
);
const HASH = code('#');
/** No record of another format has so many plain numbers. */
const PLAINLY_A_STRING = 5;

function itemsOf(line: string): string[] {
  const list = line.replace(CAPTION, '').replace(/#.*/, '');
  return referenceItems(list.replace(/(\d)\s+(?=[rw]\b)/gi, '$1'));
}

/** A script's `pages` line is mostly numbers too, and `frames: 3` is no reference. */
function isWorded(line: string, index: number): boolean {
  if (!CAPTION.test(line)) return /^[a-z]{3}/i.test(line);
  return index > 0 || [1, 2].includes(itemsOf(line).length);
}

function claims({ records }: Sample): boolean {
  const lines = records.slice(0, 200);
  if (lines.some(isWorded)) return false;
  const rows = lines.map(itemsOf);
  const items = rows.flatMap((row) => row.slice(0, 200));
  const pages = items.filter((item) => pageReference(item) !== null && !/x./i.test(item));
  if (pages.length < Math.max(2, 0.9 * items.length)) return false;
  const letters = pages.filter((item) => /^[a-z]/i.test(item)).length;
  const areAccesses = rows.every((row) => row.length <= 3 && /^[rwlsi]$/i.test(row[0]));
  if (letters > 0) return letters === pages.length && pages.length > 2 && !areAccesses;
  if (rows.slice(0, 2).some((row) => row.length >= PLAINLY_A_STRING) || /^[[({]/.test(records[0])) return true;
  return rows.length === 1 && items.length > 2 && (items.every((item) => item.length <= 2) || records[0].includes(','));
}

class PagesReading implements Reading {
  private hasLetters: boolean | undefined;

  constructor(private readonly remarks: readonly string[]) {}

  notes = () => this.remarks;

  /** Reads one reference, since a line may hold more than a batch does. */
  read(cursor: Cursor, batch: Batch): void {
    const { bytes } = cursor;
    if (this.hasLetters === undefined && CAPTION.test(cursor.lineText())) {
      while (!cursor.take(code(':')) && !cursor.take(code('='))) cursor.at++;
    }
    while (!cursor.atLineBreak() && bytes[cursor.at] !== WRAPPED && BETWEEN[bytes[cursor.at]] === 1) cursor.at++;
    if (cursor.atLineEnd() || bytes[cursor.at] === WRAPPED) {
      const goesOn = bytes[cursor.at] === WRAPPED;
      cursor.nextLine();
      if (goesOn) cursor.line--;
      return;
    }
    cursor.skipTo(cursor.at, cursor.line);
    const item = this.item(cursor);
    const reference = pageReference(item);
    const next = bytes[cursor.at];
    if (!reference || !(BETWEEN[next] === 1 || next === HASH || next > 127)) throw new Malformed();
    this.hasLetters ??= reference.isLetter;
    if (reference.isLetter !== this.hasLetters) {
      throw new Refusal(`${quoted(item)} mixes letters with numbers, and A would be page 0; use one or the other.`);
    }
    batch.add(reference.write ? PAGE_WRITE : PAGE_READ, reference.page, 1, cursor.line);
  }

  private item(cursor: Cursor): string {
    const { bytes } = cursor;
    let item = '';
    while (DIGITS[bytes[cursor.at]] < 10 || LETTERS[bytes[cursor.at]] > 0)
      item += String.fromCharCode(bytes[cursor.at++]);
    // After a number, an R or W that stands apart can only be its mark.
    if (DIGITS[code(item)] < 10 && cursor.take(code('w'))) return `${item}w`;
    if (DIGITS[code(item)] < 10 && cursor.take(code('r'))) return item;
    cursor.at = cursor.lineStart + item.length;
    return item;
  }
}

/** A reference string, on one line or many. */
export const pages: TraceFormat = {
  example: '7 0 1 2w 0 3',
  holds: 'pages',
  claims,
  open({ records }, { named }) {
    const [first = [], second = []] = records.slice(0, 2).map(itemsOf);
    const mayBeCount = !named && first.length < 3 && second.length >= PLAINLY_A_STRING;
    const note = 'The first line is read as pages too; if it is a count, of frames or references, put # before it.';
    return new PagesReading(mayBeCount ? [note] : []);
  },
};
