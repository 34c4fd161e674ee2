/** Where the allocator put a block. */
export interface Placed {
  readonly id: number;
  readonly address: number;
}

/** All that a program can reach. Each call but `useCore` and `warn` is one step. */
export interface Host {
  readonly cores: number;
  /** Null when there is no room. `size` is the true one, and `array` an index in the program's arrays. */
  allocate(size: number, array: number, site: number): Placed | null;
  resize(id: number, size: number, site: number): Placed | null;
  release(id: number, array: number, site: number): void;
  /** The block with this id starts at `start`. */
  access(start: number, offset: number, size: number, write: boolean, id: number, array: number, site: number): void;
  /** Null goes back to the core on which the program started. */
  useCore(core: number | null): void;
  warn(message: string, site: number): void;
}
