import type { Radix } from '../format';

const BASES = { hex: 16, dec: 10 };

/** How to read addresses without `0x`, from those of the first records. `usual` is the format's own habit. */
export function radixOf(addresses: readonly string[], asked: Radix | undefined, usual: Radix) {
  const reading = (radix: Radix, ...notes: string[]) => ({ radix: BASES[radix], notes });
  if (asked) return reading(asked);
  const bare = addresses.filter((address) => !/^0x/i.test(address));
  if (bare.length === 0) return reading(usual);
  const hasLetters = bare.some((address) => /[a-f]/i.test(address));
  if (hasLetters && usual === 'hex') return reading('hex');
  if (hasLetters) return reading('hex', 'Addresses are read as hex, since some have the letters a to f.');
  if (bare.some((address) => /^0\d/.test(address))) {
    return reading('hex', 'Addresses are read as hex, since zeros pad them; --radix dec reads them as decimal.');
  }
  return usual === 'hex'
    ? reading('hex', 'Addresses without 0x are read as hex; --radix dec reads them as decimal.')
    : reading('dec', 'Addresses without 0x are read as decimal; --radix hex reads them as hex.');
}

/** What the pattern's first group holds, in each line that it fits. */
export function captured(lines: readonly string[], pattern: RegExp): string[] {
  return lines.flatMap((line) => pattern.exec(line)?.[1] ?? []);
}
