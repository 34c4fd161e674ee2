import { HEAP_KEYS, type HeapField, LIST_ORDERS } from '../../core/heap/config';
import { choicesOf } from '../arguments';
import { type Setting, setting, switchSetting } from '../setting';

const sizeSetting = (field: Exclude<HeapField, 'listOrder' | 'coalesce'>, what: string) =>
  setting(
    { key: HEAP_KEYS[field], value: 'BYTES' },
    (args) => args.size(what),
    (size, { heap }) => ({ heap: { ...heap, [field]: size } }),
  );

export const HEAP_SETTINGS: readonly Setting[] = [
  sizeSetting('minBlock', 'smallest block size'),
  sizeSetting('header', "header's size"),
  sizeSetting('footer', "footer's size"),
  sizeSetting('align', 'alignment'),
  sizeSetting('minHole', 'smallest hole size'),
  setting(
    { key: HEAP_KEYS.listOrder, value: LIST_ORDERS.join('|'), offers: LIST_ORDERS },
    (args) => args.choice('order of the free list', choicesOf(LIST_ORDERS)),
    (listOrder, { heap }) => ({ heap: { ...heap, listOrder } }),
  ),
  switchSetting(HEAP_KEYS.coalesce, (coalesce, { heap }) => ({ heap: { ...heap, coalesce } })),
  sizeSetting('slabSize', "slab's size"),
];
