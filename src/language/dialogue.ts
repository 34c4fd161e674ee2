// A command that lacks arguments asks for them. Each answer is added to its line, which is parsed again.

import { Refusal } from '../core/refusal';
import type { Origin } from '../programs/listing';
import { Question } from './arguments';
import { readC } from './c-statement';
import type { Action } from './command';
import { parseCommand } from './parse';

export interface Asking {
  readonly text: string;
  readonly question: Question;
}

/** A whole command, as one line: what it does, or why it is refused. */
export interface Settled {
  readonly text: string;
  readonly action: Action | Refusal;
}

/** `origin` is where the text stands, for the errors of C. */
export function begin(text: string, origin?: Origin): Asking | Settled {
  try {
    return { text, action: readC(text, origin) ?? parseCommand(text) };
  } catch (error) {
    if (error instanceof Question) return { text, question: error };
    if (error instanceof Refusal) return { text, action: error };
    throw error;
  }
}

/** A blank reply takes the default if there is one, and otherwise leaves the question open. */
export function answer(asking: Asking, reply: string): Asking | Settled {
  const { fallback } = asking.question;
  if (fallback === undefined) return reply === '' ? asking : begin(`${asking.text} ${reply}`);
  return begin(`${asking.text} ${asOneWord(reply) || fallback}`);
}

/** Keeps a reply from spilling into the next answer. Its signs become `?`, so that "2*8" is never read as 28. */
function asOneWord(reply: string): string {
  const joined = reply.replace(/[,;]$/, '').replace(/(?<=[\p{L}\d])[\s-]+(?=\p{L})/gu, '_');
  return joined.replace(/[^\p{L}\p{N},._]/gu, '?');
}

/** Ends the questions: defaults for the rest if they have them, else a refusal. */
export function abandon(asking: Asking): Settled {
  let state: Asking | Settled = asking;
  while ('question' in state && state.question.fallback !== undefined) state = answer(state, '');
  if ('action' in state) return state;
  const { prompt, usage } = state.question;
  return { text: state.text, action: new Refusal(`The ${prompt} is missing. Usage: ${usage}`) };
}

/** Parses a line that has no later lines to answer its questions. */
export function parseWholeLine(text: string): Settled {
  const state = begin(text);
  return 'question' in state ? abandon(state) : state;
}
