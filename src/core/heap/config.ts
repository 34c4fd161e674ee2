export const ALLOCATOR_NAMES = [
  'first_fit',
  'best_fit',
  'worst_fit',
  'next_fit',
  'buddy',
  'segregated',
  'slab',
] as const;

export type AllocatorName = (typeof ALLOCATOR_NAMES)[number];

export const LIST_ORDERS = ['address', 'lifo', 'fifo'] as const;

export type ListOrder = (typeof LIST_ORDERS)[number];

/** How blocks and holes are laid out, under the allocators that keep their holes on lists. */
export interface Layout {
  readonly header: number;
  readonly footer: number;
  readonly align: number;
  readonly minHole: number;
  readonly listOrder: ListOrder;
  readonly coalesce: boolean;
}

export interface HeapConfig extends Layout {
  readonly size: number;
  readonly allocator: AllocatorName;
  readonly minBlock: number;
  readonly slabSize: number;
  /** The sizes that `init holes` gave, between which stand walls; null for a heap in one piece. */
  readonly givenHoles: readonly number[] | null;
}

export const PLAIN_LAYOUT: Layout = {
  header: 0,
  footer: 0,
  align: 1,
  minHole: 1,
  listOrder: 'address',
  coalesce: true,
};

export const HEAP_DEFAULTS: HeapConfig = {
  size: 1024,
  allocator: 'first_fit',
  minBlock: 1,
  slabSize: 256,
  givenHoles: null,
  ...PLAIN_LAYOUT,
};

/** By field, the key of `set`. Each can change only while the heap is empty. */
export const HEAP_KEYS = {
  minBlock: 'min-block',
  header: 'header',
  footer: 'footer',
  align: 'align',
  minHole: 'min-hole',
  listOrder: 'free-list',
  coalesce: 'coalesce',
  slabSize: 'slab-size',
} as const satisfies Partial<Record<keyof HeapConfig, string>>;

export type HeapField = keyof typeof HEAP_KEYS;

export const HEAP_FIELDS = Object.keys(HEAP_KEYS) as HeapField[];

export const changedField = (before: HeapConfig, after: HeapConfig) =>
  HEAP_FIELDS.find((field) => before[field] !== after[field]);
