// Barahona and Mahjoub's model: a set of edges is a cut when it meets every cycle an even number of times.
// On large sparse graphs its LP bound is strong and far cheaper than a semidefinite one.
import type { CompactGraph } from '../../graph/compact-graph.js';
import { type Assignment, dot, Model } from '../../model/index.js';
import { solve } from '../../solve/solve.js';
import type { Standing } from '../standing.js';
import { cutWeight, type Sides } from './cut.js';
import { oddCycles } from './odd-cycles.js';
import { roundAlongTree } from './rounding.js';

export async function runBranchAndCut(
  graph: CompactGraph,
  standing: Standing<Sides>,
  heuristics: boolean,
): Promise<void> {
  const { board } = standing;
  const model = new Model();
  const y = Array.from(graph.weight, () => model.binary());
  const encode = (sides: Sides): Assignment =>
    y.map((isCut, edge) => [isCut, sides[graph.tail[edge]] ^ sides[graph.head[edge]]]);
  const offer = (values: readonly number[]): Sides => {
    const sides = roundAlongTree(graph, values);
    standing.offer(cutWeight(graph, sides), sides);
    return sides;
  };
  model.maximize(dot(graph.weight, y));
  model.use(oddCycles(graph, y));
  if (heuristics)
    model.use({ kind: 'heuristic', name: 'rounding', suggest: ({ value }) => encode(offer(y.map(value))) });
  const result = await solve(model, {
    ...board.run.nested({ nodeLimit: board.nodesLeft, gap: board.run.gap }),
    start: encode(standing.incumbent.solution),
    onProgress: ({ bound }) => standing.tighten(bound ?? Infinity),
  });
  board.nodes += result.nodes;
  if (result.solution) offer(y.map((isCut) => result.value(isCut)));
  standing.tighten(result.status === 'optimal' ? standing.incumbent.value : (result.bound ?? Infinity));
}
