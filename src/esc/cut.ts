import { packRows, type Rows, type SparseRow } from '../model/formulation.js';

/** An inequality on entries of Y that every solution meets. `lower` is always `-Infinity`. */
export interface Cut extends SparseRow {
  /** The rows of Y whose subgraph proves it, for certificates. */
  readonly subgraph: readonly number[];
}

/** Cuts with a multiplier for each. */
export interface WeightedCuts {
  /** Compressed, as thousands of objects would keep the garbage collector busy. `start[0]` need not be 0. */
  readonly cuts: Rows;
  readonly multipliers: Float64Array;
  /** By cut. Those that a child node inherits have none. */
  readonly subgraphs: readonly (readonly number[] | undefined)[];
}

export const NO_CUTS: WeightedCuts = withUnitMultipliers([]);

export function withUnitMultipliers(list: readonly Cut[]): WeightedCuts {
  const multipliers = new Float64Array(list.length).fill(1);
  return { cuts: packRows(list), multipliers, subgraphs: list.map(({ subgraph }) => subgraph) };
}

/** Positive when the point violates the cut. */
export function excessOf({ start, index, value, upper }: Rows, row: number, point: Float64Array): number {
  let excess = -upper[row];
  for (let term = start[row]; term < start[row + 1]; term++) excess += value[term] * point[index[term]];
  return excess;
}

export function normOf({ start, value }: Rows, row: number): number {
  let squares = 0;
  for (let term = start[row]; term < start[row + 1]; term++) squares += value[term] * value[term];
  return Math.sqrt(squares);
}

/** Equal for equal cuts, whatever the order of their terms. A rare collision merely loses a cut. */
export function fingerprint({ index, value, upper }: Cut): number {
  let hash = (upper * 0x10000) | 0;
  for (let term = 0; term < index.length; term++) hash = (hash + scramble(index[term], value[term])) | 0;
  return hash >> 1;
}

export function rowFingerprint({ start, index, value, upper }: Rows, row: number): number {
  let hash = (upper[row] * 0x10000) | 0;
  for (let term = start[row]; term < start[row + 1]; term++) hash = (hash + scramble(index[term], value[term])) | 0;
  return hash >> 1;
}

function scramble(position: number, coefficient: number): number {
  const seed = Math.imul(position + 1, 0x9e3779b1) ^ Math.imul((coefficient * 0x10001) | 0, 0x85ebca6b);
  const mixed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d);
  return mixed ^ (mixed >>> 13);
}
