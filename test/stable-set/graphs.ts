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

/** Shuffled cliques of the given sizes, with random edges between them. */
export function cliquesWithConflicts(sizes: readonly number[], density: number, seed: number): NamedGraph {
  const random = new Random(seed);
  const cliqueOf = random.shuffle(sizes.flatMap((size, clique) => Array(size).fill(clique)));
  return graphWhere(cliqueOf.length, (u, v) => cliqueOf[u] === cliqueOf[v] || random.next() < density);
}

/** A pair for each variable and a clique for each clause: a stable set meets them all if the formula can be satisfied. */
export function formulaGraph(variables: number, clauses: readonly (readonly number[])[]): NamedGraph {
  const edges = Array.from({ length: variables }, (_, variable) => [2 * variable, 2 * variable + 1]);
  let order = 2 * variables;
  for (const clause of clauses) {
    const first = order;
    for (const literal of clause) {
      for (let other = first; other < order; other++) edges.push([other, order]);
      edges.push([literal ^ 1, order++]);
    }
  }
  return graphOf(order, edges);
}

/** Clauses on distinct variables. Literal `2 * variable` is true, and the next one false. */
export function randomClauses(variables: number, count: number, length: number, random: Random): number[][] {
  const all = [...Array(variables).keys()];
  return Array.from({ length: count }, () =>
    random
      .shuffle(all)
      .slice(0, length)
      .map((variable) => 2 * variable + random.below(2)),
  );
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

const WEIGHTINGS: Record<string, (random: Random, vertex: number) => number> = {
  unit: () => 1,
  equal: () => 0.3,
  small: (random) => 1 + random.below(3),
  wide: (random) => 1 + random.below(200),
  huge: (random) => 1e10 + random.below(3),
  real: (random) => 0.5 + random.next(),
  tiny: (random) => 1e-9 * (0.5 + random.next()),
  lopsided: (random, vertex) => (vertex === 2 ? 1e10 : (1 + random.below(9)) / 100),
  close: (random) => 20 + random.below(11),
  signed: (random) => random.below(9) - 3,
};
const POSITIVE = Object.keys(WEIGHTINGS).filter((kind) => kind !== 'signed');

export function weighted(source: fc.Arbitrary<NamedGraph>, kinds = Object.keys(WEIGHTINGS)) {
  return fc.tuple(source, fc.constantFrom(...kinds), fc.nat()).map(([graph, kind, seed]) => {
    const random = new Random(seed);
    return {
      ...graph,
      vertexWeight: new Float64Array(graph.vertexCount).map((_, vertex) => WEIGHTINGS[kind](random, vertex)),
    };
  });
}

export const positivelyWeighted = (source: fc.Arbitrary<NamedGraph>) => weighted(source, POSITIVE);

export function heaviestStableSet(graph: CompactGraph, weights: ArrayLike<number>): number {
  return aHeaviestStableSet(graph, weights).reduceRight((total, vertex) => total + weights[vertex], 0);
}

/** Each vertex is in or out, with no bound, and answers remembered. */
export function aHeaviestStableSet(graph: CompactGraph, weights: ArrayLike<number>): number[] {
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
  const chosen: number[] = [];
  for (let set = (1n << BigInt(graph.vertexCount)) - 1n; set > 0n; ) {
    const top = set.toString(2).length - 1;
    const without = set ^ (1n << BigInt(top));
    const isChosen = best(set) > best(without);
    if (isChosen) chosen.push(top);
    set = isChosen ? set & ~closed[top] : without;
  }
  return chosen;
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

/** Equal: exactly for large whole numbers, and otherwise up to a tolerance that stays below the lightest weights. */
export function agree(found: number | null, optimum: number): boolean {
  if (found === null) return false;
  return Number.isInteger(optimum) && optimum > 1e6
    ? found === optimum
    : Math.abs(found - optimum) <= Math.min(1e-3, 2e-9 * optimum);
}
