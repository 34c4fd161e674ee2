// A program in mid-run, with its counts, as the machine carries it.

import type { Machine } from '../../core/machine';
import type { AccessCounts, ProgramReport, ProgramState } from '../../core/program-state';
import type { Program } from '../instructions';
import { Field } from '../interpreter/memory';
import type { State } from '../interpreter/state';
import { errorAt, type ProgramError } from '../listing';
import type { Atlas } from './atlas';

/** Counts lie side by side in this order, so an access's direction is the index of its count. */
export enum Count {
  Reads,
  Writes,
  Misses,
}

export const COUNTS = 3;

/** What the latest step did. */
export class LatestStep {
  kind: 'read' | 'write' | 'allocate' | 'release' | 'end' = 'end';
  site = 0;
  /** The block, and the bytes in it. */
  id = 0;
  offset = 0;
  size = 0;
}

const countsAt = (counts: Float64Array, index: number): AccessCounts => ({
  reads: counts[index * COUNTS + Count.Reads],
  writes: counts[index * COUNTS + Count.Writes],
  misses: counts[index * COUNTS + Count.Misses],
});

export class ProgramRun implements ProgramState {
  bySite: Float64Array;
  byArray: Float64Array;
  /** By array: how many blocks it has now, or -1 if it has never had one. */
  liveBlocks: Int32Array;
  latest = new LatestStep();
  /** True once its last step has run. */
  isOver = false;
  private leaks: ProgramReport['leaks'] = [];

  constructor(
    readonly state: State,
    /** Where the machine stood when the program started, and whether a stop is what the lesson wants. */
    readonly start: { readonly core: number; readonly firstId: number; readonly shouldStop: boolean },
    readonly atlas: Atlas | null,
  ) {
    const { sites, arrays } = state.program;
    this.bySite = new Float64Array(sites.length * COUNTS);
    this.byArray = new Float64Array(arrays.length * COUNTS);
    this.liveBlocks = new Int32Array(arrays.length).fill(-1);
  }

  get program(): Program {
    return this.state.program;
  }

  get totals(): AccessCounts {
    const sum = (count: Count) =>
      this.byArray.reduce((total, value, at) => total + (at % COUNTS === count ? value : 0), 0);
    return { reads: sum(Count.Reads), writes: sum(Count.Writes), misses: sum(Count.Misses) };
  }

  get stop(): ProgramError | null {
    const { stop } = this.state;
    return stop && errorAt(this.program.rows, stop.at, stop.message);
  }

  get output(): string {
    return Buffer.from(this.state.output, 'latin1').toString('utf8');
  }

  countsOfArray(array: number): AccessCounts {
    return countsAt(this.byArray, array);
  }

  /** For the rows that made an access, in order. */
  countsByRow(): Map<number, AccessCounts> {
    const rows = new Map<number, AccessCounts>();
    for (const [index, { at }] of this.program.sites.entries()) {
      const { reads, writes, misses } = countsAt(this.bySite, index);
      const sum = rows.get(at.row) ?? { reads: 0, writes: 0, misses: 0 };
      if (reads + writes > 0)
        rows.set(at.row, { reads: sum.reads + reads, writes: sum.writes + writes, misses: sum.misses + misses });
    }
    return new Map([...rows].sort(([one], [other]) => one - other));
  }

  /** The arrays that have had a block, the globals first. */
  usedArrays(): number[] {
    const { arrays } = this.program;
    const used = [...arrays.keys()].filter((array) => this.liveBlocks[array] >= 0);
    return used.sort((one, other) => Number(arrays[other].kind === 'global') - Number(arrays[one].kind === 'global'));
  }

  /** Returns the leaks, which are known only now. */
  end(): ProgramReport['leaks'] {
    const { memory } = this.state;
    const { arrays, sites, rows } = this.program;
    const leaks = new Map<number, { name: string; file: string; line: number; blocks: number; bytes: number }>();
    for (const handle of memory.liveHandles()) {
      const array = memory.field(handle, Field.Array);
      if (arrays[array]?.kind !== 'malloc') continue;
      const { row } = sites[memory.field(handle, Field.Site)].at;
      const key = row * arrays.length + array;
      const leak = leaks.get(key) ?? {
        name: arrays[array].name,
        file: rows[row].file,
        line: rows[row].line,
        blocks: 0,
        bytes: 0,
      };
      leak.blocks++;
      leak.bytes += memory.field(handle, Field.Size);
      leaks.set(key, leak);
    }
    this.leaks = [...leaks].sort(([one], [other]) => one - other).map(([, leak]) => leak);
    return this.leaks;
  }

  report(): ProgramReport {
    const { arrays, rows } = this.program;
    const { reads, writes } = this.totals;
    return {
      output: this.output,
      accesses: reads + writes,
      arrays: this.usedArrays().map((array) => ({ name: arrays[array].name, ...this.countsOfArray(array) })),
      lines: [...this.countsByRow()].map(([row, counts]) => ({
        file: rows[row].file,
        line: rows[row].line,
        ...counts,
      })),
      leaks: this.leaks,
      stop: this.stop?.message ?? null,
    };
  }

  clone(): ProgramRun {
    const copy = new ProgramRun(this.state.clone(), this.start, this.atlas?.clone() ?? null);
    copy.bySite.set(this.bySite);
    copy.byArray.set(this.byArray);
    copy.liveBlocks.set(this.liveBlocks);
    Object.assign(copy.latest, this.latest);
    copy.isOver = this.isOver;
    copy.leaks = this.leaks;
    return copy;
  }
}

/** The program that ran last on the machine, or is running. */
export const runOf = ({ program }: Machine) => (program instanceof ProgramRun ? program : null);
