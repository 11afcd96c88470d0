import { bit, everyVertex, highest, Integers, integers, lowest, Words, words } from '../../../../support/assembly/bits';
import { BitGraph } from './bit-graph';
import { Cover } from './cover';
import { offer, postpone } from './host';
import { UnitCover } from './unit-cover';
import { WeightedCover } from './weighted-cover';

/** The work of one slice, some ten milliseconds. */
const SLICE: f64 = 3e6;
const LEAST_SLICE: f64 = 5e5;
const MAX_DEPTH = 1000;

/** Depth-first search until the work or the nodes run out; the branches left then go to the caller. */
export class Slice {
  nodes: i32 = 0;
  private readonly path: Integers;
  private readonly listed: Integers;
  private readonly setUp: i64;
  private readonly budget: i64;
  private readonly weighted: WeightedCover;
  private readonly cover: Cover;
  /** For each depth, the candidates and then those among them to branch on. */
  private readonly sets: Words;

  constructor(
    private readonly graph: BitGraph,
    private cutoff: f64,
    private nodeAllowance: f64,
    workAllowance: f64,
  ) {
    const order = graph.order;
    const setUp = 2 * <i64>order * order;
    const weighted = new WeightedCover(graph);
    const sets = words(2 * graph.width * (min(order, MAX_DEPTH) + 2));
    for (let word = 0; word < graph.width; word++) sets[word] = everyVertex(order, word);
    this.path = integers(order);
    this.listed = integers(order);
    this.setUp = setUp;
    this.budget = <i64>min(SLICE, max(LEAST_SLICE, workAllowance)) + 2 * setUp;
    this.weighted = weighted;
    this.cover = order > 0 && graph.hasEqualWeights() ? <Cover>new UnitCover(graph) : <Cover>weighted;
    this.sets = sets;
  }

  get work(): i64 {
    return this.cover.work + this.setUp;
  }

  explore(depth: i32, weight: f64): void {
    const graph = this.graph;
    const sets = this.sets;
    const width = graph.width;
    const at = 2 * width * depth;
    const branching = at + width;
    const workBefore = this.cover.work;
    this.nodes++;
    if (!this.cover.split(sets, at, branching, this.cutoff - weight)) {
      if (weight >= this.cutoff) this.cutoff = offer(weight, this.path, depth);
      return;
    }
    let branched = false;
    for (let word = width - 1; word >= 0; word--) {
      for (let bits = sets[branching + word]; bits !== 0; ) {
        if (branched && this.mustPause(workBefore, depth)) {
          this.giveUp(depth, weight);
          return;
        }
        const vertex = highest(word, bits);
        bits ^= bit(vertex);
        sets[at + word] ^= bit(vertex);
        for (let other = 0; other < width; other++) {
          sets[branching + width + other] = sets[at + other] & ~graph.rows[vertex * width + other];
        }
        this.path[depth] = graph.original[vertex];
        if (this.mustPause(this.cover.work, depth)) this.giveUp(depth + 1, weight + graph.weights[vertex]);
        else this.explore(depth + 1, weight + graph.weights[vertex]);
        branched = true;
      }
    }
  }

  /** Past the budget, levels that have cost little so far may finish: they would make needlessly small subproblems. */
  private mustPause(workBefore: i64, depth: i32): bool {
    const work = this.cover.work;
    const budget = this.budget;
    // Every further branch might run as deep, and become a subproblem of its own.
    if (depth >= MAX_DEPTH) this.nodeAllowance = 0;
    if (this.nodes >= this.nodeAllowance) return true;
    return work > budget && (work - workBefore > budget / 8 || work > 2 * budget);
  }

  private giveUp(depth: i32, weight: f64): void {
    const width = this.graph.width;
    const at = 2 * width * depth;
    let count = 0;
    for (let word = 0; word < width; word++) {
      for (let bits = this.sets[at + word]; bits !== 0; bits &= bits - 1) {
        this.listed[count++] = this.graph.original[lowest(word, bits)];
      }
    }
    postpone(weight + this.weighted.bound(this.sets, at, at + width), this.path, depth, this.listed, count);
  }
}
