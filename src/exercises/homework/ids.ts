// A student's id is any text. Here it is made safe as a file's name, and found again in a sheet.

/** Without the differences that nobody can see: blanks, invisible marks, and how an accent is stored. */
export const asTyped = (text: string) =>
  text
    .normalize('NFC')
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** Four bytes each still fit a name of 255. */
const LONGEST_STEM = 58;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\.|$)/i;

function stemOf(id: string): string {
  const safe = id.replace(/[^\p{L}\p{M}\p{N}@.+_-]|^[.-]|\.(?=\.|$)/gu, '_').replace(WINDOWS_DEVICE, '$1_');
  return [...safe].slice(0, LONGEST_STEM).join('');
}

/** What a disk that is blind to case and to the forms of an accent takes a name for. */
const folded = (name: string) => name.normalize('NFKC').toUpperCase().toLowerCase();

/** One name for each id, no two alike on any disk. An id that is a good name as it stands keeps it. */
export function fileNames(ids: readonly string[]): Map<string, string> {
  const taken = new Set<string>();
  const names = new Map<string, string>();
  for (const id of ids.toSorted((one, other) => Number(stemOf(other) === other) - Number(stemOf(one) === one))) {
    let name = stemOf(id);
    for (let copy = 2; taken.has(folded(name)); copy++) name = `${stemOf(id)}~${copy}`;
    taken.add(folded(name));
    names.set(id, `${name}.md`);
  }
  return names;
}

/** Ever looser readings of an id, for what an editor does to one: wrapping, escaping, linking, capitalising. */
const READINGS: ReadonlyArray<(text: string) => string> = [
  asTyped,
  (text) => asTyped(text).replace(/\]\(mailto:[^)]*\)|[\s\\*`<>[\]"]/g, ''),
  (text) =>
    folded(READINGS[1](text))
      .replace(/[‘’]/g, "'")
      .replace(/[‐‑–—]/g, '-'),
];

/** Finds the id that one of some texts stands for. A loose reading counts only if it fits one student alone. */
export function idFinder(ids: readonly string[]): (texts: readonly string[]) => string | undefined {
  const indexes = READINGS.map((read) => {
    const index = new Map<string, string[]>();
    for (const id of ids) index.set(read(id), [...(index.get(read(id)) ?? []), id]);
    return (text: string) => (read(text) === '' ? undefined : index.get(read(text)));
  });
  return (texts) =>
    texts.flatMap((text) => indexes.map((find) => find(text))).find((found) => found?.length === 1)?.[0];
}
