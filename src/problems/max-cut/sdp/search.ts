// Branch-and-bound on semidefinite bounds. A node ties vertices together, so it is Max-Cut on a smaller graph.

import {
  type BoundResult,
  type BoundState,
  computeBound,
  contractState,
  maxCutRelaxation,
  type Relaxation,
  type RelaxationName,
} from '../../../esc/index.js';
import { slackOf } from '../../../esc/proof.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { cutWeight, positiveWeight } from '../../../graph/weights.js';
import { loadKernels } from '../../../linalg/index.js';
import type { Expand, Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { Random } from '../../../support/random.js';
import { sdpBoundWork } from '../../sdp-tree.js';
import { type Contraction, compose, contract, contractionOf, expand, type Tie } from '../contraction.js';
import { forEachHeavyCut } from '../enumeration.js';
import { roundToCut } from '../rounding.js';
import type { Sides } from '../task.js';
import { chooseTie } from './branching.js';
import { forcedTies } from './fixing.js';

/** Cycles within which a bound must promise to prune. Every node inherits the root's cuts, so it gets more. */
const NODE_PATIENCE = 4;
const ROOT_PATIENCE_PER_VERTEX = 0.1;
/** Hyperplanes in each of the root's cycles, and once in every other node. */
const ROOT_ROUNDINGS = 10;
const NODE_ROUNDINGS = 2;

export interface SdpInstance {
  readonly graph: CompactGraph;
  readonly method: RelaxationName;
  readonly heuristics: boolean;
  /** Subproblems with at most this many vertices are enumerated. At least 1. */
  readonly enumerationOrder: number;
}

export interface SdpSubproblem {
  readonly contraction: Contraction;
  /** The parent's last iterate, shared with the sibling, and the contraction from the parent to this child. */
  readonly warmStart?: { readonly state: BoundState; readonly step: Contraction };
}

/** Turns a cut of the whole graph into a solution, unless it breaks a side condition. */
export type Accept<Solution> = (sides: Sides) => Solution | undefined;

export function rootOf(graph: CompactGraph, ties: readonly Tie[] = []): OpenNode<SdpSubproblem> {
  return { bound: positiveWeight(graph), subproblem: { contraction: contractionOf(graph.vertexCount, ties) } };
}

export const sdpSearch: TreeProblem<SdpInstance, SdpSubproblem, Sides> = {
  name: 'max-cut-sdp',
  semidefinite: true,
  prepare: (instance) => expandCuts(instance, (sides) => sides),
};

/** Searches for the heaviest cut that is accepted. */
export function expandCuts<Solution>(instance: SdpInstance, accept: Accept<Solution>): Expand<SdpSubproblem, Solution> {
  return (node, context) => new NodeSolver(instance, accept, node, context).expand();
}

class NodeSolver<Solution> {
  private readonly graph: CompactGraph;
  private readonly offset: number;

  constructor(
    private readonly instance: SdpInstance,
    private readonly accept: Accept<Solution>,
    private readonly node: OpenNode<SdpSubproblem>,
    private readonly context: NodeContext<Solution>,
  ) {
    ({ graph: this.graph, offset: this.offset } = contract(instance.graph, node.subproblem.contraction));
  }

  async expand(): Promise<Expansion<SdpSubproblem>> {
    const { graph, offset, context } = this;
    if (graph.vertexCount <= this.instance.enumerationOrder) {
      forEachHeavyCut(graph, context.toBeat - offset, (sides) => {
        this.offer(sides);
        return context.toBeat - offset;
      });
      return { children: [], work: graph.vertexCount * 2 ** graph.vertexCount };
    }
    if (offset + positiveWeight(graph) < context.cutoff) return { children: [] };
    const relaxation = maxCutRelaxation(graph);
    const result = await this.bound(relaxation);
    const bound = offset + result.bound;
    const work = sdpBoundWork(graph.vertexCount, result);
    if (context.run.stopReason()) return { children: [{ ...this.node, bound }], work };
    if (bound < context.cutoff) return { children: [], work };
    const slack = slackOf(relaxation, result.proof);
    const forced = forcedTies(graph.vertexCount, slack, bound - context.cutoff, await loadKernels());
    return { children: this.branch(forced, result).map((subproblem) => ({ bound, subproblem })), work };
  }

  /** The child that the relaxation leans to comes last, and so is explored first. */
  private branch(forced: readonly Tie[], { primal, state }: BoundResult): SdpSubproblem[] {
    const child = (ties: readonly Tie[]): SdpSubproblem => {
      const step = contractionOf(this.graph.vertexCount, ties);
      return { contraction: compose(this.node.subproblem.contraction, step), warmStart: state && { state, step } };
    };
    const [u, v, sign] = chooseTie(this.graph, primal);
    const { image } = contractionOf(this.graph.vertexCount, forced);
    if (image[u] === image[v]) return [child(forced)];
    return [child([...forced, [u, v, -sign]]), child([...forced, [u, v, sign]])];
  }

  private bound(relaxation: Relaxation): Promise<BoundResult> {
    const { graph, offset, context } = this;
    const { method, heuristics } = this.instance;
    const { warmStart } = this.node.subproblem;
    const random = new Random(context.run.seed + context.nodesBefore);
    return computeBound(relaxation, {
      method,
      backend: context.backend,
      random,
      run: context.run,
      target: context.cutoff - offset,
      patience: NODE_PATIENCE + (warmStart ? 0 : ROOT_PATIENCE_PER_VERTEX * graph.vertexCount),
      state: warmStart && contractState(warmStart.state, warmStart.step.image, warmStart.step.sign),
      onCycle: ({ primal, bound, cycle }) => {
        if (heuristics && (cycle === 1 || !warmStart))
          this.offer(roundToCut(graph, primal, random, warmStart ? NODE_ROUNDINGS : ROOT_ROUNDINGS));
        context.tighten(offset + bound);
        return context.cutoff - offset;
      },
    });
  }

  private offer(contracted: Sides): void {
    const sides = expand(this.node.subproblem.contraction, contracted);
    const weight = cutWeight(this.instance.graph, sides);
    const solution = weight > this.context.toBeat ? this.accept(sides) : undefined;
    if (solution) this.context.offer(weight, solution);
  }
}
