// What `memsim share` puts into a page beside the program.

import type { Setup } from '../../../timeline/setup';
import type { Look } from '../../drawing/look';
import type { Demo } from '../host';

/** The id of the element that holds the cargo as JSON. */
export const CARGO_ID = 'cargo';

/** Files by their paths, in base64. */
export type PackedFiles = Readonly<Record<string, string>>;

export interface Lesson {
  readonly kind: 'file' | 'demo';
  readonly name: string;
}

export interface Cargo {
  /** Null opens on the list of demos. */
  readonly lesson: Lesson | null;
  readonly setup: Setup;
  readonly look: Pick<Look, 'theme' | 'ascii'>;
  readonly demos: readonly Demo[];
  readonly files: PackedFiles;
  /** Tells one edition of a lesson from the next one at the same address. */
  readonly edition: string;
}
