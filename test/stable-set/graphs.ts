import fc from 'fast-check';
import { type CompactGraph, compactGraph, type NamedGraph, neighbors } from '../../src/graph/compact-graph.js';
import { Random } from '../../src/support/random.js';

export function graphOf(order: number, edges: readonly (readonly number[])[]): NamedGraph {
  const graph = compactGraph(
    order,
    edges.map(([u]) => u),
    edges.map(([, v]) => v),
  );
  return { ...graph, names: Array.from({ length: order }, (_, vertex) => String(vertex)) };
}

export function graphWhere(order: number, isEdge: (u: number, v: number) => boolean): NamedGraph {
  const edges = [];
  for (let v = 0; v < order; v++) for (let u = 0; u < v; u++) if (isEdge(u, v)) edges.push([u, v]);
  return graphOf(order, edges);
}

export function randomGraph(order: number, density: number, seed: number): NamedGraph {
  const random = new Random(seed);
  return graphWhere(order, () => random.next() < density);
}

export function cycle(order: number): NamedGraph {
  return graphOf(
    order,
    Array.from({ length: order }, (_, vertex) => [vertex, (vertex + 1) % order]),
  );
}

/** Side by side. */
export function union(...graphs: CompactGraph[]): NamedGraph {
  let order = 0;
  const edges = graphs.flatMap(({ vertexCount, tail, head }) => {
    const shifted = Array.from(tail, (u, edge) => [order + u, order + head[edge]]);
    order += vertexCount;
    return shifted;
  });
  return graphOf(order, edges);
}

/** Graphs of every density, with empty, complete and disconnected ones among them. */
export function graphs(minOrder: number, maxOrder: number, densities = [0, 0.08, 0.15, 0.25, 0.4, 0.6, 0.85, 1]) {
  return fc
    .noBias(
      fc.record({
        order: fc.integer({ min: minOrder, max: maxOrder }),
        density: fc.constantFrom(...densities),
        seed: fc.nat(),
      }),
    )
    .map(({ order, density, seed }) => randomGraph(order, density, seed));
}

const WEIGHTINGS: Record<string, (random: Random) => number> = {
  unit: () => 1,
  equal: () => 0.3,
  small: (random) => 1 + random.below(3),
  wide: (random) => 1 + random.below(200),
  huge: (random) => 1e10 + random.below(3),
  real: (random) => 0.5 + random.next(),
  tiny: (random) => 1e-9 * (0.5 + random.next()),
  signed: (random) => random.below(9) - 3,
};
const POSITIVE = Object.keys(WEIGHTINGS).filter((kind) => kind !== 'signed');

export function weighted(source: fc.Arbitrary<NamedGraph>, kinds = Object.keys(WEIGHTINGS)) {
  return fc.tuple(source, fc.constantFrom(...kinds), fc.nat()).map(([graph, kind, seed]) => {
    const random = new Random(seed);
    return { ...graph, vertexWeight: new Float64Array(graph.vertexCount).map(() => WEIGHTINGS[kind](random)) };
  });
}

export const positivelyWeighted = (source: fc.Arbitrary<NamedGraph>) => weighted(source, POSITIVE);

/** The greatest weight of a stable set: each vertex is in or out, with no bound, and answers remembered. */
export function heaviestStableSet(graph: CompactGraph, weights: ArrayLike<number>): number {
  const closed = Array.from({ length: graph.vertexCount }, (_, vertex) =>
    [vertex, ...neighbors(graph, vertex)].reduce((set, member) => set | (1n << BigInt(member)), 0n),
  );
  const known = new Map<bigint, number>([[0n, 0]]);
  const best = (set: bigint): number => {
    if (!known.has(set)) {
      const top = set.toString(2).length - 1;
      known.set(set, Math.max(best(set ^ (1n << BigInt(top))), weights[top] + best(set & ~closed[top])));
    }
    return known.get(set) as number;
  };
  return best((1n << BigInt(graph.vertexCount)) - 1n);
}

/** The least weight of a vertex cover, among all subsets. */
export function lightestCover({ vertexCount, tail, head }: CompactGraph, weights: Float64Array): number {
  let least = Infinity;
  for (let set = 0; set < 2 ** vertexCount; set++) {
    if (!tail.every((u, edge) => ((set >> u) | (set >> head[edge])) & 1)) continue;
    least = Math.min(
      least,
      weights.reduce((total, weight, vertex) => total + ((set >> vertex) & 1) * weight, 0),
    );
  }
  return least;
}

export function isStable(graph: CompactGraph, vertices: readonly (number | string)[]): boolean {
  const set = new Set(vertices.map(Number));
  return set.size === vertices.length && !graph.tail.some((u, edge) => set.has(u) && set.has(graph.head[edge]));
}

/** Equal: exactly for whole numbers, and otherwise up to the solvers' relative tolerance. */
export function agree(found: number | null, optimum: number): boolean {
  if (found === null) return false;
  return Number.isInteger(optimum) && optimum > 1e6 ? found === optimum : Math.abs(found - optimum) <= 2e-9 * optimum;
}
