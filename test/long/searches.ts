// One short search for each kind of tree.

import { toGraphology } from '../../src/graph/to-graphology.js';
import {
  type Checkpoint,
  clique,
  color,
  connectedCut,
  maxCut,
  solve,
  stableSet,
  vertexCover,
} from '../../src/index.js';
import { only } from '../connected-cut/graphs.js';
import { randomGraph } from '../stable-set/graphs.js';
import { knapsack } from './knapsacks.js';

/** Runs to a limit, and gives the result with the last checkpoint, as a file would hold it. */
export async function runOnce(search, options) {
  let checkpoint: Checkpoint;
  const onCheckpoint = (each) => {
    checkpoint = JSON.parse(JSON.stringify(each));
  };
  return { ...(await search({ ...options, onCheckpoint })), checkpoint };
}

export const on = (solver, order: number, density: number, fixed = {}, sign = 1) => ({
  sign,
  search(options) {
    const graph = toGraphology(randomGraph(order, density, 1));
    // Attributes are no plain data, and must stay out of what is saved or sent.
    graph.updateEachNodeAttributes((_, attributes) => ({ ...attributes, load: 2 }));
    return solver(graph, { ...fixed, ...options });
  },
});
export const bond = (name) => ({ k: 2, techniques: only('greedy', 'annealing', name) });

export const SEARCHES = {
  'stable-set': on(stableSet, 170, 0.2),
  'stable-set-sdp': on(stableSet, 75, 0.2, { relaxation: 'th' }),
  'vertex-cover': on(vertexCover, 170, 0.2, {}, -1),
  clique: on(clique, 400, 0.28),
  'max-cut': on(maxCut, 36, 0.5, { relaxation: 'th' }),
  model: { sign: 1, search: (options) => solve(knapsack(22, 1).model, options) },
  color: on(color, 62, 0.5, {}, -1),
  'connected-cut-forward': on(connectedCut, 36, 0.25, bond('forward-search')),
  'connected-cut-bisection': on(
    connectedCut,
    44,
    0.14,
    { ...bond('bisection-search'), minimize: true, balance: 0 },
    -1,
  ),
  'connected-cut-buckets': on(connectedCut, 56, 0.18, bond('bucket-search')),
};
