import { NumberMap } from '../../core/store/number-map';
import { type BlockStream, WRITES } from './block-stream';

/** The node that closes the ring. */
const ENDS = 0;

/**
 * Fully associative LRU caches of several sizes, as one list of blocks by their last use. Each cache holds the
 * list's start, so one lookup tells which of them miss.
 *
 *   newest   a  b │ c  d │ e  f  g  h │   oldest
 *   zone     0  0 │ 1  1 │ 2  2  2  2 │   the smallest cache that holds the block
 *               ▲      ▲            ▲     each cache's next victim
 */
export class RecencyList {
  /** By cache. */
  readonly misses: Float64Array;
  private readonly nodes = new NumberMap();
  private readonly blocks: Float64Array;
  private readonly newer: Int32Array;
  private readonly older: Int32Array;
  private readonly zones: Uint8Array;
  /** A bit for each cache. */
  private readonly dirty: Int32Array;
  /** By cache; `ENDS` until it is full. */
  private readonly victims: Int32Array;
  private spare = 1;

  /** `lines` go up, and are at most 31 in number. */
  constructor(private readonly lines: readonly number[]) {
    const room = Math.max(...lines) + 2;
    this.misses = new Float64Array(lines.length);
    this.victims = new Int32Array(lines.length);
    this.blocks = new Float64Array(room);
    this.newer = new Int32Array(room);
    this.older = new Int32Array(room);
    this.zones = new Uint8Array(room);
    this.dirty = new Int32Array(room);
  }

  /** Puts what each cache sends down in its own stream. */
  run({ length, blocks: wanted, flags }: BlockStream, below: readonly BlockStream[]): void {
    const { blocks, newer, older, zones, dirty, victims, misses } = this;
    const caches = victims.length;
    for (const stream of below) stream.clear();
    for (let index = 0; index < length; index++) {
      const block = wanted[index];
      const flag = flags[index];
      let node = this.nodes.get(block) | 0;
      const zone = node < 0 ? caches : zones[node];
      if (node < 0) node = this.add(block);
      else if (node !== older[ENDS]) {
        if (victims[zone] === node) victims[zone] = newer[node];
        this.unlink(node);
        this.link(node);
      }
      zones[node] = 0;
      dirty[node] |= -(flag & WRITES);
      for (let cache = 0; cache < zone; cache++) {
        const victim = victims[cache];
        misses[cache]++;
        below[cache].takeMiss(block, flag, (dirty[victim] >> cache) & 1 ? blocks[victim] : -1);
        if (victim === ENDS) continue;
        dirty[victim] &= ~(1 << cache);
        zones[victim] = cache + 1;
        victims[cache] = newer[victim];
      }
      if (zone === caches) this.trim();
    }
  }

  private add(block: number): number {
    const node = this.spare++;
    this.nodes.set(block, node);
    this.blocks[node] = block;
    this.dirty[node] = 0;
    this.link(node);
    return node;
  }

  /** After a block has been added: notes a cache that it has filled, or forgets the block that left the largest. */
  private trim(): void {
    const { lines, nodes } = this;
    const oldest = this.newer[ENDS];
    if (nodes.size > lines[lines.length - 1]) {
      nodes.delete(this.blocks[oldest]);
      this.unlink(oldest);
      this.spare = oldest;
    } else if (lines.includes(nodes.size)) this.victims[lines.indexOf(nodes.size)] = oldest;
  }

  private link(node: number): void {
    const { newer, older } = this;
    older[node] = older[ENDS];
    newer[node] = ENDS;
    newer[older[ENDS]] = node;
    older[ENDS] = node;
  }

  private unlink(node: number): void {
    const { newer, older } = this;
    older[newer[node]] = older[node];
    newer[older[node]] = newer[node];
  }
}
