// For a run that nobody watches: accesses wait, and go to the caches some thousand at a time, as a trace's do.

import { issueBurst } from '../../core/access';
import type { Machine } from '../../core/machine';
import type { Host, Placed } from '../interpreter/host';
import type { MachineHost } from './machine-host';
import { COUNTS, Count, type ProgramRun } from './program-run';

const BATCH = 4096;

/** They are empty between calls of `runSteps`, so all runs can share them. */
const WAITING = {
  length: 0,
  kinds: new Uint8Array(BATCH),
  subjects: new Float64Array(BATCH),
  sizes: new Float64Array(BATCH),
  misses: new Uint8Array(BATCH),
  sites: new Int32Array(BATCH),
  arrays: new Int32Array(BATCH),
};

/** Only then can no access be refused, and none be asked about. */
export const canBatch = ({ translation, caches, events, config }: Machine, { atlas }: ProgramRun) =>
  translation === null && caches.top !== null && config.cores === 1 && !events.listening && atlas === null;

export class BatchingHost implements Host {
  readonly cores = 1;
  private readonly waiting = WAITING;

  constructor(
    private readonly machine: Machine,
    private readonly run: ProgramRun,
    private readonly direct: MachineHost,
  ) {}

  access(start: number, offset: number, size: number, write: boolean, _id: number, array: number, site: number): void {
    const { waiting } = this;
    const index = waiting.length++;
    waiting.kinds[index] = write ? 1 : 0;
    waiting.subjects[index] = start + offset;
    waiting.sizes[index] = size;
    waiting.sites[index] = site;
    waiting.arrays[index] = array;
    if (index === BATCH - 1) this.flush();
  }

  allocate(size: number, array: number, site: number): Placed | null {
    this.flush();
    return this.direct.allocate(size, array, site);
  }

  resize(id: number, size: number, site: number): Placed | null {
    this.flush();
    return this.direct.resize(id, size, site);
  }

  release(id: number, array: number, site: number): void {
    this.flush();
    this.direct.release(id, array, site);
  }

  useCore(): void {}

  warn(message: string, site: number): void {
    this.direct.warn(message, site);
  }

  flush(): void {
    const { bySite, byArray } = this.run;
    const { waiting } = this;
    const { length, kinds, misses, sites, arrays } = waiting;
    issueBurst(this.machine, waiting, 0);
    for (let index = 0; index < length; index++) {
      const site = sites[index] * COUNTS;
      const array = arrays[index] * COUNTS;
      bySite[site + kinds[index]]++;
      byArray[array + kinds[index]]++;
      if (misses[index] === 0) continue;
      bySite[site + Count.Misses] += misses[index];
      byArray[array + Count.Misses] += misses[index];
      misses[index] = 0;
    }
    waiting.length = 0;
  }
}
