import {
  type Expansion,
  type NodeContext,
  type OpenNode,
  searchTree,
  type TreeOutcome,
  type TreeProblem,
} from '../../../search/tree/index.js';
import { fillSet, members } from '../../../support/bits.js';
import type { Run } from '../../../support/run.js';
import type { Subproblem } from '../subproblem.js';
import { weightOf } from '../weights.js';
import { type BitGraph, BitGraphBuilder, type BitsetInstance } from './bit-graph.js';
import type { Cover } from './cover.js';
import { UnitCover } from './unit-cover.js';
import { WeightedCover } from './weighted-cover.js';

/** The most candidates that a subproblem may have: the rows take quadratic space, and the `Refuter` packs its counts. */
export const MAX_BITSET_ORDER = 8192;
/** The work of one expansion, some ten milliseconds. */
const SLICE = 3e6;
const MAX_DEPTH = 1000;

/**
 * Depth-first search on bitsets, in slices. What a slice leaves undone goes back to the tree as subproblems, which
 * lets threads share the work, and gives each large subproblem a vertex order of its own.
 */
export const bitsetSearch: TreeProblem<BitsetInstance, Subproblem, readonly number[]> = {
  worker: '#stable-set-bitset-worker',
  prepare(instance) {
    const builder = new BitGraphBuilder(instance);
    return async ({ subproblem: { chosen, candidates } }, context) =>
      new Slice(builder.build(candidates), chosen, context).run(weightOf(chosen, instance.weights));
  },
};

/** Looks in one subproblem for a set heavier than `value`, on this thread and without a word to the run's listener. */
export function searchSubproblem(
  instance: BitsetInstance,
  root: OpenNode<Subproblem>,
  { value, ...request }: { value: number; step: number; run: Run; workLimit?: number },
): Promise<TreeOutcome<Subproblem, readonly number[]>> {
  const quietly = { nodeLimit: Infinity, observe: () => false };
  const incumbent = { value, solution: [] };
  return searchTree({ prepare: bitsetSearch.prepare }, { ...request, ...quietly, instance, open: [root], incumbent });
}

class Slice {
  private nodes = 0;
  private readonly children: OpenNode<Subproblem>[] = [];
  private readonly path: number[];
  private readonly budget: number;
  private readonly weighted: WeightedCover;
  private readonly cover: Cover;
  /** For each depth, the candidates and then those among them to branch on. */
  private readonly sets: Int32Array;

  constructor(
    private readonly graph: BitGraph,
    chosen: readonly number[],
    private readonly context: NodeContext<readonly number[]>,
  ) {
    const { order, words, weights } = graph;
    this.path = [...chosen];
    this.budget = SLICE + 4 * order * order;
    this.weighted = new WeightedCover(graph);
    this.cover = weights.every((weight) => weight === weights[0]) ? new UnitCover(graph) : this.weighted;
    this.sets = new Int32Array(2 * words * (Math.min(order, MAX_DEPTH) + 2));
    fillSet(this.sets, 0, order);
  }

  run(weight: number): Expansion<Subproblem> {
    this.explore(0, weight);
    return { children: this.children.reverse(), nodes: this.nodes, work: this.cover.work + 4 * this.graph.order ** 2 };
  }

  private explore(at: number, weight: number): void {
    const { sets, cover, context, path } = this;
    const { words, rows, weights, original } = this.graph;
    const branching = at + words;
    const below = branching + words;
    const workBefore = cover.work;
    this.nodes++;
    if (!cover.split(sets, at, branching, context.cutoff - weight)) {
      if (weight >= context.cutoff) context.offer(weight, [...path]);
      return;
    }
    let branched = false;
    for (let word = words - 1; word >= 0; word--) {
      for (let bits = sets[branching + word]; bits !== 0; ) {
        if (branched && this.mustPause(workBefore, below)) {
          this.postpone(at, weight);
          return;
        }
        const vertex = (word << 5) + 31 - Math.clz32(bits);
        bits ^= 1 << vertex;
        sets[at + word] ^= 1 << vertex;
        for (let other = 0; other < words; other++)
          sets[below + other] = sets[at + other] & ~rows[vertex * words + other];
        path.push(original[vertex]);
        if (this.mustPause(cover.work, below)) this.postpone(below, weight + weights[vertex]);
        else this.explore(below, weight + weights[vertex]);
        path.pop();
        branched = true;
      }
    }
  }

  /** Past the budget, levels that have cost little so far may finish: they would make needlessly small subproblems. */
  private mustPause(workBefore: number, below: number): boolean {
    const { work } = this.cover;
    if (this.nodes >= this.context.nodeAllowance || below + 4 * this.graph.words > this.sets.length) return true;
    return work > this.budget && (work - workBefore > this.budget / 8 || work > 2 * this.budget);
  }

  private postpone(at: number, weight: number): void {
    const { words, original } = this.graph;
    const candidates = Int32Array.from(members(this.sets, at, words), (vertex) => original[vertex]);
    const bound = weight + this.weighted.bound(this.sets, at, at + words);
    this.children.push({ bound, subproblem: { chosen: [...this.path], candidates } });
  }
}
