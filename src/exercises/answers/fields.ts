// A reply of several fields, such as tag, set and offset: named in any order, or bare and in order.

import { isBinary, isPlainlyBinary, numeralsIn, withHexMarked, withoutAsides } from './reading';

/** Each field's name, with a pattern for its label. */
export type Labels = Readonly<Record<string, string>>;
export type Fields = Readonly<Record<string, number>>;

function fieldsIn(reply: string, labels: Labels, names: readonly string[]): string[] {
  const marked = withHexMarked(withoutAsides(reply)).replace(/(?<=[ ,:=]|^)[a-f](?=[ ,;]|$)(?! ?[:=])/g, '0x$&');
  const named = names.flatMap((name) =>
    numeralsIn(new RegExp(`\\b(?:${labels[name]})(?: is)?\\W*(\\d\\w*)`).exec(marked)?.[1] ?? ''),
  );
  if (named.length === names.length) return named;
  // The pane has `0x2c1 = 001011 00 0001 = 0xb 0 1`.
  const last = numeralsIn(marked.split('=').at(-1) ?? '');
  return last.length >= names.length ? last : numeralsIn(marked);
}

/** Where a field's width is not known, it counts in either radix. */
export function judgeFields(reply: string, labels: Labels, expected: Fields, bits?: Fields): boolean | null {
  const all = Object.keys(labels);
  // memsim prints no field of no bits, such as the set of a fully associative cache.
  for (const names of [all, all.filter((name) => bits?.[name] !== 0)]) {
    const given = fieldsIn(reply, labels, names);
    if (given.length !== names.length) continue;
    const plainly = names.map((name, index) => bits !== undefined && isPlainlyBinary(given[index], bits[name]));
    const mayBeBinary = bits === undefined || (plainly.includes(true) && given.every(isBinary));
    return names.every((name, index) => {
      const asBinary = isBinary(given[index]) && Number.parseInt(given[index], 2) === expected[name];
      return plainly[index] ? asBinary : Number(given[index]) === expected[name] || (mayBeBinary && asBinary);
    });
  }
  return null;
}

/** The Memory pane writes a header as `16/1`, which says both the size and the header. */
export function judgeHeader(reply: string, expected: Fields): boolean | null {
  const spelled = withoutAsides(reply)
    .replace(/(?<=\d) ?(b|bytes?)\b(?<!0x[\da-f]*)/g, '')
    .replace(
      /\b(0x[\da-f]+|\d+) ?[/|] ?([01])\b/g,
      (tag, size, flag, _, all) =>
        `${/\d/.test(all.replace(tag, '')) ? '' : `size ${size} header `}${Number(size) + Number(flag)}`,
    );
  return judgeFields(spelled, { size: '(?:block )?size|block', header: 'header|hdr' }, expected);
}
