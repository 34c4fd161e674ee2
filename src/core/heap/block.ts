import type { Range } from '../numbers';

/**
 *   start   address
 *   ▼       ▼
 *   header │ requested │ padding │ footer
 *   └──────────────── size ─────────────┘
 *
 * Blocks are made on demand from a `BlockTable`, so compare them by id.
 */
export interface Block {
  readonly id: number;
  /** Of the payload: what `malloc` returns. */
  readonly address: number;
  readonly size: number;
  /** The size before rounding. */
  readonly requested: number;
  readonly name: string | undefined;
  readonly start: number;
}

/** All of a block's bytes, from its header to its footer. */
export const extentOf = ({ start, size }: Block): Range => ({ address: start, size });

/** A stretch of the heap. Its parts cover a heap exactly. */
export type Part =
  ReservedPart | (Range & ({ readonly kind: 'block'; readonly block: Block } | { readonly kind: 'hole' }));

/** Bytes that are in neither a block nor a hole. */
export interface ReservedPart extends Range {
  readonly kind: 'reserved';
  readonly use: 'alignment' | 'wall' | 'free slots' | 'slab end';
}

export type Field = 'header' | 'payload' | 'padding' | 'footer';

/** Which field of a block one of its bytes is in. */
export function fieldAt(block: Block, address: number, footer: number): Field {
  if (address < block.address) return 'header';
  if (address < block.address + block.requested) return 'payload';
  return address < block.start + block.size - footer ? 'padding' : 'footer';
}
