import type { Heap } from './heap/heap';
import { Ledger } from './heap/ledger';
import { sortedByNumber } from './store/sorted-map';

/** Stands for the id of a name whose `malloc` failed. */
export const FAILED = 0;

/**
 * The ids given out so far with each one's last address, and the names bound to them. Processes share it.
 * After a fork two heaps hold the same ids and names, so each has a ledger of its own, which it reads first.
 */
export class Directory {
  nextId = 1;
  /** The blocks that were live when their process ended. Never changed in place, so copies share it. */
  orphans: ReadonlySet<number> = new Set();
  /** The block that each of a trace's own ids stands for. */
  traceBlocks = sortedByNumber<number>();
  private shared = new Ledger();

  addressOf(id: number, heap?: Heap): number {
    return heap?.ledger?.addressOf(id) ?? this.shared.addressOf(id) ?? 0;
  }

  place(id: number, address: number, heap: Heap): void {
    this.shared.place(id, address);
    heap.ledger?.place(id, address);
  }

  idOf(name: string, heap?: Heap): number | undefined {
    return heap?.ledger?.idOf(name) ?? this.shared.idOf(name);
  }

  bind(name: string, id: number, heap: Heap): void {
    this.shared.bind(name, id);
    heap.ledger?.bind(name, id);
  }

  /** From now on, what other processes do to an id or a name leaves this heap's alone. */
  setApart(heap: Heap): void {
    heap.ledger ??= this.shared.clone();
  }

  orphan(blocks: Iterable<{ readonly id: number }>): void {
    this.orphans = new Set([...this.orphans, ...Array.from(blocks, ({ id }) => id)]);
  }

  clone(): Directory {
    const copy = new Directory();
    copy.nextId = this.nextId;
    copy.orphans = this.orphans;
    copy.traceBlocks = this.traceBlocks.clone();
    copy.shared = this.shared.clone();
    return copy;
  }
}
