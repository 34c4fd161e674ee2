// What the heap's two panes ask of the layout.

import type { HeapConfig } from '../../../core/heap/config';
import type { Lesson } from '../pane';
import { wordGridOf } from './word-grid';
import { hasTags } from './words';

const NARROWEST_SCREEN = 78;
const MOST_STRIPS = 3;

/** A program that never calls `malloc` only keeps its variables there. */
const onlyDeclares = ({ programs }: Lesson) =>
  programs.length > 0 && programs.every(({ program }) => !program?.arrays.some(({ kind }) => kind === 'malloc'));

export const usesHeap = (lesson: Lesson) =>
  lesson.machine.config.heap.givenHoles !== null ||
  (!onlyDeclares(lesson) && lesson.runs.some(({ heap }) => heap.allocations + heap.failures > 0));

/** In a lesson with accesses, the heap only supplies the blocks. */
export const isAboutHeap = (lesson: Lesson) =>
  usesHeap(lesson) &&
  lesson.runs.every(({ accessesWithoutCaches, heap }) => accessesWithoutCaches * 4 <= heap.allocations);

/** A heap with tags that is small enough is drawn in words without being zoomed. */
export const isDrawnInWords = (config: HeapConfig, width = NARROWEST_SCREEN) =>
  hasTags(config) && wordGridOf(config, width).strips <= MOST_STRIPS;
