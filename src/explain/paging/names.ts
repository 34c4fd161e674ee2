// What the sentences, the dump and the pane all call pages and their marks.

import type { PageRef } from '../../core/paging/events';
import { AGE_BITS } from '../../core/replacement/aging';
import { binary, listed } from '../format';

/** Names the process too, when the page is not the running one's. */
export function pageName({ process, page }: PageRef, running: number): string {
  return process === running ? `page ${page}` : `page ${page} of process ${process}`;
}

const MOST_NAMED = 3;

export function pageNames(pages: readonly PageRef[], running: number): string {
  const named = pages.length > MOST_NAMED ? pages.slice(0, MOST_NAMED - 1) : pages;
  const rest = named === pages ? [] : [`${pages.length - named.length} more pages`];
  return listed([...named.map((page) => pageName(page, running)), ...rest]);
}

export const pagesFromTo = (first: number, last: number) =>
  first === last ? `page ${first}` : `pages ${first} to ${last}`;

export const ageBits = (age: number) => binary(age, AGE_BITS);
