/** A copy that is filled up to `length` with zeros. */
export function grown<List extends Int8Array | Uint8Array | Int32Array | Float64Array>(
  list: List,
  length: number,
): List {
  const larger = new (list.constructor as new (length: number) => List)(length);
  larger.set(list);
  return larger;
}
