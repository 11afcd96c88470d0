import type { SparseRow } from '../model/formulation.js';

/** An inequality on entries of Y that every solution meets. `lower` is always `-Infinity`. */
export interface Cut extends SparseRow {
  /** The rows of Y whose subgraph proves it, for certificates. A child node's inherited cuts have none. */
  readonly subgraph?: readonly number[];
}

/** Cuts with a multiplier for each. */
export interface WeightedCuts {
  readonly cuts: readonly Cut[];
  readonly multipliers: Float64Array;
}

export const NO_CUTS: WeightedCuts = { cuts: [], multipliers: new Float64Array() };

/** Positive when the point violates the cut. */
export function excessOf({ index, value, upper }: Cut, point: Float64Array): number {
  let excess = -upper;
  for (let term = 0; term < index.length; term++) excess += value[term] * point[index[term]];
  return excess;
}

export function normOf({ value }: Cut): number {
  let squares = 0;
  for (let term = 0; term < value.length; term++) squares += value[term] * value[term];
  return Math.sqrt(squares);
}

/** Equal for equal cuts, whatever the order of their terms. A rare collision merely loses a cut. */
export function fingerprint({ index, value, upper }: Cut): number {
  let hash = (upper * 0x10000) | 0;
  for (let term = 0; term < index.length; term++) {
    let mixed = Math.imul(index[term] + 1, 0x9e3779b1) ^ Math.imul((value[term] * 0x10001) | 0, 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
    hash = (hash + (mixed ^ (mixed >>> 13))) | 0;
  }
  return hash >> 1;
}

/** Adds `factor` times each cut's left-hand side, weighted by its multiplier, to a vector over the entries. */
export function addCuts(target: Float64Array, { cuts, multipliers }: WeightedCuts, factor: number): void {
  for (let row = 0; row < cuts.length; row++) {
    const { index, value } = cuts[row];
    const weight = factor * multipliers[row];
    if (weight === 0) continue;
    for (let term = 0; term < index.length; term++) target[index[term]] += weight * value[term];
  }
}
