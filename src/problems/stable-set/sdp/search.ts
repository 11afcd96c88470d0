// The branch-and-bound of Gaar, Siebenhofer and Wiegele, with warm starts.

import {
  type BoundState,
  computeBound,
  type RelaxationName,
  restrictState,
  stableSetRelaxation,
} from '../../../esc/index.js';
import { type CompactGraph, inducedSubgraph, neighbors } from '../../../graph/compact-graph.js';
import { weightOf, weightsOf } from '../../../graph/weights.js';
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { Random } from '../../../support/random.js';
import { sdpBoundWork, sdpIterationWork } from '../../sdp-tree.js';
import { searchSubproblem } from '../bitset/search.js';
import { roundToStableSet } from '../heuristics/rounding.js';
import type { Subproblem } from '../subproblem.js';
import { scheduledStableSets } from './heuristic-schedule.js';

/** Under `auto`, the bitset search gets a try at each node, worth this many iterations of the SDP solver. */
const BITSET_TRIAL_ITERATIONS = 60;

export interface SdpInstance {
  readonly graph: CompactGraph;
  /** Positive. */
  readonly weights: Float64Array;
  readonly method: RelaxationName;
  readonly heuristics: boolean;
  /** Subproblems with at most this many candidates are solved by the bitset search. */
  readonly enumerationOrder: number;
}

export interface SdpSubproblem extends Subproblem {
  /** The parent's last iterate, shared with the sibling, and the parent's numbers for this child's vertices. */
  readonly warmStart?: { readonly state: BoundState; readonly kept: number[]; readonly chosen: number[] };
}

type Context = NodeContext<readonly number[]>;

export const sdpSearch: TreeProblem<SdpInstance, SdpSubproblem, readonly number[]> = {
  name: 'stable-set-sdp',
  semidefinite: true,
  prepare: (instance) => async (node, context) => {
    const trial = await tryBitsets(instance, node, context);
    if (trial.solved) return { children: [], work: trial.work };
    const { children, work = 0 } = await boundAndBranch(instance, node, context);
    return { children, work: trial.work + work };
  },
};

async function tryBitsets(
  { graph, weights, method, enumerationOrder }: SdpInstance,
  node: OpenNode<SdpSubproblem>,
  context: Context,
): Promise<{ solved: boolean; work: number }> {
  const order = node.subproblem.candidates.length;
  const isSmall = order <= enumerationOrder;
  if (!isSmall && (method !== 'auto' || !node.subproblem.warmStart)) return { solved: false, work: 0 };
  const { status, value, set, work } = await searchSubproblem(
    { ...graph, weights, complemented: false },
    node,
    context,
    {
      toBeat: context.toBeat,
      workLimit: isSmall ? Infinity : BITSET_TRIAL_ITERATIONS * sdpIterationWork(order),
    },
  );
  context.offer(value, set);
  return { solved: status === 'exhausted', work };
}

async function boundAndBranch(
  instance: SdpInstance,
  node: OpenNode<SdpSubproblem>,
  context: Context,
): Promise<Expansion<SdpSubproblem>> {
  const { method, heuristics } = instance;
  const { chosen, candidates, warmStart } = node.subproblem;
  const { run, backend, nodesBefore } = context;
  const graph = inducedSubgraph(instance.graph, candidates);
  const weights = weightsOf(candidates, instance.weights);
  const offset = weightOf(chosen, instance.weights);
  const random = new Random(run.seed + nodesBefore);
  const offer = (set: readonly number[]): void =>
    context.offer(offset + weightOf(set, weights), [...chosen, ...set.map((vertex) => candidates[vertex])]);
  const diagonal = (primal: Float64Array): Float64Array => weights.map((_, v) => primal[v * candidates.length + v]);

  if (heuristics && method !== 'auto') {
    for (const set of await scheduledStableSets(graph, weights, nodesBefore, { run, random })) offer(set);
  }
  const result = await computeBound(stableSetRelaxation(graph, weights), {
    method,
    backend,
    run,
    random,
    target: context.cutoff - offset,
    state: warmStart && restrictState(warmStart.state, warmStart.kept, warmStart.chosen),
    onCycle({ primal, bound }) {
      if (heuristics) offer(roundToStableSet(graph, weights, diagonal(primal)));
      context.tighten(offset + bound);
      return context.cutoff - offset;
    },
  });
  const bound = offset + result.bound;
  const work = sdpBoundWork(candidates.length, result);
  if (run.stopReason()) return { children: [{ ...node, bound }], work };
  if (bound < context.cutoff) return { children: [], work };
  const children = branch(graph, node.subproblem, nearestToHalf(diagonal(result.primal)), result.state);
  return { children: children.map((subproblem) => ({ bound, subproblem })), work };
}

function nearestToHalf(values: Float64Array): number {
  return values.reduce((best, value, v) => (Math.abs(value - 0.5) < Math.abs(values[best] - 0.5) ? v : best), 0);
}

/** The child without the vertex, and the child with it and so without its neighbours. */
function branch(graph: CompactGraph, parent: Subproblem, vertex: number, state?: BoundState): SdpSubproblem[] {
  const child = (kept: number[], chosen: number[]): SdpSubproblem => ({
    chosen: [...parent.chosen, ...chosen.map((v) => parent.candidates[v])],
    candidates: Int32Array.from(kept, (v) => parent.candidates[v]),
    warmStart: state && { state, kept, chosen },
  });
  const others = [...parent.candidates.keys()].filter((v) => v !== vertex);
  const adjacent = new Set(neighbors(graph, vertex));
  const compatible = others.filter((v) => !adjacent.has(v));
  return [child(others, []), child(compatible, [vertex])];
}
