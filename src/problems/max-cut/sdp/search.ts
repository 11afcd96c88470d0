// Branch-and-bound on semidefinite bounds. A node ties vertices together, so it is Max-Cut on a smaller graph.
import type { Backend } from '../../../backend/backend.js';
import {
  type BoundResult,
  type BoundState,
  computeBound,
  contractState,
  maxCutRelaxation,
  type RelaxationName,
} from '../../../esc/index.js';
import { slackOf } from '../../../esc/proof.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { loadKernels } from '../../../linalg/index.js';
import { T } from '../../../sdp/tune.js';
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { Random } from '../../../support/random.js';
import { sdpTreeProblem } from '../../sdp-tree.js';
import { type Contraction, compose, contract, contractionOf, expand, type Tie } from '../contraction.js';
import { cutWeight, positiveWeight, type Sides } from '../cut.js';
import { forEachHeavyCut } from '../enumeration.js';
import { roundToCut } from '../rounding.js';
import { chooseTie } from './branching.js';
import { forcedTies } from './fixing.js';

export const stats = { iterations: 0, cycles: 0, work: 0, fixed: 0 };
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

/** A side condition on cuts. It gets the sides of the whole graph. */
export type Accept = (sides: Sides) => boolean;

export function rootOf(graph: CompactGraph): OpenNode<SdpSubproblem> {
  return { bound: positiveWeight(graph), subproblem: { contraction: contractionOf(graph.vertexCount) } };
}

/** With `accept`, the search is for the heaviest cut that it accepts, and stays on one thread. */
export function sdpSearch(backend: Backend, accept?: Accept): TreeProblem<SdpInstance, SdpSubproblem, Sides> {
  const prepare: TreeProblem<SdpInstance, SdpSubproblem, Sides>['prepare'] = (instance) => (node, context) =>
    new NodeSolver(instance, backend, accept, node, context).expand();
  return accept ? { prepare } : sdpTreeProblem('#max-cut-worker', backend, prepare);
}

class NodeSolver {
  private readonly graph: CompactGraph;
  private readonly offset: number;

  constructor(
    private readonly instance: SdpInstance,
    private readonly backend: Backend,
    private readonly accept: Accept | undefined,
    private readonly node: OpenNode<SdpSubproblem>,
    private readonly context: NodeContext<Sides>,
  ) {
    ({ graph: this.graph, offset: this.offset } = contract(instance.graph, node.subproblem.contraction));
  }

  async expand(): Promise<Expansion<SdpSubproblem>> {
    const { graph, offset, context } = this;
    if (graph.vertexCount <= this.instance.enumerationOrder) {
      forEachHeavyCut(graph, context.incumbentValue - offset, (sides) => {
        this.offer(sides);
        return context.incumbentValue - offset;
      });
      return { children: [] };
    }
    if (offset + positiveWeight(graph) < context.cutoff) return { children: [] };
    const relaxation = maxCutRelaxation(graph);
    const result = await this.bound(relaxation);
    stats.iterations += result.iterations;
    stats.cycles += result.cycles;
    stats.work += (result.iterations * graph.vertexCount ** 2) / 1e7;
    const bound = offset + result.bound;
    if (T('nlog', 0))
      console.log(
        graph.vertexCount,
        this.node.bound - context.cutoff,
        bound - context.cutoff,
        result.cycles,
        result.iterations,
        result.state?.cuts.count,
        result.state?.cuts.index.length,
        result.state?.stepSize,
      );
    if (context.run.stopReason()) return { children: [{ ...this.node, bound }] };
    if (bound < context.cutoff) return { children: [] };
    const slack = slackOf(relaxation, result.proof);
    const forced = T('fix', 1) ? forcedTies(graph.vertexCount, slack, bound - context.cutoff, await loadKernels()) : [];
    const fixed = graph.vertexCount - contractionOf(graph.vertexCount, forced).order;
    stats.fixed += fixed;
    const [u, v, sign] = chooseTie(graph, result.primal);
    const isDecided =
      forced.length > 0 &&
      contractionOf(graph.vertexCount, [...forced, [u, v, sign]]).order === graph.vertexCount - fixed;
    const branches: Tie[][] = isDecided
      ? [forced]
      : [
          [...forced, [u, v, -sign]],
          [...forced, [u, v, sign]],
        ];
    return { children: branches.map((ties) => ({ bound, subproblem: this.child(ties, result.state) })) };
  }

  private bound(relaxation: ReturnType<typeof maxCutRelaxation>): Promise<BoundResult> {
    const { graph, offset, context, backend } = this;
    const { method, heuristics } = this.instance;
    const { warmStart } = this.node.subproblem;
    const random = new Random(context.run.seed + context.nodesBefore);
    return computeBound(relaxation, {
      method,
      backend,
      random,
      run: context.run,
      target: context.cutoff - offset,
      patience: warmStart ? T('patience', 5) : T('rootpatience', 20),
      state: warmStart && contractState(warmStart.state, warmStart.step.image, warmStart.step.sign),
      onCycle: ({ primal, bound, cycle }) => {
        if (heuristics && (cycle === 1 || !warmStart))
          this.offer(roundToCut(graph, primal, random, warmStart ? 2 : 10));
        context.tighten(offset + bound);
        return context.cutoff - offset;
      },
    });
  }

  private child(ties: readonly Tie[], state: BoundState | undefined): SdpSubproblem {
    const step = contractionOf(this.graph.vertexCount, ties);
    return { contraction: compose(this.node.subproblem.contraction, step), warmStart: state && { state, step } };
  }

  private offer(contracted: Sides): void {
    const sides = expand(this.node.subproblem.contraction, contracted);
    const weight = cutWeight(this.instance.graph, sides);
    if (weight > this.context.incumbentValue && (this.accept?.(sides) ?? true)) this.context.offer(weight, sides);
  }
}
