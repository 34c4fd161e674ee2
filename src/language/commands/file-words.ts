import { type Arguments, Question } from '../arguments';

/** The rest of the line split at blanks alone, so that a file's name keeps its signs. Quotes group. */
export function rawWords(args: Arguments): string[] {
  const words = args.line.match(/"[^"]*"|“[^”]*”|'[^']*'(?=\s|$)|\S+/g) ?? [];
  const taken = words.slice(args.position).map((word) => word.replace(/^["“'](.*)["”']$/, '$1'));
  args.rest();
  return taken;
}

/** The rest of the line as one file name, or null. */
export function optionalFile(args: Arguments): string | null {
  return rawWords(args).join(' ') || null;
}

export function requiredFile(args: Arguments): string {
  const file = optionalFile(args);
  if (file === null) throw new Question('file');
  return file;
}
