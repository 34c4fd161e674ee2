// Reference strings as books, slides and programs write them, for the `pages` command and format alike.

export interface PageReference {
  readonly page: number;
  readonly write: boolean;
  /** A string names its pages by letters or by numbers, never both, since A would be page 0. */
  readonly isLetter: boolean;
}

/** What may stand between two references. */
export const BETWEEN_REFERENCES = /[\s,;[\](){}'"‘’“”]+/;

const REFERENCE = /^(?:(\d+|0x[\da-f]+)|([a-z]))([rw])?$/i;

/** `[1, 2w, 3]` gives `1`, `2w` and `3`. */
export function referenceItems(text: string): string[] {
  return text.split(BETWEEN_REFERENCES).filter((item) => item !== '');
}

/** A page's number, or its letter with A for 0; then `w` for a write. Null for anything else. */
export function pageReference(item: string): PageReference | null {
  const [, digits, letter, mark = 'r'] = REFERENCE.exec(item) ?? [];
  const page = letter ? Number.parseInt(letter, 36) - 10 : Number(digits);
  return Number.isSafeInteger(page) ? { page, write: mark.toLowerCase() === 'w', isLetter: Boolean(letter) } : null;
}
