import { type CompactGraph, neighbors } from '../../src/graph/compact-graph.js';
import { Random } from '../../src/support/random.js';
import { graphOf, graphWhere } from '../stable-set/graphs.js';

/** By backtracking, always on a vertex that sees the most colours. */
export function chromaticNumber(graph: CompactGraph): number {
  const colors = new Int32Array(graph.vertexCount).fill(-1);
  const seenBy = (vertex: number) => new Set([-1, ...neighbors(graph, vertex).map((other) => colors[other])]);
  const extend = (used: number, limit: number): boolean => {
    const open = [...colors.keys()]
      .filter((vertex) => colors[vertex] < 0)
      .map((vertex) => ({ vertex, seen: seenBy(vertex) }));
    if (open.length === 0) return true;
    const { vertex, seen } = open.reduce((most, next) => (next.seen.size > most.seen.size ? next : most));
    for (let choice = 0; choice <= used && choice < limit; choice++) {
      colors[vertex] = choice;
      if (!seen.has(choice) && extend(Math.max(used, choice + 1), limit)) return true;
    }
    colors[vertex] = -1;
    return false;
  };
  let limit = 0;
  while (!extend(0, limit)) limit++;
  return limit;
}

export const isProper = (graph: CompactGraph, colors: ArrayLike<number>) =>
  !graph.tail.some((tail, edge) => colors[tail] === colors[graph.head[edge]]);

export const queens = (side: number) =>
  graphWhere(side * side, (u, v) => {
    const [rows, columns] = [Math.floor(v / side) - Math.floor(u / side), Math.abs((v % side) - (u % side))];
    return rows === 0 || columns === 0 || rows === columns;
  });

/** The generalised Mycielskian; with two layers, Mycielski's own. */
export function mycielskian({ vertexCount: n, tail, head }: CompactGraph, layers = 2) {
  const edges = Array.from(tail, (u, edge) => [u, head[edge]]);
  const between = Array.from({ length: layers - 1 }, (_, layer) => layer * n).flatMap((first) =>
    edges.flatMap(([u, v]) => [
      [first + u, first + n + v],
      [first + v, first + n + u],
    ]),
  );
  const toApex = Array.from({ length: n }, (_, vertex) => [(layers - 1) * n + vertex, layers * n]);
  return graphOf(layers * n + 1, [...edges, ...between, ...toApex]);
}

export function renumbered({ vertexCount, tail, head }: CompactGraph, seed: number) {
  const image = new Random(seed).shuffle([...Array(vertexCount).keys()]);
  return graphOf(
    vertexCount,
    Array.from(tail, (u, edge) => [image[u], image[head[edge]]]),
  );
}
