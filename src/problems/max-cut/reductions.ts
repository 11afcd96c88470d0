// A vertex can go when the best weight of its edges, as a function of its neighbours' sides, is itself a cut function.
// That is so for up to three neighbours, and when one edge outweighs all its others.

import { type CompactGraph, compactGraph } from '../../graph/compact-graph.js';
import type { Reduction } from '../../loop/reduction.js';
import type { Run } from '../../support/run.js';
import type { Sides } from './task.js';

/** Beyond this degree a dominant edge is too rare to look for again after each change. */
const MAX_DEGREE = 64;
const STEPS_PER_CHECKPOINT = 2000;

/** A vertex's edges, as pairs of a neighbour and a weight. */
type Star = readonly (readonly [number, number])[];

/** What is left of a graph, on the same vertices. Lifting gives the removed ones their best sides. */
export async function reduce(graph: CompactGraph, run: Run): Promise<Reduction<CompactGraph, Sides>> {
  const working = new ChangingGraph(graph);
  const removed: { vertex: number; star: Star }[] = [];
  const pending = [...working.isRemoved.keys()];
  let offset = 0;
  for (let step = 1; pending.length > 0; step++) {
    if (step % STEPS_PER_CHECKPOINT === 0 && (await run.checkpoint())) break;
    const vertex = pending.pop() as number;
    const star = working.smallStar(vertex);
    const replacement = star && (star.length <= 3 ? triangleFor(star) : followDominantEdge(star));
    if (!star || !replacement) continue;
    working.remove(vertex, star);
    removed.push({ vertex, star });
    offset += replacement.offset;
    for (const [u, v, weight] of replacement.edges) working.addWeight(u, v, weight);
    for (const [neighbor] of star) pending.push(neighbor);
  }
  const lift = (kept: Sides): Sides => {
    const sides = kept.slice();
    for (const { vertex, star } of removed.toReversed()) {
      sides[vertex] = star.reduce((pull, [other, weight]) => pull + (sides[other] ? -weight : weight), 0) > 0 ? 1 : 0;
    }
    return sides;
  };
  return { reduced: working.compact(), offset, lift };
}

interface Replacement {
  readonly offset: number;
  readonly edges: readonly (readonly [number, number, number])[];
}

/** Three neighbours can lie in four ways, which a constant and three edge weights match. */
function triangleFor(star: Star): Replacement {
  const total = star.reduce((sum, [, weight]) => sum + weight, 0);
  const offset = Math.max(0, total);
  // What it is worth that one neighbour lies alone.
  const alone = [0, 1, 2].map((i) => Math.max(star[i]?.[1] ?? 0, total - (star[i]?.[1] ?? 0)) - offset);
  const edges: [number, number, number][] = [];
  for (let i = 1; i < star.length; i++) {
    for (let j = 0; j < i; j++) edges.push([star[i][0], star[j][0], (alone[i] + alone[j] - alone[3 - i - j]) / 2]);
  }
  return { offset, edges };
}

/** The vertex goes opposite or beside the far end of that edge, which takes over its other edges. */
function followDominantEdge(star: Star): Replacement | undefined {
  const absoluteTotal = star.reduce((sum, [, weight]) => sum + Math.abs(weight), 0);
  const dominant = star.find(([, weight]) => 2 * Math.abs(weight) >= absoluteTotal);
  if (!dominant) return undefined;
  const [leader, leadingWeight] = dominant;
  const isOpposite = leadingWeight > 0;
  return {
    offset: isOpposite ? star.reduce((sum, [, weight]) => sum + weight, 0) : 0,
    edges: star
      .filter((edge) => edge !== dominant)
      .map(([other, weight]) => [leader, other, isOpposite ? -weight : weight]),
  };
}

/** A graph without edges of weight 0. Only the vertices that change get a map of their own. */
class ChangingGraph {
  readonly isRemoved: Uint8Array;
  private readonly changed: (Map<number, number> | undefined)[];

  constructor(private readonly original: CompactGraph) {
    this.isRemoved = new Uint8Array(original.vertexCount);
    this.changed = new Array(original.vertexCount).fill(undefined);
  }

  /** Nothing for a vertex that is gone or has a high degree. */
  smallStar(vertex: number): Star | undefined {
    if (this.isRemoved[vertex] || (this.changed[vertex]?.size ?? 0) > MAX_DEGREE) return undefined;
    return this.star(vertex);
  }

  remove(vertex: number, star: Star): void {
    for (const [neighbor] of star) this.edit(neighbor).delete(vertex);
    this.isRemoved[vertex] = 1;
    this.changed[vertex] = undefined;
  }

  addWeight(u: number, v: number, weight: number): void {
    const total = (this.edit(u).get(v) ?? 0) + weight;
    if (total === 0) {
      this.edit(u).delete(v);
      this.edit(v).delete(u);
    } else {
      this.edit(u).set(v, total);
      this.edit(v).set(u, total);
    }
  }

  compact(): CompactGraph {
    const tails: number[] = [];
    const heads: number[] = [];
    const weights: number[] = [];
    for (let vertex = 0; vertex < this.isRemoved.length; vertex++) {
      if (this.isRemoved[vertex]) continue;
      this.forEachEdge(vertex, (weight, neighbor) => {
        if (neighbor < vertex) return;
        tails.push(vertex);
        heads.push(neighbor);
        weights.push(weight);
      });
    }
    return compactGraph(this.isRemoved.length, tails, heads, weights);
  }

  private edit(vertex: number): Map<number, number> {
    this.changed[vertex] ??= new Map(this.star(vertex));
    return this.changed[vertex];
  }

  private star(vertex: number): Star {
    const star: [number, number][] = [];
    this.forEachEdge(vertex, (weight, neighbor) => star.push([neighbor, weight]));
    return star;
  }

  private forEachEdge(vertex: number, visit: (weight: number, neighbor: number) => void): void {
    const changed = this.changed[vertex];
    if (changed) {
      changed.forEach(visit);
      return;
    }
    const { start, neighbor, incidentEdge, weight } = this.original;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      if (weight[incidentEdge[slot]] !== 0) visit(weight[incidentEdge[slot]], neighbor[slot]);
    }
  }
}
