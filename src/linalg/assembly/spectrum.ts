// An eigendecomposition in short steps, between which the caller can pause. They share the work space laid out here.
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
import { startReduction, tridiagonalize } from './tridiagonal';

/** Eigenvectors whose values are further apart than this share of the norm come out orthogonal by themselves. */
const CLUSTER_WIDTH = 0.03;
const MAX_ROUNDS = 5;
/** The matrix entries that one step of the reduction passes over: some milliseconds' worth. */
const REDUCTION_STEP: i32 = 1 << 24;

/** What a step leaves. A failure is the rare eigenvector that does not pass its check. */
export const FAILED: i32 = 0;
export const FINISHED: i32 = 1;
export const UNFINISHED: i32 = 2;

/** What is wanted: the smallest eigenvalue, all eigenpairs, or those of the sign that fewer have. */
export const SMALLEST: i32 = 0;
export const ALL: i32 = 1;
export const SMALLER_SIDE: i32 = 2;

export let order: i32 = 0;
export let stride: i32 = 0;
/** The caller writes the lower triangle here, scaled to a norm of about 1. */
export let matrix: i32 = 0;
export let values: i32 = 0;
/** The eigenvectors, as the columns of consecutive panels. */
export let panels: i32 = 0;
/** The number of eigenvalues wanted, and the sign that they are known to have, or 0. */
export let count: i32 = 0;
export let sign: f64 = 0;
let wanted: i32 = 0;
let reflectors: i32 = 0;
let diagonal: i32 = 0;
let coupling: i32 = 0;
let squares: i32 = 0;
let factors: i32 = 0;
let sums: i32 = 0;
let shifts: i32 = 0;
let radius: f64 = 0;
// How far each stage has come.
let unreduced: i32 = 0;
let valuesFound: i32 = 0;
let vectorsFound: i32 = 0;
let vectorsTransformed: i32 = 0;
let clusterStart: i32 = 0;

export function prepare<T>(matrixOrder: i32, part: i32): void {
  releaseScratch();
  order = matrixOrder;
  wanted = part;
  stride = paddedStride<T>(order);
  matrix = allocateZeros((order + 4) * stride);
  reflectors = allocateZeros((order + 1) * stride);
  diagonal = allocateZeros(stride + PANEL);
  coupling = allocateZeros(stride + PANEL);
  squares = allocate(stride);
  values = allocate(stride);
  startReduction(stride);
  if (part !== SMALLEST) {
    panels = allocate(order * stride);
    factors = allocate((order + 1) * FACTOR_ROW);
    sums = allocate(PANEL);
    shifts = allocate(PANEL);
  }
  unreduced = order;
  count = valuesFound = vectorsFound = vectorsTransformed = clusterStart = 0;
}

/** Takes the next step. */
export function advance<T>(): i32 {
  if (unreduced > 0) {
    reduce<T>();
  } else if (valuesFound < count) {
    findValues<T>(valuesFound);
    valuesFound += panelWidth<T>();
  } else if (wanted !== SMALLEST && vectorsFound < count) {
    if (!findVectors<T>(vectorsFound)) return FAILED;
    vectorsFound += panelWidth<T>();
  } else if (vectorsTransformed < vectorsFound) {
    backTransform<T>(order, reflectors, stride, panels + vectorsTransformed * order * bytesOf<T>(), sums);
    vectorsTransformed += panelWidth<T>();
  } else return FINISHED;
  return UNFINISHED;
}

function reduce<T>(): void {
  for (let i = 0; unreduced === order && i < order; i++) {
    for (let j = i & -lanes<T>(); j < i; j++) put<T>(matrix + j * stride, i, get<T>(matrix + i * stride, j));
  }
  const first = max(0, unreduced - 1 - REDUCTION_STEP / (unreduced * unreduced));
  tridiagonalize<T>(first, unreduced, matrix, stride, reflectors, diagonal, coupling);
  unreduced = first;
  if (unreduced > 0) return;
  squareCouplings<T>(order, coupling, squares);
  radius = <f64>spectralRadius<T>(order, diagonal, coupling);
  count = wanted === SMALLEST ? 1 : order;
  sign = 0;
  if (wanted !== SMALLER_SIDE) return;
  const negatives = countNegative<T>(order, diagonal, squares);
  sign = 2 * negatives < order ? -1 : 1;
  count = sign < 0 ? negatives : order - negatives;
}

/** A panel's width of the wanted eigenvalues. */
function findValues<T>(first: i32): void {
  const middle = (sign * radius) / 2;
  const rank = (sign > 0 ? order - count : 0) + first;
  bisect<T>(order, diagonal, squares, rank, <T>middle, <T>(radius - abs(middle)), values + first * bytesOf<T>());
}

/** Their eigenvectors of the tridiagonal matrix. False in the rare case that one fails its check. */
function findVectors<T>(first: i32): bool {
  const index = first / panelWidth<T>();
  const panel = panels + index * order * PANEL;
  const own = values + index * PANEL;
  const width = min(panelWidth<T>(), count - first);
  const tiny = <T>radius * epsilon<T>();
  while (get<T>(values, clusterStart) < get<T>(values, first) - <T>(CLUSTER_WIDTH * radius)) clusterStart++;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    // Within a multiple eigenvalue a shift favours one direction by chance; from a little outside it favours none.
    const offset = tiny * (bytesOf<T>() === 4 ? <T>round * 4 : <T>(round + 1) * 40);
    for (let j = 0; j < panelWidth<T>(); j++) put<T>(shifts, j, get<T>(own, j) + offset);
    if (round === 0) {
      randomize<T>(order, panel, index);
      solveShifted<T>(order, diagonal, coupling, shifts, tiny, panel, factors);
    }
    solveShifted<T>(order, diagonal, coupling, shifts, tiny, panel, factors);
    normalizeColumns<T>(order, panel);
    // A column that lost most of its length keeps errors that a second pass removes.
    let settled = orthogonalize<T>(order, panels, index, clusterStart, width, sums) > 0.1;
    if (!settled) settled = orthogonalize<T>(order, panels, index, clusterStart, width, sums) > 0.1;
    if (settled && areEigenvectors<T>(order, diagonal, coupling, own, <T>radius, panel, width, sums)) return true;
  }
  return false;
}
