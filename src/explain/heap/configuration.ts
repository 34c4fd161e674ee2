import type { MachineConfig } from '../../core/config';
import { kindOf } from '../../core/heap/allocators';
import {
  HEAP_DEFAULTS,
  HEAP_FIELDS,
  HEAP_KEYS,
  type HeapConfig,
  type HeapField,
  PLAIN_LAYOUT,
} from '../../core/heap/config';
import { wallSize } from '../../core/heap/geometry';
import { bytes, counted, listed, onOff } from '../format';
import type { ChangeWords } from '../sentences';

function isIgnored(heap: HeapConfig, field: HeapField): boolean {
  return field === 'slabSize' ? heap.allocator !== 'slab' : field in PLAIN_LAYOUT && kindOf(heap).halves;
}

function valueText(heap: HeapConfig, field: HeapField): string {
  const value = heap[field];
  return typeof value === 'number' ? bytes(value) : typeof value === 'boolean' ? onOff(value) : value;
}

const fieldsSet = (heap: HeapConfig) => HEAP_FIELDS.filter((field) => heap[field] !== HEAP_DEFAULTS[field]);

/** The settings in force that are not the defaults, as `header 4 B`. */
export const settingsOf = (heap: HeapConfig) =>
  fieldsSet(heap)
    .filter((field) => !isIgnored(heap, field))
    .map((field) => `${HEAP_KEYS[field]} ${valueText(heap, field)}`);

function ignoring(heap: HeapConfig): string {
  const ignored = fieldsSet(heap).filter((field) => field in PLAIN_LAYOUT && isIgnored(heap, field));
  return ignored.length === 0 ? '' : `, which ignores ${listed(ignored.map((field) => HEAP_KEYS[field]))}`;
}

export function describeHeap({ heap }: MachineConfig): string {
  const { givenHoles } = heap;
  const given =
    givenHoles && ` of ${counted(givenHoles.length, 'hole')} between walls of ${bytes(wallSize(givenHoles))}`;
  return `${bytes(heap.size)} heap${given ?? ''}, ${heap.allocator}${ignoring(heap)}`;
}

const settingWords =
  (field: HeapField) =>
  ({ heap }: MachineConfig) =>
    `${HEAP_KEYS[field]} is now ${valueText(heap, field)}${isIgnored(heap, field) ? `, but ${heap.allocator} ignores it` : ''}`;

export const HEAP_CHANGES: ChangeWords = {
  memory: (config) => `New memory: ${describeHeap(config)}`,
  allocator: ({ heap }) => `The allocator is now ${heap.allocator}${ignoring(heap)}`,
  ...Object.fromEntries(HEAP_FIELDS.map((field) => [`setting ${HEAP_KEYS[field]}`, settingWords(field)])),
};
