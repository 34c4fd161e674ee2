// The forms of answer, and how a reply in each is judged. The quiz and `grade` both judge here.

import type { Answer } from '../problem';
import { type Fields, judgeFields, judgeHeader } from './fields';
import { judgeAddress, judgeAverage, judgeByte, judgeCount, judgePercentage, judgeSet, pagesIn } from './quantities';
import { addressesIn, tidied } from './reading';
import { BARE_MISS, judgeOutcome, judgeStates, judgeTranslation } from './words';

interface Reading<Value> {
  /** Whether a stored value is one of this form. */
  fits(value: unknown): value is Value;
  /** Null for a reply that is no answer of this form. */
  judge(reply: string, value: Value, bits?: Fields): boolean | null;
  /** What to ask after a reply that is only half an answer. */
  readonly followUp?: { readonly after: RegExp; readonly asks: string };
}

const reading = <Value>(fits: Reading<Value>['fits'], judge: Reading<Value>['judge']): Reading<Value> => ({
  fits,
  judge,
});

const isNumber = (value: unknown) => typeof value === 'number';
const isText = (value: unknown) => typeof value === 'string';
const isNumberOrNull = (value: unknown) => value === null || isNumber(value);
const isListOf =
  <Item>(isItem: (item: unknown) => item is Item) =>
  (value: unknown): value is Item[] =>
    Array.isArray(value) && value.every(isItem);
const hasNumbers =
  (...keys: string[]) =>
  (value: unknown): value is Fields =>
    keys.every((key) => isNumber((value as Fields | null)?.[key]));

const FAILS = /^(it )?(f|no(ne|where)?|null)\.?$|\b(fail(s|ed|ure)?|oom|out of memory)\b/;
const FAULTS = /^(f|no(ne|where)?)\.?$|\b(faults?|segfault|(sig)?segv|violation|invalid|out of bounds)\b/;
/** Whoever gives both an address and its lack has given no answer. */
const HEDGES = /^(0x[\da-f]+|\d+) or\b|\bor (0x|\d)/;

/** `lack` matches the words for there being no address. */
const addressOr = (lack: RegExp) =>
  reading(isNumberOrNull, (reply, at) => {
    if (!lack.test(reply.replace(/\bno fault\b/, ''))) return judgeAddress(reply, at);
    return HEDGES.test(reply) ? null : at === null;
  });

/** A homework key names its forms by these words, so they never change. */
const FORMS = {
  'an address, or fails': addressOr(FAILS),
  'an address, or fault': addressOr(FAULTS),
  'the start address of each free block': reading(isListOf(hasNumbers('address')), (reply, holes) =>
    judgeSet(
      reply,
      addressesIn(reply).map(Number),
      holes.map(({ address }) => address),
    ),
  ),
  'three numbers: tag, set, offset': reading(hasNumbers('tag', 'set', 'offset'), (reply, fields, bits) =>
    judgeFields(reply, { tag: 'tag|t', set: 'set(?: index)?|index|s', offset: 'off[a-z]*|o' }, fields, bits),
  ),
  'hit, compulsory, capacity or conflict': {
    ...reading(isText, judgeOutcome),
    followUp: { after: BARE_MISS, asks: 'A miss of which kind: compulsory, capacity or conflict?' },
  },
  'a percentage': reading(isNumber, judgePercentage),
  'a number of cycles': reading(isNumber, judgeAverage),
  'an address': reading(hasNumbers('physical'), (reply, { physical }) => judgeAddress(reply, physical)),
  'a number': reading(isNumber, judgeCount),
  'the pages, in any order': reading(isListOf(isNumber), (reply, pages) => judgeSet(reply, pagesIn(reply), pages)),
  'two numbers: block size, header': reading(hasNumbers('size', 'header'), judgeHeader),
  'TLB hit, TLB miss or page fault': reading(isText, judgeTranslation),
  'a byte in hex, or miss': reading(isNumberOrNull, judgeByte),
  'a state for each core, from core 0': reading(isListOf(isText), judgeStates),
};

export type Form = keyof typeof FORMS;

const readingOf = (form: Form): Reading<unknown> => FORMS[form];

/** Whether what a key holds can be marked by. */
export function isAnswer({ form, value }: { form?: unknown; value?: unknown }): boolean {
  return typeof form === 'string' && Object.hasOwn(FORMS, form) && readingOf(form as Form).fits(value);
}

/** Null for a reply that is no answer of this form. */
export function judge({ form, value, bits }: Answer, reply: string): boolean | null {
  return readingOf(form).judge(tidied(reply), value, bits);
}

export function followUp({ form }: Answer, reply: string): string | null {
  const { followUp } = readingOf(form);
  return followUp?.after.test(tidied(reply)) ? followUp.asks : null;
}
