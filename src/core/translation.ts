import { endOf, type Range } from './numbers';

export type Fault = 'page' | 'copy' | 'protection' | 'segment';

/** What translation made of an access. Whatever does not apply is null. */
export interface TranslationOutcome {
  readonly page: number | null;
  readonly segment: number | null;
  readonly tlb: 'hit' | 'miss' | null;
  readonly fault: Fault | null;
}

export interface VirtualRange extends Range {
  readonly process: number;
}

/** The part of the machine that turns virtual addresses into physical ones: paging, or segments. */
export interface Translation {
  /** The running one. */
  readonly process: number;
  readonly virtualSize: number;
  /** Bytes stay together only between multiples of this: a page, or a segment's part of the space. */
  readonly pieceSize: number;
  /** Spent on translating. */
  cycles: number;
  /** Begins an access. A forbidden one is counted and told of here, and must go no further. */
  admits(address: number, size: number, write: boolean): boolean;
  /** The physical address of one piece of an admitted access. */
  translate(address: number, write: boolean): number;
  /** Of the latest access, which began at this address. */
  outcome(address: number): TranslationOutcome;
  /** Where the running process's range lies in physical memory, in virtual order. Counts nothing. */
  residentParts(virtual: Range): Range[];
  /** The virtual ranges, of any process, that lie in a physical one; at most `most` of them. */
  virtualParts(physical: Range, most?: number): VirtualRange[];
  /** A process that is new starts with nothing mapped. */
  switchTo(process: number): void;
  /** Forgets a process that is not running, and returns how many frames or segments that frees. */
  end(process: number): number;
  resetCounters(): void;
}

/** The part of a range that lies in a page, frame or segment, as it is when that stands at another address. */
export function movedPart(range: Range, within: Range, to: number): Range {
  const start = Math.max(range.address, within.address);
  return { address: to + start - within.address, size: Math.min(endOf(range), endOf(within)) - start };
}
