import { type CompactGraph, degree, neighbors } from '../../../graph/compact-graph.js';
import type { Encoded } from '../../../search/clauses/expand.js';
import { Learner } from '../../../search/clauses/learner.js';
import type { Literal } from '../../../search/clauses/propagator.js';
import type { NodeContext } from '../../../search/tree/index.js';
import { colorCount, withoutGaps } from '../colors.js';

/** The vertices over which the colours are put in order; by then all colours are in use in any hard case. */
const ORDERED_VERTICES = 40;

/** A question of colourability. */
export interface SatInstance {
  readonly graph: CompactGraph;
  /** The most colours that may be used; at least the size of `clique`. */
  readonly colors: number;
  readonly clique: readonly number[];
  /** Further cliques. One that needs all the colours holds each of them, which clause learning is slow to find out. */
  readonly cliques: readonly (readonly number[])[];
  /** What has been learnt about the same question so far. */
  learnt?: Int32Array;
  /** Whether workers take part. */
  isShared?: boolean;
}

/**
 * Colouring as satisfiability. Two rules keep one of all the renamings of a colouring: the clique takes the first
 * colours, and the other colours first appear in rising order along a fixed list of vertices.
 */
export class Encoding implements Encoded<Int32Array> {
  readonly learner: Learner;
  private allowed = Infinity;

  constructor(readonly instance: SatInstance) {
    const { graph, colors, clique } = instance;
    const listed = tightlyLinked(graph, clique);
    const colorVariables = colors * graph.vertexCount;
    this.learner = new Learner(colorVariables + (colors - clique.length) * listed.length, { graph, colors });
    for (const [color, vertex] of clique.entries()) this.learner.impose([this.has(vertex, color)]);
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      this.learner.impose(Array.from({ length: colors }, (_, color) => this.has(vertex, color)));
    }
    const seenBy = (place: number, color: number): Literal[] =>
      place < 0 ? [] : [2 * (colorVariables + (color - clique.length) * listed.length + place)];
    for (let color = clique.length; color + 1 < colors; color++) {
      listed.forEach((vertex, place) => {
        const earlier = seenBy(place - 1, color);
        this.learner.impose([seenBy(place, color)[0] ^ 1, this.has(vertex, color), ...earlier]);
        this.learner.impose([this.has(vertex, color + 1) ^ 1, ...earlier]);
      });
    }
    if (instance.learnt) this.learner.adopt(instance.learnt);
  }

  /** From now on, only the first colours may be used, one fewer than the best colouring has. */
  demand(toBeat: number): void {
    const colors = -toBeat - 1;
    const { graph, cliques, colors: encoded } = this.instance;
    if (colors >= this.allowed) return;
    this.allowed = Math.min(colors, encoded);
    for (let color = this.allowed; color < encoded; color++) {
      for (let vertex = 0; vertex < graph.vertexCount; vertex++) this.learner.impose([this.has(vertex, color) ^ 1]);
    }
    for (const clique of cliques.filter(({ length }) => length === this.allowed)) {
      for (const color of clique.keys()) this.learner.impose(clique.map((vertex) => this.has(vertex, color)));
    }
  }

  offerTo(context: NodeContext<Int32Array>): void {
    const colors = new Int32Array(this.instance.graph.vertexCount);
    for (let vertex = 0; vertex < colors.length; vertex++) {
      while (!this.learner.holds(this.has(vertex, colors[vertex]))) colors[vertex]++;
    }
    const coloring = withoutGaps(colors);
    context.offer(-colorCount(coloring), coloring);
  }

  private has(vertex: number, color: number): Literal {
    return 2 * (color * this.instance.graph.vertexCount + vertex);
  }
}

/** Vertices outside the clique, each with the most edges to the clique and to those before it. */
function tightlyLinked(graph: CompactGraph, clique: readonly number[]): number[] {
  const score = Float64Array.from({ length: graph.vertexCount }, (_, v) => degree(graph, v) / graph.vertexCount);
  const take = (vertex: number): number => {
    score[vertex] = -Infinity;
    for (const other of neighbors(graph, vertex)) score[other]++;
    return vertex;
  };
  for (const vertex of clique) take(vertex);
  const length = Math.min(ORDERED_VERTICES, graph.vertexCount - clique.length);
  return Array.from({ length }, () => take(score.reduce((best, value, v) => (value > score[best] ? v : best), 0)));
}
