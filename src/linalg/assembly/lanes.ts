// Every kernel is written once for T = f32 and T = f64. Addresses and strides are in bytes.

/** A panel is a matrix whose rows are four vectors wide: enough independent work to hide each operation's latency. */
export const PANEL: i32 = 64;

export function bytesOf<T>(): i32 {
  return <i32>sizeof<T>();
}

export function lanes<T>(): i32 {
  return 16 / bytesOf<T>();
}

export function panelWidth<T>(): i32 {
  return 4 * lanes<T>();
}

export function epsilon<T>(): T {
  return bytesOf<T>() === 4 ? <T>f32.EPSILON : <T>f64.EPSILON;
}

export function get<T>(array: i32, i: i32): T {
  return load<T>(array + i * bytesOf<T>());
}

export function put<T>(array: i32, i: i32, value: T): void {
  store<T>(array + i * bytesOf<T>(), value);
}

/** `sum + a * b`. */
export function addProduct<T>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(a, b));
}

/** `sum - a * b`. */
export function subtractProduct<T>(sum: v128, a: v128, b: v128): v128 {
  return v128.sub<T>(sum, v128.mul<T>(a, b));
}

export function laneSum<T>(vector: v128): T {
  const halves = v128.add<T>(vector, v128.shuffle<f64>(vector, vector, 1, 0));
  if (bytesOf<T>() === 8) return v128.extract_lane<T>(halves, 0);
  return v128.extract_lane<T>(halves, 0) + v128.extract_lane<T>(halves, 1);
}

/** The arrays must be padded with zeros to whole vectors. */
export function dot<T>(a: i32, b: i32, count: i32): T {
  let sum = v128.splat<T>(0);
  for (let at = 0; at < count * bytesOf<T>(); at += 16) {
    sum = addProduct<T>(sum, v128.load(a + at), v128.load(b + at));
  }
  return laneSum<T>(sum);
}

/** A row stride that holds whole panels and is an odd number of cache lines, so that rows do not evict each other. */
export function paddedStride<T>(order: i32): i32 {
  return (((order * bytesOf<T>() + PANEL - 1) / PANEL) | 1) * PANEL;
}
