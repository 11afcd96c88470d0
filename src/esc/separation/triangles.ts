// (s_i ± s_j ± s_k)^2 >= 1, since the sum of three signs is odd. These are all the facets on three points.

import type { Run } from '../../support/run.js';

/** A sum of signs. A term is a row of Y, or the complement `~row` for minus that row. */
export interface SignSum {
  readonly terms: readonly number[];
  /** 1 minus the sum's square at the point: positive when violated. */
  readonly excess: number;
}

const SAMPLE_STRIDE = 7;

export interface TriangleRequest {
  readonly leastExcess: number;
  readonly limit: number;
  readonly run: Run;
}

/**
 * The most violated triangles, worst first. Each pair of rows contributes only its worst triangle with an earlier row,
 * which spreads them over the graph.
 */
export async function worstTriangles(signs: Float64Array, order: number, request: TriangleRequest): Promise<SignSum[]> {
  const { leastExcess, limit, run } = request;
  // By pair (i, j), at i * order + j.
  const excesses = new Float64Array(order * order).fill(-Infinity);
  const thirds = new Int32Array(order * order);
  for (let i = 2; i < order; i++) {
    if (i % 16 === 0 && (await run.checkpoint())) return [];
    scanRow(signs, order, i, leastExcess, excesses, thirds);
  }
  const threshold = Math.max(leastExcess, largest(excesses, limit));
  return trianglesAbove(threshold, signs, order, excesses, thirds).sort(worstFirst).slice(0, limit);
}

function worstFirst(a: SignSum, b: SignSum): number {
  return Math.sign(b.excess - a.excess) | 0;
}

function trianglesAbove(
  threshold: number,
  signs: Float64Array,
  order: number,
  excesses: Float64Array,
  thirds: Int32Array,
): SignSum[] {
  const triangles: SignSum[] = [];
  for (let pair = 0; pair < excesses.length; pair++) {
    if (excesses[pair] < threshold) continue;
    const terms = orient(signs, order, Math.floor(pair / order), pair % order, thirds[pair]);
    triangles.push({ terms, excess: excesses[pair] });
  }
  return triangles;
}

function scanRow(
  signs: Float64Array,
  order: number,
  i: number,
  leastExcess: number,
  excesses: Float64Array,
  thirds: Int32Array,
): void {
  for (let j = 1; j < i; j++) {
    const product = signs[i * order + j];
    let height = 1 + leastExcess / 2;
    let third = -1;
    for (let k = 0, ik = i * order, jk = j * order; k < j; k++, ik++, jk++) {
      const alike = Math.abs(signs[ik] + signs[jk]) - product;
      const unlike = Math.abs(signs[ik] - signs[jk]) + product;
      if (alike > height || unlike > height) {
        height = Math.max(alike, unlike);
        third = k;
      }
    }
    if (third < 0) continue;
    excesses[i * order + j] = 2 * (height - 1);
    thirds[i * order + j] = third;
  }
}

/** About the value of the given rank from the top, judged from a sample, since sorting all would cost more than the scan. */
function largest(values: Float64Array, rank: number): number {
  const sample = new Float64Array(Math.ceil(values.length / SAMPLE_STRIDE));
  for (let at = 0; at < sample.length; at++) sample[at] = values[at * SAMPLE_STRIDE];
  return sample.sort()[sample.length - 1 - Math.ceil(rank / SAMPLE_STRIDE)] ?? -Infinity;
}

function orient(signs: Float64Array, order: number, i: number, j: number, k: number): number[] {
  const ij = signs[i * order + j];
  const ik = signs[i * order + k];
  const jk = signs[j * order + k];
  if (Math.abs(ik + jk) - ij >= Math.abs(ik - jk) + ij) return [i, j, ik + jk > 0 ? ~k : k];
  return [i, ~j, ik - jk > 0 ? ~k : k];
}
