// Covers the vertices by at most k of the listed stable sets. No set weighs more than A, so if j sets remain to be
// taken and the uncovered vertices weigh U, each of them must cover a weight of U - (j - 1) A or more. When the
// fractional chromatic number is k, this leaves only sets that are disjoint, and the search is one for an exact cover.

import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { colorCount, coloringFrom } from '../colors.js';
import { total } from './heavy-sets.js';
import type { UsableSets } from './usable-sets.js';

/** The work of one slice, some ten milliseconds. */
const SLICE = 3e6;

/** The covers made of all `taken` sets and some `candidates`, both by their place in the list. */
export interface PartialCover {
  readonly taken: readonly number[];
  readonly candidates: Int32Array;
}

/** Depth first, on the vertex that the fewest sets can cover. Values are negated numbers of colours. */
export const coverSearch: TreeProblem<UsableSets, PartialCover, Int32Array> = {
  prepare:
    (instance) =>
    async ({ subproblem }, context) =>
      new Slice(instance, context).run(subproblem),
};

class Slice {
  /** The weights, with 0 for covered vertices. */
  private readonly uncovered: Float64Array;
  private readonly choices: Int32Array;
  private readonly taken: number[] = [];
  private readonly postponed: OpenNode<PartialCover>[] = [];
  private nodes = 0;
  private work = 0;

  constructor(
    private readonly instance: UsableSets,
    private readonly context: NodeContext<Int32Array>,
  ) {
    this.uncovered = instance.weights.slice();
    this.choices = new Int32Array(instance.weights.length);
  }

  run({ taken, candidates }: PartialCover): Expansion<PartialCover> {
    for (const place of taken) this.take(place);
    this.explore([...candidates], total(this.uncovered));
    return { children: this.postponed.reverse(), nodes: this.nodes, work: this.work };
  }

  private explore(candidates: readonly number[], weightLeft: number): void {
    const { sets, weights, heaviest, colors } = this.instance;
    const { taken, uncovered, context } = this;
    this.nodes++;
    if (weightLeft === 0) {
      const coloring = coloringFrom(
        weights.length,
        taken.map((place) => sets[place]),
      );
      context.offer(-colorCount(coloring), coloring);
      return;
    }
    const viable = this.covering(candidates, Math.max(1, weightLeft - (colors - taken.length - 1) * heaviest));
    const vertex = this.scarcestVertex(viable);
    if (vertex < 0) return;
    // The sets that hold the vertex go last, and each leaves the list when its branch begins.
    const holders = viable.filter((place) => sets[place].includes(vertex));
    const rest = [...viable.filter((place) => !sets[place].includes(vertex)), ...holders];
    this.work += 8 * viable.length;
    for (let branch = 0; branch < holders.length && context.toBeat < -colors; branch++) {
      if (branch > 0 && this.isSpent) {
        this.postpone(rest);
        return;
      }
      const place = rest.pop() as number;
      const fresh = this.take(place);
      if (this.isSpent) this.postpone(rest);
      else
        this.explore(
          rest,
          fresh.reduce((left, member) => left - weights[member], weightLeft),
        );
      for (const member of fresh) uncovered[member] = weights[member];
      taken.pop();
    }
  }

  private get isSpent(): boolean {
    return this.work > SLICE || this.nodes >= this.context.nodeAllowance;
  }

  /** Those that cover at least this much more weight. */
  private covering(candidates: readonly number[], least: number): number[] {
    const { uncovered } = this;
    const { sets } = this.instance;
    const viable: number[] = [];
    for (const place of candidates) {
      const set = sets[place];
      let gain = 0;
      for (let member = 0; member < set.length; member++) gain += uncovered[set[member]];
      if (gain >= least) viable.push(place);
      this.work += 1 + (set.length >> 1);
    }
    return viable;
  }

  /** -1 if some uncovered vertex is in none of the sets. */
  private scarcestVertex(viable: readonly number[]): number {
    const { uncovered, choices } = this;
    choices.fill(0);
    for (const place of viable) for (const vertex of this.instance.sets[place]) choices[vertex]++;
    this.work += 50 + choices.length + 8 * viable.length;
    let scarcest = -1;
    for (let vertex = 0; vertex < choices.length; vertex++) {
      if (uncovered[vertex] === 0) continue;
      if (choices[vertex] === 0) return -1;
      if (scarcest < 0 || choices[vertex] < choices[scarcest]) scarcest = vertex;
    }
    return scarcest;
  }

  /** Returns the vertices that it newly covers. */
  private take(place: number): number[] {
    const fresh = this.instance.sets[place].filter((vertex) => this.uncovered[vertex] > 0);
    for (const vertex of fresh) this.uncovered[vertex] = 0;
    this.taken.push(place);
    return fresh;
  }

  private postpone(candidates: readonly number[]): void {
    const subproblem = { taken: [...this.taken], candidates: Int32Array.from(candidates) };
    this.postponed.push({ bound: -this.instance.colors, subproblem });
  }
}
