import { printRaw } from './output';

/** JSON.stringify leaves C1 controls and direction marks as they are, and terminals obey them. */
const UNSAFE = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;
const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const stringified = (value: unknown, indent?: number) => JSON.stringify(value, null, indent).replace(UNSAFE, escaped);

export function printJsonLine(value: object): void {
  printRaw(`${stringified(value)}\n`);
}

/** Prints as it goes, and takes any iterable for a list, so that a million blocks need no string of 100 MB. */
export function printJson(value: object): void {
  printValue(value, '\n');
  printRaw('\n');
}

function printValue(value: unknown, margin: string): void {
  if (typeof value !== 'object' || value === null) {
    printRaw(stringified(value));
    return;
  }
  const isList = Symbol.iterator in value;
  const inner = `${margin}  `;
  let count = 0;
  const next = () => printRaw(count++ > 0 ? `,${inner}` : inner);
  printRaw(isList ? '[' : '{');
  if (isList) {
    for (const entry of value as Iterable<unknown>) {
      next();
      printRaw(stringified(entry, 2).replaceAll('\n', inner));
    }
  } else {
    for (const [key, field] of Object.entries(value).filter(([, field]) => field !== undefined)) {
      next();
      printRaw(`${stringified(key)}: `);
      printValue(field, inner);
    }
  }
  printRaw((count > 0 ? margin : '') + (isList ? ']' : '}'));
}
