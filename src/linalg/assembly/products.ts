import { addProduct, bytesOf, get, PANEL, paddedStride, panelWidth, put } from './lanes';
import { allocate, allocateZeros, releaseScratch } from './memory';

function accumulate<T>(target: i32, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(target, v128.add<T>(v128.load(target), a));
  v128.store(target, v128.add<T>(v128.load(target, 16), b), 16);
  v128.store(target, v128.add<T>(v128.load(target, 32), c), 32);
  v128.store(target, v128.add<T>(v128.load(target, 48), d), 48);
}

/** `target += left * panel`, with `left` of `rows` by `depth`. An odd count of rows is rounded up. */
export function addPanelProduct<T>(
  rows: i32,
  depth: i32,
  left: i32,
  leftStride: i32,
  panel: i32,
  target: i32,
  targetStride: i32,
): void {
  const panelEnd = panel + depth * PANEL;
  for (let row = 0; row < rows; row += 2) {
    let a0 = v128.splat<T>(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    for (let at = panel, entry = left + row * leftStride; at < panelEnd; at += PANEL, entry += bytesOf<T>()) {
      const a = v128.load_splat<T>(entry);
      const b = v128.load_splat<T>(entry + leftStride);
      let right = v128.load(at);
      a0 = addProduct<T>(a0, a, right);
      b0 = addProduct<T>(b0, b, right);
      right = v128.load(at, 16);
      a1 = addProduct<T>(a1, a, right);
      b1 = addProduct<T>(b1, b, right);
      right = v128.load(at, 32);
      a2 = addProduct<T>(a2, a, right);
      b2 = addProduct<T>(b2, b, right);
      right = v128.load(at, 48);
      a3 = addProduct<T>(a3, a, right);
      b3 = addProduct<T>(b3, b, right);
    }
    accumulate<T>(target + row * targetStride, a0, a1, a2, a3);
    accumulate<T>(target + (row + 1) * targetStride, b0, b1, b2, b3);
  }
}

/** Overwrites `left` with `left * right`. */
export function multiply(order: i32, left: i32, right: i32): void {
  releaseScratch();
  const rowBytes: i32 = order * 8;
  const stride = paddedStride<f64>(order);
  const product = allocateZeros((order + 1) * stride);
  const panel = allocate(order * PANEL);
  for (let offset = 0; offset < rowBytes; offset += PANEL) {
    for (let k = 0; k < order; k++) {
      for (let at = 0; at < PANEL; at += 16) {
        v128.store(panel + k * PANEL + at, v128.load(right + k * rowBytes + offset + at));
      }
    }
    addPanelProduct<f64>(order, order, left, rowBytes, panel, product + offset, stride);
  }
  for (let row = 0; row < order; row++) memory.copy(left + row * rowBytes, product + row * stride, rowBytes);
}

/** Overwrites a matrix with its Cholesky factor. The caller reserves two spare rows. */
export function cholesky(order: i32, matrix: i32): bool {
  releaseScratch();
  const panel = allocate(order * PANEL);
  for (let first = 0; first < order; first += panelWidth<f64>()) {
    if (!factorColumns(order, matrix, 0, first, panel)) return false;
  }
  for (let i = 0; i < order; i++) memory.fill(matrix + (i * order + i + 1) * 8, 0, (order - i - 1) * 8);
  return true;
}

/** A panel's width of columns. The last ones spill into the start of the following rows, but only add zeros there. */
export function factorColumns(order: i32, matrix: i32, skipped: i32, first: i32, panel: i32): bool {
  const stride: i32 = order * 8;
  const width = min(panelWidth<f64>(), order - first);
  const depth = first - skipped;
  const rows = matrix + first * stride + skipped * 8;
  for (let j = 0; j < panelWidth<f64>(); j++) {
    for (let k = 0; k < depth; k++) put<f64>(panel + k * PANEL, j, j < width ? -get<f64>(rows + j * stride, k) : 0);
  }
  addPanelProduct<f64>(order - first, depth, rows, stride, panel, rows + depth * 8, stride);
  return factorPanel(order - first, width, rows + depth * 8, stride);
}

function factorPanel(rows: i32, width: i32, corner: i32, stride: i32): bool {
  for (let j = 0; j < width; j++) {
    const pivotRow = corner + j * stride;
    let reciprocal: f64 = 0;
    for (let i = j; i < rows; i++) {
      const row = corner + i * stride;
      let rest = get<f64>(row, j);
      for (let k = 0; k < j; k++) rest -= get<f64>(row, k) * get<f64>(pivotRow, k);
      if (i === j) {
        if (!(rest > 0)) return false;
        reciprocal = 1 / sqrt(rest);
      }
      put<f64>(row, j, rest * reciprocal);
    }
  }
  return true;
}
