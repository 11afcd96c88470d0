// The steps of an eigendecomposition, which share the work space laid out here.
import { bisect, countNegative, spectralRadius, squareCouplings } from './bisection';
import {
  areEigenvectors,
  FACTOR_ROW,
  normalizeColumns,
  orthogonalize,
  randomize,
  solveShifted,
} from './inverse-iteration';
import { bytesOf, epsilon, get, lanes, PANEL, paddedStride, panelWidth, put } from './lanes';
import { allocate, allocateZeros, releaseScratch } from './memory';
import { backTransform } from './reflections';
import { tridiagonalize } from './tridiagonal';

/** Eigenvectors whose values are further apart than this share of the norm come out orthogonal by themselves. */
const CLUSTER_WIDTH = 0.03;
const MAX_ROUNDS = 5;

export let stride: i32 = 0;
/** The caller writes the lower triangle here, scaled to a norm of about 1. */
export let matrix: i32 = 0;
export let values: i32 = 0;
/** The eigenvectors, as the columns of consecutive panels. */
export let panels: i32 = 0;
let reflectors: i32 = 0;
let diagonal: i32 = 0;
let coupling: i32 = 0;
let squares: i32 = 0;
let radius: f64 = 0;

export function prepare<T>(order: i32): void {
  releaseScratch();
  stride = paddedStride<T>(order);
  matrix = allocateZeros((order + 4) * stride);
  reflectors = allocateZeros((order + 1) * stride);
  diagonal = allocateZeros(stride + PANEL);
  coupling = allocateZeros(stride + PANEL);
  squares = allocate(stride);
  values = allocate(stride);
}

export function reduce<T>(order: i32): void {
  for (let i = 0; i < order; i++) {
    for (let j = i & -lanes<T>(); j < i; j++) put<T>(matrix + j * stride, i, get<T>(matrix + i * stride, j));
  }
  tridiagonalize<T>(order, matrix, stride, reflectors, diagonal, coupling);
  squareCouplings<T>(order, coupling, squares);
  radius = <f64>spectralRadius<T>(order, diagonal, coupling);
}

export function negativeCount<T>(order: i32): i32 {
  return countNegative<T>(order, diagonal, squares);
}

/** Finds `count` eigenvalues from rank `first` on. `sign` is the sign that they are known to have, or 0. */
export function findValues<T>(order: i32, first: i32, count: i32, sign: f64): void {
  const middle = (sign * radius) / 2;
  for (let done = 0; done < count; done += panelWidth<T>()) {
    bisect<T>(
      order,
      diagonal,
      squares,
      first + done,
      <T>middle,
      <T>(radius - abs(middle)),
      values + done * bytesOf<T>(),
    );
  }
}

/** Finds the eigenvectors of the values found. False in the rare case that one fails its check. */
export function findVectors<T>(order: i32, count: i32): bool {
  panels = allocate(order * stride);
  const factors = allocate((order + 1) * FACTOR_ROW);
  const sums = allocate(PANEL);
  const shifts = allocate(PANEL);
  const tiny = <T>radius * epsilon<T>();
  let from = 0;
  for (let index = 0, first = 0; first < count; index++, first += panelWidth<T>()) {
    const panel = panels + index * order * PANEL;
    const wanted = values + index * PANEL;
    const width = min(panelWidth<T>(), count - first);
    while (get<T>(values, from) < get<T>(values, first) - <T>(CLUSTER_WIDTH * radius)) from++;
    for (let round = 0; ; round++) {
      if (round === MAX_ROUNDS) return false;
      // Within a multiple eigenvalue a shift favours one direction by chance; from a little outside it favours none.
      const offset = tiny * (bytesOf<T>() === 4 ? <T>round * 4 : <T>(round + 1) * 40);
      for (let j = 0; j < panelWidth<T>(); j++) put<T>(shifts, j, get<T>(wanted, j) + offset);
      if (round === 0) {
        randomize<T>(order, panel, index);
        solveShifted<T>(order, diagonal, coupling, shifts, tiny, panel, factors);
      }
      solveShifted<T>(order, diagonal, coupling, shifts, tiny, panel, factors);
      normalizeColumns<T>(order, panel);
      // A column that lost most of its length keeps errors that a second pass removes.
      let settled = orthogonalize<T>(order, panels, index, from, width, sums) > 0.1;
      if (!settled) settled = orthogonalize<T>(order, panels, index, from, width, sums) > 0.1;
      if (settled && areEigenvectors<T>(order, diagonal, coupling, wanted, <T>radius, panel, width, sums)) break;
    }
  }
  for (let index = 0; index * panelWidth<T>() < count; index++) {
    backTransform<T>(order, reflectors, stride, panels + index * order * PANEL, sums);
  }
  return true;
}
