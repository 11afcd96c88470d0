// A bump allocator. The caller's arrays come first; each kernel takes its work space after them.

let scratchStart: i32 = 0;
let top: i32 = 0;

/** Sets aside `bytes` for the arguments and results of the next kernel, and returns their address. */
export function reserve(bytes: i32): i32 {
  top = (<i32>__heap_base + 63) & ~63;
  const address = allocate(bytes);
  scratchStart = top;
  return address;
}

export function releaseScratch(): void {
  top = scratchStart;
}

export function allocate(bytes: i32): i32 {
  const address = top;
  top += (bytes + 63) & ~63;
  const missingPages = (top >>> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return address;
}

export function allocateZeros(bytes: i32): i32 {
  const address = allocate(bytes);
  memory.fill(address, 0, bytes);
  return address;
}
