/** Roughly what V8 spends on an object's header, a field or list entry, and an entry of a Map or Set. */
const BYTES = { object: 32, field: 8, entry: 48 };

type Fields = Record<string, unknown>;

/** About how much memory a copy takes beyond what it shares with its original. */
export function copiedBytes(copy: unknown, original: unknown, seen = new Set<object>()): number {
  if (typeof copy !== 'object' || copy === null || copy === original || seen.has(copy)) return 0;
  seen.add(copy);
  if (ArrayBuffer.isView(copy)) return BYTES.object + copy.byteLength;
  if (copy instanceof Set) return BYTES.entry * copy.size;
  let bytes = BYTES.object;
  if (copy instanceof Map) {
    const others = original instanceof Map ? original : undefined;
    for (const [key, value] of copy) bytes += BYTES.entry + copiedBytes(value, others?.get(key), seen);
    return bytes;
  }
  const others = (original ?? {}) as Fields;
  for (const key of Array.isArray(copy) ? copy.keys() : Object.keys(copy))
    bytes += BYTES.field + copiedBytes((copy as Fields)[key], others[key], seen);
  return bytes;
}
