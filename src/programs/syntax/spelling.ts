// Spells each token for the parser, whose grammar is C++'s and does not know which names are types.
// With every type as `long`, every other name as `v` and no `<` to open a template, only C's reading is left.

import { STANDARD_TYPES } from '../types';
import { closingIndex, type Token } from './tokens';

const wordsIn = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const TYPE_WORDS = wordsIn('void char short int long float double signed unsigned _Bool _Complex');
export const QUALIFIERS = wordsIn(
  'const volatile restrict __restrict __restrict__ static extern register auto inline __inline __inline__ typedef',
);
export const TAGGED = wordsIn('struct union enum');
export const KEYWORDS = wordsIn('if else for while do switch case default break continue return goto sizeof');

const ATTRIBUTES = wordsIn('__attribute__ _Alignas alignas __declspec');
const HARMLESS_ATTRIBUTES = wordsIn('unused noinline always_inline used noreturn hot cold pure const');
/** Their arguments are no expressions, so the parser gets an empty call, which is refused by name. */
const SPECIAL_CALLS = wordsIn('asm __asm __asm__ va_arg _Generic _Alignof alignof _Static_assert static_assert');

const SIGNS: Readonly<Record<string, string>> = { '<': '<=', '>': '>=', '~': '!' };
const LITERALS = { number: '0', char: '0', string: '""' };

/** Takes out what the parser would stumble on, though it only matters if it is reached. */
export function withoutExtensions(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  let refused: string | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const special = SPECIAL_CALLS.has(token.text);
    const open = index + (special && /volatile/.test(tokens[index + 1]?.text ?? '') ? 2 : 1);
    const close =
      (special || ATTRIBUTES.has(token.text)) && tokens[open]?.text === '(' ? closingIndex(tokens, open) : -1;
    if (close < 0) {
      kept.push(refused ? { ...token, refused } : token);
      refused = undefined;
      continue;
    }
    const words = tokens.slice(open, close).filter(({ kind }) => kind !== 'sign');
    if (special) kept.push(token, tokens[open], tokens[close]);
    else if (!words.every(({ text }) => HARMLESS_ATTRIBUTES.has(text))) refused = token.text;
    index = close;
  }
  return kept;
}

interface Braces {
  /** They hold a struct's fields or an enum's members. */
  readonly ofType: boolean;
  /** Names declared in them: true for a type, and false for a variable that hides one. */
  readonly names: Map<string, boolean>;
  /** How far a `typedef` in them has come. */
  typedef: 'none' | 'wants type' | 'wants name' | 'named';
  parentheses: number;
}

const braces = (ofType: boolean, names = new Map<string, boolean>()): Braces => ({
  ofType,
  names,
  typedef: 'none',
  parentheses: 0,
});

class Speller {
  private readonly open = [braces(false, new Map(Object.keys(STANDARD_TYPES).map((name) => [name, true])))];
  /** Parameters that hide a type, in the body that follows. */
  private parameters = new Map<string, boolean>();
  /** The words just read already name a type. */
  private typed = false;

  constructor(private readonly tokens: readonly Token[]) {}

  private get innermost(): Braces {
    return this.open[this.open.length - 1];
  }

  spell(index: number): string {
    const { kind, text } = this.tokens[index];
    const { typed, innermost } = this;
    if (QUALIFIERS.has(text)) {
      if (text === 'typedef') innermost.typedef = typed ? 'wants name' : 'wants type';
      return 'const';
    }
    this.typed = false;
    if (kind === 'sign' || kind === 'stray') return this.spellSign(index);
    if (kind !== 'word') return LITERALS[kind];
    if (KEYWORDS.has(text)) return text;
    const isTag = TAGGED.has(this.textAt(index - 1));
    const isType = !isTag && (TYPE_WORDS.has(text) || (!typed && this.namesType(index)));
    this.typed = isTag || isType;
    if (innermost.typedef === 'wants type') innermost.typedef = 'wants name';
    else if (!this.typed) this.noteName(text, typed || this.textAt(index - 1) === '*');
    if (TAGGED.has(text)) return text;
    return !isType ? 'v' : typed ? 'const' : 'long';
  }

  private spellSign(index: number): string {
    const { text } = this.tokens[index];
    const { innermost } = this;
    if (text === '{') {
      const ofType = TAGGED.has(this.textAt(index - 1)) || TAGGED.has(this.textAt(index - 2));
      this.open.push(braces(ofType, this.parameters));
    }
    if (text === '}' && this.open.length > 1) this.typed = this.open.pop()?.ofType ?? false;
    if (text === '(' || text === ')') innermost.parentheses += text === '(' ? 1 : -1;
    if (innermost.parentheses === 0) {
      if (text === ',' && innermost.typedef === 'named') innermost.typedef = 'wants name';
      if (text === ';') innermost.typedef = 'none';
      if (text === ';' || text === '{') this.parameters = new Map();
    }
    return SIGNS[text] ?? text;
  }

  private noteName(name: string, isDeclared: boolean): void {
    const { innermost } = this;
    if (innermost.typedef === 'wants name') {
      innermost.names.set(name, true);
      innermost.typedef = 'named';
    } else if (isDeclared && !innermost.ofType && this.isType(name)) {
      (innermost.parentheses > 0 ? this.parameters : innermost.names).set(name, false);
    }
  }

  private isType(name: string): boolean {
    return this.parameters.get(name) ?? this.open.findLast(({ names }) => names.has(name))?.names.get(name) ?? false;
  }

  private namesType(index: number): boolean {
    const isUsedAsValue = /^(\.|->|\*)$/.test(this.textAt(index - 1)) || /^(=|\.|->)$/.test(this.textAt(index + 1));
    return !isUsedAsValue && this.isType(this.textAt(index));
  }

  private textAt(index: number): string {
    return this.tokens[index]?.text ?? '';
  }
}

export function spellingsOf(tokens: readonly Token[]): string[] {
  const speller = new Speller(tokens);
  return tokens.map((_, index) => speller.spell(index));
}
