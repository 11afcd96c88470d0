import { inducedSubgraph } from '../../graph/compact-graph.js';
import { splitComponents } from '../../graph/split-components.js';
import { weightsOf } from '../../graph/weights.js';
import type { Context } from '../../loop/context.js';
import { sumOf } from '../../loop/decomposition.js';
import { chain, type Split, unsplit } from '../../loop/reduction.js';
import { type Answer, solveInTurns } from '../../loop/solve.js';
import { milpMethod } from '../milp.js';
import type { Approach } from '../search-options.js';
import { edgeCliqueCover } from './bounds/clique-cover.js';
import { cliqueFormulation } from './formulation.js';
import { annealing } from './methods/annealing.js';
import { bitsets } from './methods/bitsets.js';
import { branchAndCut } from './methods/branch-and-cut.js';
import { clusters } from './methods/clusters.js';
import { cores } from './methods/cores.js';
import { partition } from './methods/partition.js';
import { prices } from './methods/prices.js';
import { semidefiniteSearch } from './methods/semidefinite.js';
import { clauseLearning, transversalWalk } from './methods/transversal.js';
import { reduce } from './reductions/reduce.js';
import { type Kernel, type SetMethod, setTask, type Vertices, type WeightedGraph } from './task.js';

const METHODS: readonly SetMethod[] = [
  bitsets,
  annealing,
  partition,
  transversalWalk,
  clauseLearning,
  cores,
  prices,
  clusters,
  branchAndCut,
  semidefiniteSearch('auto'),
];

const plainMilp: SetMethod = milpMethod(({ instance }) =>
  cliqueFormulation(instance.weights, edgeCliqueCover(instance.graph)),
);

/**
 * A stable set of greatest weight. Here the weights may be 0. If the graph stands for another problem, `origin` leads
 * back to that: progress, checkpoints and the answer are then in its terms.
 */
export async function maximumStableSet(
  whole: WeightedGraph,
  context: Context,
  { relaxation, milp }: Approach,
  origin: Omit<Kernel, 'reduced'> = { offset: 0, lift: (set) => set },
): Promise<Answer<Vertices>> {
  const only = milp ? plainMilp : relaxation !== 'auto' && semidefiniteSearch(relaxation);
  const kernel = only ? withPositiveWeights(whole) : await reduce(whole.graph, whole.weights, context.run);
  if (!only && kernel.reduced.graph.vertexCount < whole.graph.vertexCount) context.contributors.add('reductions');
  const parts = only ? unsplit<WeightedGraph, Vertices>(kernel.reduced) : intoComponents(kernel.reduced);
  const split = chain({ ...origin, reduced: whole }, chain(kernel, parts));
  const tasks = split.reduced.map((instance) => setTask(context, instance));
  return solveInTurns(context, sumOf(context, split, tasks), only ? [only] : METHODS);
}

function withPositiveWeights({ graph, weights }: WeightedGraph): Kernel {
  const kept = [...weights.keys()].filter((vertex) => weights[vertex] > 0);
  const reduced = { graph: inducedSubgraph(graph, kept), weights: weightsOf(kept, weights) };
  return { reduced, offset: 0, lift: (set) => set.map((vertex) => kept[vertex]) };
}

function intoComponents({ graph, weights }: WeightedGraph): Split<WeightedGraph, Vertices> {
  const components = splitComponents(graph);
  return {
    reduced: components.map((each) => ({ graph: each.graph, weights: weightsOf(each.vertices, weights) })),
    offset: 0,
    lift: (sets) => sets.flatMap((set, i) => set.map((vertex) => components[i].vertices[vertex])),
  };
}
