// Controls, the marks that reorder text, and halves of surrogate pairs.
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Makes text from a user safe to print: an escape shows as `^[`, and can never act on the terminal. */
export function plainText(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    if (character === '\t') return ' ';
    return code < 0x20 ? `^${String.fromCharCode(code + 0x40)}` : '?';
  });
}
