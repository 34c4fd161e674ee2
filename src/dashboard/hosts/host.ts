import type { OpenFile } from '../../input/source';
import type { Reading, Script } from '../../timeline/script';
import type { Snapshot } from '../state/snapshot';

export interface Demo {
  readonly name: string;
  readonly title: string;
}

/** What the dashboard needs of the file system. Each function refuses in words when it cannot. */
export interface Host {
  /** Where a typed file name is looked for. */
  readonly folder: string;
  readonly openFile: OpenFile;
  readScript(file: string, reading?: Reading): Promise<Script>;
  demos(): readonly Demo[];
  readDemo(name: string): Promise<Script>;
  /** The name by which a script at `script` finds a file that was named from this folder. */
  nameFrom(script: string, file: string, folder: string | undefined): string;
  exists(file: string): boolean;
  /** Whether two names lead to one file, where a host can tell. */
  isSameFile?(one: string, other: string): boolean;
  /** All of it or nothing. */
  write(file: string, text: string): void;
  /** The screen in the format that the file's name asks for. */
  picture(snapshot: Snapshot, file: string): string;
  filesStartingWith(prefix: string): readonly string[];
  /** Why long work must stop before memory runs out, where a host can tell. */
  memoryShortage?(): string | null;
  /** Changes when the file does. */
  stampOf?(path: string): string | undefined;
  /** Returns the function that stops watching. */
  watch(file: string, onChange: () => void, folder?: string): () => void;
}
