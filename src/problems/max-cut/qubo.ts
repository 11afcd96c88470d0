// A quadratic objective over free binaries as a Max-Cut. A variable is 1 when its vertex is cut from an extra one, r.
// With c(u, v) = 1 for a cut edge, x = c(x, r) and x y = (c(x, r) + c(y, r) - c(x, y)) / 2.
import { simpleGraph } from '../../graph/simple-graph.js';
import { senseSign } from '../../model/formulation.js';
import type { SolveQubo } from '../../solve/solve.js';
import { solveMaxCut } from './index.js';

export const solveQubo: SolveQubo = async ({ formulation, products }, run, backends) => {
  const { columns, offset } = formulation;
  const root = columns.count;
  const gain = -senseSign(formulation);
  const toRoot = columns.cost.slice();
  const edges = { tails: [] as number[], heads: [] as number[], weights: [] as number[] };
  const addEdge = (tail: number, head: number, weight: number): void => {
    edges.tails.push(tail);
    edges.heads.push(head);
    edges.weights.push(gain * weight);
  };
  for (const { first, second, coefficient } of products) {
    toRoot[first] += coefficient / 2;
    toRoot[second] += coefficient / 2;
    if (first !== second) addEdge(first, second, -coefficient / 2);
  }
  for (const [column, weight] of toRoot.entries()) if (weight !== 0) addEdge(column, root, weight);
  const names = Array.from({ length: root + 1 }, (_, vertex) => String(vertex));

  const objectiveOf = (cut: number | null): number | null => (cut === null ? null : gain * cut + offset);
  const { status, bound, nodes, solution, backendCalls } = await solveMaxCut(
    { ...simpleGraph(names.length, edges).graph, names },
    {
      ...run.nested({
        // The cut's relative gap is the objective's only without a constant.
        gap: offset === 0 ? run.gap : 0,
        nodeLimit: run.nodeLimit,
        onProgress: (progress) =>
          run.report(objectiveOf(progress.objective), objectiveOf(progress.bound), progress.nodes),
      }),
      backend: backends.named,
    },
  );
  backends.add(backendCalls);
  const point = new Float64Array(root);
  for (const name of solution?.parts.find((part) => !part.includes(names[root])) ?? []) point[Number(name)] = 1;
  return { status, point, bound: objectiveOf(bound), nodes };
};
