// The operations of quadratic time on square matrices; ../matrix-operations.ts describes them.
import { addProduct, get, laneSum, put } from './lanes';
import { innerProduct } from './workspace';

/** The side of the tiles in which a matrix and its transpose are read together. */
const TILE: i32 = 32;

export function addSymmetrized(order: i32, target: i32, factor: f64, matrix: i32): void {
  const rowBytes = order * 8;
  const even = order & ~1;
  const factors = f64x2.splat(factor);
  for (let top = 0; top < even; top += TILE) {
    for (let left = 0; left <= top; left += TILE) {
      for (let i = top; i < min(top + TILE, even); i += 2) {
        for (let j = left, end = min(left + TILE, i + 1); j < end; j += 2) {
          const below = i * rowBytes + j * 8;
          const above = j * rowBytes + i * 8;
          const a = v128.load(matrix + above);
          const b = v128.load(matrix + above + rowBytes);
          const first = f64x2.add(v128.load(matrix + below), v128.shuffle<f64>(a, b, 0, 2));
          const second = f64x2.add(v128.load(matrix + below + rowBytes), v128.shuffle<f64>(a, b, 1, 3));
          const c = addProduct<f64>(v128.load(target + below), factors, first);
          const d = addProduct<f64>(v128.load(target + below + rowBytes), factors, second);
          v128.store(target + below, c);
          v128.store(target + below + rowBytes, d);
          v128.store(target + above, v128.shuffle<f64>(c, d, 0, 2));
          v128.store(target + above + rowBytes, v128.shuffle<f64>(c, d, 1, 3));
        }
      }
    }
  }
  for (let j = 0; even < order && j < order; j++) {
    const below = even * order + j;
    const above = j * order + even;
    const sum = get<f64>(target, below) + factor * (get<f64>(matrix, below) + get<f64>(matrix, above));
    put<f64>(target, below, sum);
    put<f64>(target, above, sum);
  }
}

export function multiplySymmetric(order: i32, matrix: i32, vector: i32, image: i32): void {
  for (let i = 0; i < order; i++) {
    const row = matrix + i * order * 8;
    const own = get<f64>(vector, i);
    const owns = f64x2.splat(own);
    let even = f64x2.splat(0);
    let odd = even;
    for (let at = 0, end = (i & ~3) * 8; at < end; at += 32) {
      const a = v128.load(row + at);
      const b = v128.load(row + at, 16);
      even = addProduct<f64>(even, a, v128.load(vector + at));
      odd = addProduct<f64>(odd, b, v128.load(vector + at, 16));
      v128.store(image + at, addProduct<f64>(v128.load(image + at), a, owns));
      v128.store(image + at, addProduct<f64>(v128.load(image + at, 16), b, owns), 16);
    }
    let sum = laneSum<f64>(f64x2.add(even, odd)) + get<f64>(row, i) * own;
    for (let j = i & ~3; j < i; j++) {
      sum += get<f64>(row, j) * get<f64>(vector, j);
      put<f64>(image, j, get<f64>(image, j) + get<f64>(row, j) * own);
    }
    put<f64>(image, i, sum);
  }
}

export function solveLower(order: i32, lower: i32, vector: i32): void {
  for (let i = 0; i < order; i++) {
    const row = lower + i * order * 8;
    put<f64>(vector, i, (get<f64>(vector, i) - innerProduct(i, row, vector)) / get<f64>(row, i));
  }
}

export function solveUpper(order: i32, lower: i32, vector: i32): void {
  for (let i = order - 1; i >= 0; i--) {
    const row = lower + i * order * 8;
    const solved = get<f64>(vector, i) / get<f64>(row, i);
    const factors = f64x2.splat(-solved);
    put<f64>(vector, i, solved);
    for (let at = 0, end = (i & ~3) * 8; at < end; at += 32) {
      v128.store(vector + at, addProduct<f64>(v128.load(vector + at), factors, v128.load(row + at)));
      v128.store(vector + at, addProduct<f64>(v128.load(vector + at, 16), factors, v128.load(row + at, 16)), 16);
    }
    for (let j = i & ~3; j < i; j++) put<f64>(vector, j, get<f64>(vector, j) - solved * get<f64>(row, j));
  }
}
