// Projection on the semidefinite cone from the smaller side of the spectrum: the sum of the positive eigenpairs, or
// the matrix less its negative ones.
import { columnAt } from './inverse-iteration';
import { addProduct, bytesOf, get, PANEL, panelWidth, put } from './lanes';
import { allocate } from './memory';
import { addPanelProduct } from './products';
import { findValues, findVectors, matrix, negativeCount, panels, prepare, reduce, stride, values } from './spectrum';
import { innerProduct } from './workspace';

export function projectSingle(order: i32, packed: i32): bool {
  return project<f32>(order, packed);
}

export function projectDouble(order: i32, packed: i32): bool {
  return project<f64>(order, packed);
}

/** Overwrites a packed matrix. False when the caller must find the projection another way. */
function project<T>(order: i32, packed: i32): bool {
  const size = (order * (order + 1)) / 2;
  const norm = sqrt(innerProduct(size, packed, packed));
  if (norm === 0) return true;
  if (!(norm > 1e-140 && norm < 1e140)) return false;
  prepare<T>(order);
  unpack<T>(order, packed, 1 / norm);
  reduce<T>(order);
  const negatives = negativeCount<T>(order);
  const fromNegatives = 2 * negatives < order;
  const count = fromNegatives ? negatives : order - negatives;
  findValues<T>(order, fromNegatives ? 0 : negatives, count, fromNegatives ? -1 : 1);
  if (!findVectors<T>(order, count)) return false;
  sumEigenpairs<T>(order, count);
  if (!fromNegatives) memory.fill(packed, 0, size * 8);
  addPacked<T>(order, packed, fromNegatives ? -norm : norm);
  return true;
}

function unpack<T>(order: i32, packed: i32, factor: f64): void {
  const offDiagonal = f64x2.splat(factor * Math.SQRT1_2);
  for (let i = 0, source = packed; i < order; i++, source += i * 8) {
    const row = matrix + i * stride;
    for (let j = 0; j < i; j += 2) {
      const pair = f64x2.mul(v128.load(source + j * 8), offDiagonal);
      if (bytesOf<T>() === 8) v128.store(row + j * 8, pair);
      else v128.store_lane<f64>(row + j * 4, f32x4.demote_f64x2_zero(pair), 0);
    }
    put<T>(row, i, <T>(get<f64>(source, i) * factor));
  }
}

function addPacked<T>(order: i32, packed: i32, factor: f64): void {
  const offDiagonal = f64x2.splat(factor * Math.SQRT2);
  for (let i = 0, target = packed; i < order; i++, target += i * 8) {
    const row = matrix + i * stride;
    const diagonal = get<f64>(target, i) + <f64>get<T>(row, i) * factor;
    for (let j = 0; j < i; j += 2) {
      const pair =
        bytesOf<T>() === 8 ? v128.load(row + j * 8) : f64x2.promote_low_f32x4(v128.load_zero<f64>(row + j * 4));
      v128.store(target + j * 8, addProduct<f64>(v128.load(target + j * 8), pair, offDiagonal));
    }
    put<f64>(target, i, diagonal);
  }
}

/** Writes the sum of `value * z z'` over the lower triangle of `matrix`. */
function sumEigenpairs<T>(order: i32, count: i32): void {
  const width = panelWidth<T>();
  const leftStride = ((count + width - 1) / width) * PANEL;
  const left = allocate((order + 1) * leftStride);
  const right = allocate(count * PANEL);
  for (let offset = 0; offset < leftStride; offset += 16) {
    const weights = v128.load(values + offset);
    const column = columnAt<T>(order, panels, offset / bytesOf<T>());
    for (let i = 0; i < order; i++) {
      v128.store(left + i * leftStride + offset, v128.mul<T>(v128.load(column + i * PANEL), weights));
    }
  }
  memory.fill(matrix, 0, order * stride);
  for (let first = 0; first < order; first += width) {
    for (let k = 0; k < count; k++) {
      const column = columnAt<T>(order, panels, k);
      for (let j = 0; j < width; j++) put<T>(right + k * PANEL, j, load<T>(column + min(first + j, order - 1) * PANEL));
    }
    const corner = matrix + first * stride + first * bytesOf<T>();
    addPanelProduct<T>(order - first, count, left + first * leftStride, leftStride, right, corner, stride);
  }
}
