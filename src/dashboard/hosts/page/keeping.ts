// The page's journal: the edits so far and the files that they need, kept in the browser.

import type { Edit } from '../../../timeline/workspace';
import type { PackedFiles } from './cargo';
import { packed, unpacked } from './files';

/** A place for one text. Each function throws if the browser forbids it, or has no room. */
export interface Shelf {
  read(): string | null;
  write(text: string): void;
  clear(): void;
}

/** A release that changes what this means must raise it, and still read the older ones. */
const VERSION = 1;

/** A browser keeps about five million characters for all the pages of a site together. */
const MOST_FILE_BYTES = 1e6;

/** Where the visitor was. */
export interface Bookmark {
  readonly edition: string;
  readonly address: string;
  readonly theme: string;
}

interface Kept extends Bookmark {
  readonly edits: Edit[];
  readonly files: PackedFiles;
}

/** Reading a lesson is no work: the address holds all there is to know of it. */
const isWork = ({ edit }: Edit) => edit !== 'open' && edit !== 'goto';

export class KeptWork {
  edits: Edit[] = [];
  /** Those that were dropped, picked or saved. */
  files = new Map<string, Uint8Array>();
  private hasTyped = false;

  constructor(private readonly shelf: Shelf) {}

  get isEmpty(): boolean {
    return !this.hasTyped && this.files.size === 0;
  }

  /** Takes up what an earlier visit left, if it left anything that can be read. */
  restore(): Bookmark | null {
    try {
      const { version, edits, files, ...bookmark }: Kept & { version: number } = JSON.parse(this.shelf.read() ?? '{}');
      if (version !== VERSION) return null;
      [this.hasTyped, this.files, this.edits] = [edits.some(isWork), unpacked(files), edits];
      return bookmark;
    } catch {
      return null;
    }
  }

  note(edit: Edit): void {
    this.hasTyped ||= isWork(edit);
    // Until something is typed, only the last lesson and the last step matter.
    if (!this.hasTyped) this.edits.length = edit.edit === 'open' ? 0 : Math.min(1, this.edits.length);
    this.edits.push(edit);
  }

  /** False if the browser would not take it. Files are left out before the edits are. */
  keep(bookmark: Bookmark): boolean {
    if (this.isEmpty) return true;
    const small = [...this.files].filter(([, bytes]) => bytes.length <= MOST_FILE_BYTES);
    return [small, []].some((files) => {
      const kept: Kept = { ...bookmark, edits: this.edits, files: packed(files) };
      return succeeds(() => this.shelf.write(JSON.stringify({ version: VERSION, ...kept })));
    });
  }

  forget(): void {
    [this.hasTyped, this.files, this.edits] = [false, new Map(), []];
    succeeds(() => this.shelf.clear());
  }
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
