// Carries a program's steps out on the simulated machine, and counts them.

import { checkAddress, issue } from '../../core/access';
import { free, malloc, realloc } from '../../core/allocation';
import { findBlock } from '../../core/blocks';
import { READ, WRITE } from '../../core/cache/access-kind';
import { switchCore } from '../../core/configure/caches';
import type { Machine } from '../../core/machine';
import { Refusal } from '../../core/refusal';
import { elementSize } from '../elements';
import type { Host, Placed } from '../interpreter/host';
import { isInLoop, layoutOf } from '../interpreter/inspect';
import { roundUp } from '../types';
import type { Atlas, ProgramBlock } from './atlas';
import { COUNTS, Count, type LatestStep, type ProgramRun } from './program-run';

const rounded = (size: number) => Math.max(8, roundUp(size, 8));

export class MachineHost implements Host {
  constructor(
    private readonly machine: Machine,
    private readonly run: ProgramRun,
  ) {}

  get cores(): number {
    return this.machine.config.cores;
  }

  allocate(size: number, array: number, site: number): Placed | null {
    const { machine, run } = this;
    const { atlas, liveBlocks, program, state } = run;
    const { kind, shape } = program.arrays[array];
    this.note('allocate', site, machine.directory.nextId, 0, size);
    const block = malloc(machine, rounded(size), this.nameOnHeap(array));
    run.latest.id = block?.id ?? 0;
    if (!block) return null;
    liveBlocks[array] = Math.max(0, liveBlocks[array]) + 1;
    atlas?.add(block.id, array, size, kind !== 'malloc' || block.name !== undefined);
    if (atlas && (kind !== 'malloc' || !atlas.layouts[array])) atlas.layouts[array] = layoutOf(state, shape, size);
    return block;
  }

  resize(id: number, size: number, site: number): Placed | null {
    this.note('allocate', site, id, 0, size);
    const block = realloc(this.machine, { id }, rounded(size));
    if (block) this.run.atlas?.resize(id, size);
    return block;
  }

  release(id: number, array: number, site: number): void {
    this.note('release', site, id, 0, 0);
    free(this.machine, { id });
    this.run.liveBlocks[array]--;
  }

  access(start: number, offset: number, size: number, write: boolean, id: number, array: number, site: number): void {
    const { machine, run } = this;
    const { atlas, bySite, byArray } = run;
    const l1 = machine.caches.top;
    const before = l1 === null ? 0 : l1.misses;
    this.note(write ? 'write' : 'read', site, id, offset, size);
    if (machine.translation !== null) checkAddress(machine, start + offset, size);
    if (atlas !== null) this.reshape(atlas, id, site);
    issue(machine, start + offset, size, write ? WRITE : READ, true);
    if (machine.translation !== null && machine.latest.physical < 0) {
      throw new Refusal(
        `This ${write ? 'write' : 'read'} is forbidden: its page or segment does not allow it; change that, or the heap.`,
      );
    }
    const misses = l1 === null ? 0 : l1.misses - before;
    const count = write ? Count.Writes : Count.Reads;
    bySite[site * COUNTS + count]++;
    byArray[array * COUNTS + count]++;
    bySite[site * COUNTS + Count.Misses] += misses;
    byArray[array * COUNTS + Count.Misses] += misses;
    if (atlas === null) return;
    const removal = misses > 0 && l1 ? l1.removals.find(l1.blockOf(machine.latest.physical)) : null;
    atlas.note(atlas.block(id) as ProgramBlock, offset, misses > 0, removal);
  }

  useCore(core: number | null): void {
    switchCore(this.machine, core ?? this.run.start.core);
  }

  warn(message: string, site: number): void {
    const { rows, sites } = this.run.program;
    const { file, line } = rows[sites[site].at.row];
    this.machine.events.warn(`${file}:${line}: ${message}`);
  }

  private note(kind: LatestStep['kind'], site: number, id: number, offset: number, size: number): void {
    const { latest } = this.run;
    latest.kind = kind;
    latest.site = site;
    latest.id = id;
    latest.offset = offset;
    latest.size = size;
  }

  /** A name stands for one block at a time, whatever its case, so the first block keeps it. A loop's nodes get none. */
  private nameOnHeap(array: number): string | undefined {
    const { machine, run } = this;
    const { name, kind } = run.program.arrays[array];
    if (run.liveBlocks[array] > 0 || (kind === 'malloc' && isInLoop(run.state)) || !/^[\p{L}\p{N}_]+$/u.test(name))
      return undefined;
    const holder = machine.directory.idOf(name) ?? 0;
    return holder >= run.start.firstId && findBlock(machine, holder) ? undefined : name;
  }

  /** A block takes the shape through which the code reaches it, but a plain pointer into it says nothing new. */
  private reshape(atlas: Atlas, id: number, site: number): void {
    const { state, program } = this.run;
    const { shape } = program.sites[site];
    const { array, size } = atlas.block(id) as ProgramBlock;
    const known = atlas.layouts[array];
    if (!shape || (shape.lengths.length < 2 && shape.element === known.element)) return;
    const layout = layoutOf(state, shape, size);
    const isFiner = program.arrays[array].kind === 'malloc' && known.lengths.length < 2 && elementSize(known) === 1;
    const isWithin = known.element.kind === 'struct' && shape.element !== known.element;
    if (isFiner || (shape.lengths.length > 1 && !isWithin)) atlas.layouts[array] = layout;
  }
}
