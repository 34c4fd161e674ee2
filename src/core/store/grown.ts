type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array;

/** The array itself if it has `length` items, else a copy with room to spare. */
export function grown<Array extends NumberArray>(array: Array, length: number): Array {
  if (array.length >= length) return array;
  const Kind = array.constructor as new (length: number) => Array;
  const larger = new Kind(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}
