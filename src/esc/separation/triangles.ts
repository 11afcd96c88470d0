// (s_i ± s_j ± s_k)^2 >= 1, since the sum of three signs is odd. These are all the facets on three points.

/** A sum of signs. A term is a row of Y, or the complement `~row` for minus that row. */
export interface SignSum {
  readonly terms: readonly number[];
  /** 1 minus the sum's square at the point: positive when violated. */
  readonly excess: number;
}

/**
 * The most violated triangles, worst first, down to `leastExcess`. Each pair of rows contributes only its worst
 * triangle with an earlier row, which spreads them over the graph.
 */
export function worstTriangles(signs: Float64Array, order: number, leastExcess: number, limit: number): SignSum[] {
  const excesses = new Float64Array((order * order) >> 1);
  const triples = new Int32Array(3 * excesses.length);
  let count = 0;
  for (let i = 2; i < order; i++) {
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
      triples[3 * count] = i;
      triples[3 * count + 1] = j;
      triples[3 * count + 2] = third;
      excesses[count++] = 2 * (height - 1);
    }
  }
  const threshold = count > limit ? excesses.slice(0, count).sort()[count - limit] : -Infinity;
  const triangles: SignSum[] = [];
  for (let found = 0; found < count; found++) {
    if (excesses[found] < threshold) continue;
    const terms = orient(signs, order, triples[3 * found], triples[3 * found + 1], triples[3 * found + 2]);
    triangles.push({ terms, excess: excesses[found] });
  }
  return triangles.sort((a, b) => b.excess - a.excess).slice(0, limit);
}

function orient(signs: Float64Array, order: number, i: number, j: number, k: number): number[] {
  const [ij, ik, jk] = [signs[i * order + j], signs[i * order + k], signs[j * order + k]];
  if (Math.abs(ik + jk) - ij >= Math.abs(ik - jk) + ij) return [i, j, ik + jk > 0 ? ~k : k];
  return [i, ~j, ik - jk > 0 ? ~k : k];
}
