// The functions that every program has.

import {
  CHAR,
  type FunctionType,
  INT,
  pointerTo,
  type Type,
  UNSIGNED,
  UNSIGNED_LONG,
  VOID,
  VOID_POINTER,
} from './types';

const takes = (returns: Type, ...parameters: Type[]): FunctionType => ({ kind: 'function', returns, parameters });

export const LIBRARY = {
  malloc: takes(VOID_POINTER, UNSIGNED_LONG),
  calloc: takes(VOID_POINTER, UNSIGNED_LONG, UNSIGNED_LONG),
  realloc: takes(VOID_POINTER, VOID_POINTER, UNSIGNED_LONG),
  free: takes(VOID, VOID_POINTER),
  printf: takes(INT, pointerTo(CHAR)),
  puts: takes(INT, pointerTo(CHAR)),
  assert: takes(VOID, INT),
  abs: takes(INT, INT),
  rand: takes(INT),
  srand: takes(VOID, UNSIGNED),
  memset: takes(VOID_POINTER, VOID_POINTER, INT, UNSIGNED_LONG),
  memcpy: takes(VOID_POINTER, VOID_POINTER, VOID_POINTER, UNSIGNED_LONG),
  omp_get_thread_num: takes(INT),
  omp_get_num_threads: takes(INT),
  omp_get_max_threads: takes(INT),
};

export type LibraryName = keyof typeof LIBRARY;

export const LIBRARY_NAMES = Object.keys(LIBRARY) as LibraryName[];

export const isLibraryName = (name: string): name is LibraryName => Object.hasOwn(LIBRARY, name);
