/**
 * Prices for the vertices. The boundaries of the parts add up to twice the cut, and each vertex is in one part, so for
 * any prices twice the cut is their total plus the reduced costs of the k parts. With k times the least reduced cost of
 * any part, that is a bound; the best prices make it the LP bound of set partitioning.
 *
 * They are sought by the proximal point method: a mix of k known parts may cover a vertex too little or too much, at a
 * quadratic penalty, and the vertex's price moves from the centre by what is missing. Unlike the duals of a simplex
 * method, such prices change gently, and need no back end.
 */
import { climbSimplex } from '../../../../linalg/simplex.js';
import { totalOf } from '../limits.js';
import { addToMembers, type Column, overlap, reducedCost } from './column.js';

/** Plain data. */
export interface Master {
  readonly columns: readonly Column[];
  /** By column. They add up to k. */
  readonly shares: Float64Array;
  readonly center: Float64Array;
  readonly prices: Float64Array;
}

/** Columns without a share that are kept, the cheapest first. */
const MOST_IDLE = 50;

export function firstMaster(vertexCount: number): Master {
  const prices = new Float64Array(vertexCount);
  return { columns: [], shares: new Float64Array(), center: prices, prices };
}

/** The least reduced cost of a known part. */
export function leastKnown({ columns, prices }: Master): number {
  return columns.reduce((least, column) => Math.min(least, reducedCost(column, prices)), Infinity);
}

/** The bound on the cost of a cut, if no part has a reduced cost below `least`. */
export function costBound(prices: Float64Array, parts: number, least: number): number {
  return (totalOf(prices) + parts * least) / 2;
}

/** Solves the master problem with further columns. A vertex that is not covered at all moves its price by `step`. */
export function reprice(
  master: Master,
  added: readonly Column[],
  parts: number,
  step: number,
): Master & { work: number } {
  const { center } = master;
  const entries = master.columns.map((column, at) => ({
    column,
    share: master.shares[at],
    cost: reducedCost(column, master.prices),
  }));
  entries.sort((a, b) => b.share - a.share || a.cost - b.cost);
  const kept = entries.slice(0, entries.filter(({ share }) => share > 0).length + MOST_IDLE);
  const columns = [...kept.map(({ column }) => column), ...added];
  const count = columns.length;
  const shares = Float64Array.from(columns, (_, at) => kept[at]?.share ?? (at === 0 ? parts : 0));
  const gram = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      gram[i * count + j] = overlap(columns[i], columns[j]);
      gram[j * count + i] = gram[i * count + j];
    }
  }
  const pricesNow = (): Float64Array => {
    const prices = center.map((price) => price + step);
    for (const [at, column] of columns.entries()) if (shares[at] > 0) addToMembers(column, prices, -step * shares[at]);
    return prices;
  };
  const before = pricesNow();
  climbSimplex(
    shares,
    Float64Array.from(columns, (column) => -reducedCost(column, before)),
    gram,
    1 / step,
  );
  return { columns, shares, center, prices: pricesNow(), work: count * count * (200 + center.length / 16) };
}
