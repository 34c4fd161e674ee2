// Tab completion, and the usage of a command as it is typed.

import { type Offer, usageOf } from './command';
import { matchCommand, splitAssignment } from './parse';
import { COMMANDS } from './table';
import { wordsOf } from './words';

export type NameLookup = (kind: Exclude<Offer, readonly string[] | 'commands'>, prefix: string) => readonly string[];

export interface Completion {
  /** The text before the cursor, taken as far as all candidates agree. */
  readonly text: string;
  readonly candidates: readonly string[];
}

const NAMES = COMMANDS.map(({ name }) => name);

/** The words that may follow these in a command's name. */
function nextWords(words: readonly string[]): string[] {
  const start = words.map((word) => `${word.toLowerCase()} `).join('');
  return NAMES.filter((name) => name.startsWith(start)).map((name) => name.slice(start.length).split(' ')[0]);
}

function offered(words: readonly string[], prefix: string, lookup: NameLookup): readonly string[] {
  const match = matchCommand(words);
  const offers = match?.command.offers ?? [];
  const offer = (match && offers[Math.min(words.length - match.taken, offers.length - 1)]) ?? [];
  if (offer === 'commands') return nextWords(words.slice(1));
  const isTaught = match !== null && match.command.name.replaceAll(' ', '') === match.key;
  if (!isTaught && nextWords(words).length > 0) return nextWords(words);
  return [...nextWords(words), ...(typeof offer === 'string' ? lookup(offer, prefix) : offer)];
}

export function complete(beforeCursor: string, lookup: NameLookup): Completion {
  const { target, rest } = splitAssignment(beforeCursor.trimStart());
  const prefix = /\S*$/.exec(rest)?.[0] ?? '';
  const words = wordsOf(rest.slice(0, rest.length - prefix.length).trim()).filter(Boolean);
  const all = target !== undefined && words.length === 0 ? ['malloc'] : offered(words, prefix, lookup);
  const candidates = [...new Set(all)].filter((word) => word.toLowerCase().startsWith(prefix.toLowerCase()));
  if (candidates.length === 0) return { text: beforeCursor, candidates };
  let shared = candidates[0];
  while (!candidates.every((word) => word.startsWith(shared))) shared = shared.slice(0, -1);
  const finished = candidates.length === 1 && !/[=/\\]$/.test(shared);
  const stem = beforeCursor.slice(0, beforeCursor.length - prefix.length);
  return { text: stem + (shared.length < prefix.length ? prefix : shared) + (finished ? ' ' : ''), candidates };
}

/** The usage of the command being typed, or the commands that it could become. */
export function usageHint(line: string): string | null {
  const { rest } = splitAssignment(line.trimStart());
  const typed = rest.toLowerCase().replace(/\s+/g, ' ');
  if (typed === '') return null;
  const possible = COMMANDS.filter(({ name }) => name.startsWith(typed));
  if (possible.length > 1) return possible.map(({ name }) => name).join(' · ');
  const command = possible[0] ?? matchCommand(wordsOf(rest.trim()))?.command;
  return command ? `${usageOf(command)} · ${command.summary}` : null;
}
