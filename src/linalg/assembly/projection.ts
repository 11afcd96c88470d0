// Projection on the semidefinite cone from the smaller side of the spectrum: the sum of the positive eigenpairs, or
// the matrix less its negative ones.
import { columnAt } from './inverse-iteration';
import { addProduct, bytesOf, get, PANEL, panelWidth, put } from './lanes';
import { allocate } from './memory';
import { addPanelProduct } from './products';
import {
  advance,
  count,
  FAILED,
  FINISHED,
  matrix,
  order,
  panels,
  prepare,
  SMALLER_SIDE,
  sign,
  stride,
  UNFINISHED,
  values,
} from './spectrum';
import { innerProduct } from './workspace';

let source: i32 = 0;
let isSingle = false;
let norm: f64 = 0;
/** The eigenvectors times their values, and work space for some of them alone. */
let left: i32 = 0;
let right: i32 = 0;
let columnsSummed: i32 = 0;

/** Starts to overwrite a packed matrix. After a failure it is unchanged, and the caller must find another way. */
export function startProjection(size: i32, packed: i32, inSinglePrecision: bool): i32 {
  source = packed;
  isSingle = inSinglePrecision;
  columnsSummed = 0;
  norm = sqrt(innerProduct((size * (size + 1)) / 2, packed, packed));
  if (norm === 0) return FINISHED;
  if (!(norm > 1e-140 && norm < 1e140)) return FAILED;
  if (isSingle) unpack<f32>(size, packed, 1 / norm);
  else unpack<f64>(size, packed, 1 / norm);
  return UNFINISHED;
}

export function advanceProjection(): i32 {
  return isSingle ? advanceIn<f32>() : advanceIn<f64>();
}

function advanceIn<T>(): i32 {
  const progress = advance<T>();
  if (progress !== FINISHED) return progress;
  if (columnsSummed === 0) weighEigenvectors<T>();
  sumEigenpairs<T>(columnsSummed);
  columnsSummed += panelWidth<T>();
  if (columnsSummed < order) return UNFINISHED;
  if (sign > 0) memory.fill(source, 0, order * (order + 1) * 4);
  addPacked<T>(source, sign * norm);
  return FINISHED;
}

function unpack<T>(size: i32, packed: i32, factor: f64): void {
  prepare<T>(size, SMALLER_SIDE);
  const offDiagonal = f64x2.splat(factor * Math.SQRT1_2);
  for (let i = 0, from = packed; i < size; i++, from += i * 8) {
    const row = matrix + i * stride;
    for (let j = 0; j < i; j += 2) {
      const pair = f64x2.mul(v128.load(from + j * 8), offDiagonal);
      if (bytesOf<T>() === 8) v128.store(row + j * 8, pair);
      else v128.store_lane<f64>(row + j * 4, f32x4.demote_f64x2_zero(pair), 0);
    }
    put<T>(row, i, <T>(get<f64>(from, i) * factor));
  }
}

function addPacked<T>(packed: i32, factor: f64): void {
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

function leftStride<T>(): i32 {
  return ((count + panelWidth<T>() - 1) / panelWidth<T>()) * PANEL;
}

function weighEigenvectors<T>(): void {
  const rowBytes = leftStride<T>();
  const weighed = allocate((order + 1) * rowBytes);
  left = weighed;
  right = allocate(count * PANEL);
  for (let offset = 0; offset < rowBytes; offset += 16) {
    const weights = v128.load(values + offset);
    const column = columnAt<T>(order, panels, offset / bytesOf<T>());
    for (let i = 0, end = order; i < end; i++) {
      v128.store(weighed + i * rowBytes + offset, v128.mul<T>(v128.load(column + i * PANEL), weights));
    }
  }
  memory.fill(matrix, 0, order * stride);
}

/** Writes a panel's width of columns of the sum of `value * z z'` over the lower triangle of `matrix`. */
function sumEigenpairs<T>(first: i32): void {
  const last = order - 1;
  for (let k = 0; k < count; k++) {
    const column = columnAt<T>(order, panels, k);
    const row = right + k * PANEL;
    for (let j = 0; j < panelWidth<T>(); j++) put<T>(row, j, load<T>(column + min(first + j, last) * PANEL));
  }
  const corner = matrix + first * stride + first * bytesOf<T>();
  addPanelProduct<T>(order - first, count, left + first * leftStride<T>(), leftStride<T>(), right, corner, stride);
}
