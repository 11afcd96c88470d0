import { activity, excess } from '../../../model/feasibility.js';
import type { SparseRow } from '../../../model/formulation.js';
import type { Work } from '../work.js';

/** A row's efficacy is divided by this power of its length, which the offset makes alike for all short rows. */
const DENSITY = { exponent: 0.3, offset: 10 };

/** What one round may add to the LP. */
export interface Quota {
  readonly rows: number;
  readonly nonZeros: number;
  /** The largest cosine between two chosen rows. */
  readonly parallelism: number;
}

/**
 * The rows with the best efficacy, which is their distance from the point, but for those nearly parallel to a better one, which would cut off the same
 * points and make the basis ill-conditioned. The first is always taken.
 */
export function selectCuts<Item extends { readonly row: SparseRow }>(
  candidates: readonly Item[],
  point: Float64Array,
  quota: Quota,
  work: Work,
): Item[] {
  if (candidates.length <= 1) return [...candidates];
  const ranked = [...new Set(candidates)]
    .map((item) => {
      const norm = Math.sqrt(item.row.value.reduce((total, value) => total + value * value, Number.MIN_VALUE));
      const burden = (item.row.index.length + DENSITY.offset) ** DENSITY.exponent;
      return { item, norm, score: excess(item.row, point) / norm / burden };
    })
    .sort((a, b) => b.score - a.score);
  const chosen: typeof ranked = [];
  const dense = new Float64Array(point.length);
  let size = 0;
  const isParallel = ({ item, norm }: (typeof ranked)[number]): boolean => {
    const { index, value } = item.row;
    for (let term = 0; term < index.length; term++) dense[index[term]] = value[term] / norm;
    const found = chosen.some((other) => Math.abs(activity(other.item.row, dense)) > quota.parallelism * other.norm);
    for (const column of index) dense[column] = 0;
    work.done += size / 8;
    return found;
  };
  for (const candidate of ranked) {
    const { length } = candidate.item.row.index;
    if (chosen.length === quota.rows) break;
    if (chosen.length > 0 && (size + length > quota.nonZeros || isParallel(candidate))) continue;
    chosen.push(candidate);
    size += length;
  }
  return chosen.map(({ item }) => item);
}
