// sum(x_v over a clique) <= 1, because any two of its vertices are joined.
import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { type CutSeparator, sum, type Variable } from '../../../model/index.js';
import { CliqueGrower } from '../bounds/clique-cover.js';

const MIN_VIOLATION = 1e-3;

/** From each fractional vertex, grows a maximal clique through the greatest values. */
export function cliqueCuts(graph: CompactGraph, x: readonly Variable[]): CutSeparator {
  const grower = new CliqueGrower(graph);
  return {
    kind: 'cuts',
    name: 'clique',
    scope: 'global',
    *separate({ value, tolerance }) {
      const point = x.map(value);
      const used = new Uint8Array(x.length);
      for (let vertex = 0; vertex < x.length; vertex++) {
        if (used[vertex] || point[vertex] < tolerance || point[vertex] > 1 - tolerance) continue;
        const candidates = [...neighbors(graph, vertex)].sort((u, v) => point[v] - point[u]);
        const clique = grower.grow([vertex], candidates);
        if (clique.reduce((total, member) => total + point[member], 0) <= 1 + MIN_VIOLATION) continue;
        for (const member of clique) used[member] = 1;
        yield sum(clique.map((member) => x[member])).atMost(1);
      }
    },
  };
}
