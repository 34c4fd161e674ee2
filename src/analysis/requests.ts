import { FailedBlock, idOf } from '../core/blocks';
import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import type { ResolveBlock } from '../language/values';

/**
 * A script's ids and addresses hold only under its own allocator. This notes, from a run as written,
 * which request each line means, so that a variant can use the block that it made for that request.
 * Lines and requests are numbered by their place in the workload.
 */
export class Requests {
  private readonly madeBy = new Map<number, number>();
  private readonly meant = new Map<number, number>();

  /** For the run as written. */
  observer(machine: Machine): Follower {
    return {
      made: (item, id) => this.madeBy.set(id, item),
      follow: (item) => (block) => {
        const request = 'name' in block ? undefined : (this.madeBy.get(idOf(machine, block)) ?? UNTRACKED);
        if (request !== undefined) this.meant.set(item, request);
        return block;
      },
    };
  }

  /** For a variant. */
  follower(): Follower {
    const ids = new Map<number, number>();
    return {
      made: (item, id) => ids.set(item, id),
      follow: (item) => (block) => {
        const request = this.meant.get(item);
        if ('name' in block || request === UNTRACKED) return block;
        if (request === undefined) throw new Refusal('The script as written has no such block.');
        const id = ids.get(request);
        if (id === undefined) throw new FailedBlock('Its malloc failed.');
        return { id };
      },
    };
  }
}

/** Stands for the request of a block that a trace made. */
const UNTRACKED = -1;

export interface Follower {
  made(item: number, id: number): void;
  follow(item: number): ResolveBlock;
}
