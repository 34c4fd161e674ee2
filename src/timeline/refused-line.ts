import type { Refusal } from '../core/refusal';
import { ProgramError } from '../programs/listing';

export interface RefusedLine {
  readonly line: number;
  readonly message: string;
  /** Set where the line is one of a C program. */
  readonly file?: string;
}

/** A program's refusal knows its own place. */
export function refusedLine(refusal: Refusal, line: number): RefusedLine {
  if (refusal instanceof ProgramError) return { line: refusal.line, message: refusal.reason, file: refusal.file };
  return { line, message: refusal.message };
}
