import { solve } from '../../solve/solve.js';
import { cliqueCuts } from './cuts/clique.js';
import { oddCycleCuts } from './cuts/odd-cycle.js';
import { cliqueFormulation } from './formulation.js';
import { roundToStableSet } from './heuristics/rounding.js';
import { offerSet, type Piece } from './piece.js';

/** Branch-and-cut with clique and odd-cycle inequalities, for at most `nodeLimit` nodes. Returns its own bound. */
export async function runBranchAndCut(
  piece: Piece,
  cliques: readonly (readonly number[])[],
  { nodeLimit, heuristics }: { nodeLimit: number; heuristics: boolean },
): Promise<number> {
  const { graph, weights, standing } = piece;
  const { board } = standing;
  const { model, x } = cliqueFormulation(weights, cliques);
  const assign = (vertices: readonly number[]) => vertices.map((vertex) => [x[vertex], 1] as const);
  model.use(cliqueCuts(graph, x), oddCycleCuts(graph, x));
  if (heuristics) {
    model.use({
      kind: 'heuristic',
      name: 'rounding',
      suggest: ({ value }) => assign(roundToStableSet(graph, weights, x.map(value))),
    });
  }
  const result = await solve(model, {
    ...board.run.nested({ nodeLimit: Math.min(nodeLimit, board.nodesLeft) }),
    start: assign(standing.incumbent.solution),
    onProgress: () => board.report(),
  });
  board.nodes += result.nodes;
  if (result.solution)
    offerSet(
      piece,
      [...x.keys()].filter((vertex) => result.value(x[vertex]) > 0.5),
    );
  const bound = result.status === 'optimal' ? standing.incumbent.value : (result.bound ?? Infinity);
  standing.tighten(bound);
  return bound;
}
