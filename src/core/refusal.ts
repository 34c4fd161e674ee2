/** Bad input, turned away before anything changed. The message names the cause and the way out. */
export class Refusal extends Error {}

/** A user's word as a refusal shows it. */
export function quoted(word: string): string {
  return `"${word.length > 40 ? `${word.slice(0, 40)}…` : word}"`;
}
