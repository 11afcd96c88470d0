/**
 * The mini-bucket bound of Dechter and Rish on the weight that two sides leave uncut. Vertices are eliminated one by
 * one, as in a dynamic programme; where a table would span too many, it is split and each share picks its own side for
 * the vertex. Matching the shares' marginals first, after Ihler et al., keeps them from disagreeing much.
 * Of connectivity it knows only that a vertex needs a neighbour on its own side.
 */

import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { absoluteSum } from '../../../linalg/vector.js';
import type { Run } from '../../../support/run.js';

/** A cost by the sides of some vertices: bit i of the index is the side of `scope[i]`. */
export interface Factor {
  readonly scope: readonly number[];
  readonly cost: Float64Array;
}

/** When a vertex gets its side, after all those eliminated later, the bound rises by `received` less `sent`. */
export interface Bucket {
  readonly vertex: number;
  readonly received: Factor[];
  readonly sent: Factor[];
}

export interface MiniBuckets {
  /** In the order in which a search assigns them. */
  readonly buckets: readonly Bucket[];
  /** The bound before any vertex has a side. */
  readonly leastUncut: number;
}

interface Share {
  readonly scope: number[];
  readonly factors: Factor[];
}

/** Table entries in all, at 8 bytes each. Tables span fewer vertices as it runs out. */
const MEMORY_LIMIT = 50_000_000;
/** A share is matched with this many before it, which keeps a bucket's time linear in its shares. */
const MATCHED_SHARES = 6;
/** Index tables of this many bits stay in the cache. */
const LOW_BITS = 10;

/** About what `miniBuckets` costs: an edge's share of a full table, for each entry. */
export function miniBucketWork({ edgeCount }: CompactGraph, span: number): number {
  return Math.min(edgeCount * 2 ** span, 8 * MEMORY_LIMIT);
}

/** Valid for the partitions that weigh at least `wanted`. No table spans more than `span` vertices. `undefined` if stopped. */
export async function miniBuckets(
  graph: CompactGraph,
  { order, span, wanted, run }: { order: Int32Array; span: number; wanted: number; run: Run },
): Promise<MiniBuckets | undefined> {
  const rank = new Int32Array(order.length);
  for (const [position, vertex] of order.entries()) rank[vertex] = position;
  const firstOf = (scope: readonly number[]): number => Math.min(...scope.map((vertex) => rank[vertex]));
  const buckets = Array.from(order, (vertex): Bucket => ({ vertex, received: [], sent: [] }));
  graph.weight.forEach((weight, edge) => {
    const scope = [graph.tail[edge], graph.head[edge]];
    buckets[firstOf(scope)].received.push({ scope, cost: Float64Array.of(weight, 0, 0, weight) });
  });

  let leastUncut = 0;
  let room = MEMORY_LIMIT;
  for (const { vertex, received, sent } of buckets) {
    const shares = shareOut(vertex, received, Math.max(2, Math.min(span, Math.floor(Math.log2(room / 16)))));
    for (const centre of [vertex, ...neighbors(graph, vertex)]) {
      const around = [centre, ...neighbors(graph, centre)];
      const share = shares.find(({ scope }) => around.every((each) => scope.includes(each)));
      const penalty = share && loneliness(graph, around, wanted);
      if (!penalty) continue;
      share.factors.push(penalty);
      received.push(penalty);
    }
    // The vertices that a search changes most often get the lowest bits, so that its look-ups stay in the cache.
    for (const { scope } of shares) scope.sort((a, b) => rank[a] - rank[b]);
    const tables: Factor[] = [];
    for (const share of shares) {
      const table = addUp(share);
      for (const earlier of tables.slice(-MATCHED_SHARES)) matchMarginals(earlier, table);
      tables.push(table);
      if (await run.checkpoint()) return undefined;
    }
    for (const table of tables) {
      const scope = table.scope.slice(1);
      const message = marginal(table, scope);
      sent.push(message);
      room = Math.max(1, room - message.cost.length);
      if (scope.length > 0) buckets[firstOf(scope)].received.push(message);
      else leastUncut += message.cost[0];
    }
  }
  return { buckets: buckets.reverse(), leastUncut };
}

/** Puts each factor, the widest first, into the share that it widens least. */
function shareOut(vertex: number, factors: readonly Factor[], span: number): Share[] {
  const shares: Share[] = [];
  for (const factor of factors.toSorted((a, b) => b.scope.length - a.scope.length)) {
    const added = ({ scope }: Share): number[] => factor.scope.filter((each) => !scope.includes(each));
    const fitting = shares.filter(
      (share) => share.scope.length + added(share).length <= Math.max(span, share.scope.length),
    );
    const share = fitting.sort((a, b) => added(a).length - added(b).length)[0] ?? { scope: [vertex], factors: [] };
    if (share.factors.push(factor) === 1) shares.push(share);
    share.scope.push(...added(share));
  }
  return shares;
}

/**
 * A penalty on the first vertex having no neighbour on its side. With connected sides it is then a whole side, so unless
 * cutting off just that vertex could be wanted, no wanted partition pays the penalty.
 */
function loneliness(
  { start, incidentEdge, weight }: CompactGraph,
  scope: number[],
  wanted: number,
): Factor | undefined {
  const weights = Array.from(incidentEdge.subarray(start[scope[0]], start[scope[0] + 1]), (edge) => weight[edge]);
  if (weights.reduce((total, next) => total + next, 0) >= wanted) return undefined;
  const cost = new Float64Array(2 ** scope.length);
  cost[1] = absoluteSum(weights);
  cost[cost.length - 2] = cost[1];
  return { scope, cost };
}

/** The table doubles with each vertex, and a factor is added as soon as it has all of its own, while the table is small. */
function addUp({ scope, factors }: Share): Factor {
  const cost = new Float64Array(2 ** scope.length);
  scope.forEach((vertex, position) => {
    cost.copyWithin(2 ** position, 0, 2 ** position);
    const table = { scope: scope.slice(0, position + 1), cost: cost.subarray(0, 2 ** (position + 1)) };
    for (const factor of factors) {
      if (factor.scope.includes(vertex) && factor.scope.every((each) => table.scope.includes(each)))
        addTo(table, factor);
    }
  });
  return { scope, cost };
}

/** Shifts cost from one table to the other, leaving their sum as it is, until they agree on their common vertices. */
function matchMarginals(first: Factor, second: Factor): void {
  const scope = first.scope.filter((vertex) => second.scope.includes(vertex));
  if (scope.length < 2) return;
  const [own, other] = [marginal(first, scope), marginal(second, scope)];
  for (let index = 0; index < own.cost.length; index++) {
    own.cost[index] = (other.cost[index] - own.cost[index]) / 2;
    other.cost[index] = -own.cost[index];
  }
  addTo(first, own);
  addTo(second, other);
}

/** An index over `scope` has a low and a high half; its index over `subset` is the sum of theirs. */
function projections(scope: readonly number[], subset: readonly number[]): Int32Array[] {
  return [scope.slice(0, LOW_BITS), scope.slice(LOW_BITS)].map((half) => {
    const indices = new Int32Array(2 ** half.length);
    half.forEach((vertex, position) => {
      const bit = subset.includes(vertex) ? 1 << subset.indexOf(vertex) : 0;
      for (let index = 0, size = 1 << position; index < size; index++) indices[size + index] = indices[index] | bit;
    });
    return indices;
  });
}

function addTo({ scope, cost }: Factor, added: Factor): void {
  const [low, high] = projections(scope, added.scope);
  const terms = added.cost;
  for (let row = 0, index = 0; row < high.length; row++) {
    for (let column = 0, base = high[row]; column < low.length; column++) cost[index++] += terms[base + low[column]];
  }
}

/** The least cost for each way to give `subset` its sides. */
function marginal({ scope, cost }: Factor, subset: readonly number[]): Factor {
  const [low, high] = projections(scope, subset);
  const least = new Float64Array(2 ** subset.length).fill(Infinity);
  for (let row = 0, index = 0; row < high.length; row++) {
    for (let column = 0, base = high[row]; column < low.length; column++, index++) {
      if (cost[index] < least[base + low[column]]) least[base + low[column]] = cost[index];
    }
  }
  return { scope: subset, cost: least };
}
