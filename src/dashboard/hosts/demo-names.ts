import { quoted, Refusal } from '../../core/refusal';
import { nearest, squash } from '../../language/words';

export const demoAmong = (names: readonly string[], word: string) =>
  names.find((name) => squash(name) === squash(word.replace(/\.mem$/, '')));

/** The demo that the word names, or a refusal with the nearest name. */
export function demoNamed(names: readonly string[], word: string): string {
  const name = demoAmong(names, word);
  if (name) return name;
  const guess = nearest(word, names);
  throw new Refusal(`There is no demo ${quoted(word)}; ${guess ? `did you mean ${guess}?` : 'demo alone lists them.'}`);
}
