// What the functions of `library.ts` do.

import type { LibraryName } from '../library';
import { copy, fill, free, malloc, type Pointer, realloc } from './blocks';
import { Fault } from './fault';
import { withValues } from './faults';
import type { Host } from './host';
import { type Argument, formatted, print, readString } from './printf';
import { Rand } from './rand';
import type { State } from './state';

export interface Call {
  readonly state: State;
  readonly host: Host;
  number(index: number): number;
  pointer(index: number): Pointer;
  /** Every argument, exactly and by its type. */
  all(): Argument[];
}

export const LIBRARY_CALLS: Record<LibraryName, (call: Call) => number | Pointer> = {
  malloc: (call) => malloc(call.state, call.host, call.number(0)),
  calloc: (call) => malloc(call.state, call.host, call.number(0) * call.number(1)),
  realloc: (call) => realloc(call.state, call.host, call.pointer(0), call.number(1)),
  free(call) {
    free(call.state, call.host, call.pointer(0));
    return 0;
  },
  printf: (call) =>
    print(call.state, formatted(call.state, readString(call.state, call.pointer(0)), call.all().slice(1))),
  puts: (call) => print(call.state, `${readString(call.state, call.pointer(0))}\n`),
  assert(call) {
    if (call.number(0) !== 0) return 0;
    throw new Fault(`${withValues(call.state)} failed; check the code before it, or the assertion.`);
  },
  abs: (call) => Math.abs(call.number(0)) | 0,
  rand: (call) => call.state.rand.next(),
  srand(call) {
    call.state.rand = Rand.seeded(call.number(0));
    return 0;
  },
  memset(call) {
    fill(call.state, call.pointer(0), call.number(1), call.number(2));
    return call.pointer(0);
  },
  memcpy(call) {
    copy(call.state, call.pointer(0), call.pointer(1), call.number(2));
    return call.pointer(0);
  },
  omp_get_thread_num: (call) => call.state.thread.shares.at(-1)?.thread ?? 0,
  omp_get_num_threads: (call) => call.state.thread.shares.at(-1)?.threads ?? 1,
  omp_get_max_threads: (call) => call.host.cores,
};
