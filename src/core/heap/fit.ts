// The allocators on lists differ only in the hole that they choose.

import { classOf, classStart, type FreeLists } from './free-lists';
import type { Search } from './search';

/** `previousEnd` is where the previous allocation ended. */
export type Fit = (lists: FreeLists, size: number, previousEnd: number) => Search;

export const firstFit: Fit = ({ list }, size) => {
  const chosen = list.firstFitting(size);
  return { chosen, examined: chosen ? list.rankOf(chosen.address) + 1 : list.count, list, firstRank: 0 };
};

export const nextFit: Fit = ({ byAddress: list }, size, previousEnd) => {
  const start = list.containing(previousEnd)?.address ?? previousEnd;
  const firstRank = list.rankOf(start) % Math.max(1, list.count);
  const chosen = list.firstFitting(size, start) ?? list.firstFitting(size);
  const passed = chosen ? (list.rankOf(chosen.address) - firstRank + list.count) % list.count : 0;
  return { chosen, examined: chosen ? passed + 1 : list.count, list, firstRank };
};

export const bestFit: Fit = ({ list }, size) => ({
  chosen: list.smallestFitting(size),
  examined: list.count,
  list,
  firstRank: 0,
});

export const worstFit: Fit = ({ list }, size) => ({
  chosen: list.firstFitting(Math.max(size, list.largest)),
  examined: list.count,
  list,
  firstRank: 0,
});

/** The classes follow each other in one list, and every hole of a larger class fits. */
export const segregatedFit: Fit = (lists, size) => {
  const { list } = lists;
  const firstRank = lists.rankOfClass(classOf(size));
  const chosen = list.firstFitting(size, classStart(classOf(size)));
  return { chosen, examined: (chosen ? list.rankOf(chosen.address) + 1 : list.count) - firstRank, list, firstRank };
};
