import { Refusal } from '../core/refusal';

/** A file or a pipe, as bytes. */
export interface Source {
  /** As the user gave it. */
  readonly name: string;
  /** In bytes, when known. */
  readonly size: number | null;
  /** True when someone is typing it, so nothing may wait for later lines. */
  readonly interactive?: boolean;
  /** Reads from the start. A chunk may be overwritten once the next is asked for. */
  chunks(): AsyncIterable<Uint8Array>;
}

/** Finds a file in this folder, if one is given, or else in the working folder. */
export type OpenFile = (name: string, folder?: string) => Source;

/** The file as a whole cannot be read: it is missing, binary or damaged. */
export class Unreadable extends Refusal {}

/** A refusal that stops the reading of a file at one of its lines. */
export class BadLine extends Refusal {
  constructor(
    readonly file: string,
    readonly line: number,
    readonly reason: string,
  ) {
    super(`${file}:${line}: ${reason}`);
  }
}

export const LINE_TOO_LONG = 'This line is past the limit of 64 KiB; is the file really a script or a trace?';
