/**
 * Turán's bound on edge-disjoint cliques. Spread as evenly as can be over k parts, a clique still leaves some edges
 * uncut and some cycles inside the parts. Either count, summed over the cliques, bounds the cut; see `loss.ts`.
 */
import { type CompactGraph, degree } from '../../../graph/compact-graph.js';
import { Heap } from '../../../support/heap.js';
import type { Random } from '../../../support/random.js';
import { ceiling, lossUnit } from './loss.js';

/** Edge ends that one packing may look at, and what each costs. */
const WORK_LIMIT = 30_000_000;
const STEP_WORK = 4;

export interface Clique {
  readonly members: readonly number[];
  readonly edges: readonly number[];
}

/** Edge-disjoint cliques, and what they cost any partition. */
export interface Packing {
  readonly edges: ReadonlySet<number>;
  readonly uncutWeight: number;
  readonly loss: number;
  /** What finding them took. */
  readonly work: number;
}

/** A bound on the cut into `parts` connected parts, from a packing for as many. */
export function cliqueBound(graph: CompactGraph, parts: number, { uncutWeight, loss }: Packing): number {
  return Math.min(ceiling(graph, graph.vertexCount) - uncutWeight, ceiling(graph, parts) - loss);
}

/** The fewest edges of a clique that so many parts leave uncut. */
export function uncutInClique(size: number, parts: number): number {
  const share = Math.floor(size / parts);
  return (parts * share * (share - 1)) / 2 + (size % parts) * share;
}

/** Packs cliques of more than `least` vertices, which is at least `parts`. */
export function packCliques(graph: CompactGraph, parts: number, least: number, random: Random): Packing {
  const unit = lossUnit(graph);
  const packing = { edges: new Set<number>(), uncutWeight: 0, loss: 0 };
  const finder = new CliqueFinder(graph, random);
  for (const { members, edges } of finder.largerThan(least)) {
    const size = members.length;
    const weights = edges.map((edge) => Math.max(0, graph.weight[edge])).sort((a, b) => a - b);
    const lightest = weights.slice(0, uncutInClique(size, parts)).reduce((total, weight) => total + weight, 0);
    for (const edge of edges) packing.edges.add(edge);
    packing.uncutWeight += lightest;
    packing.loss += lightest - unit * (size - parts);
  }
  return { ...packing, work: STEP_WORK * finder.work };
}

/** Takes one large clique after another out of the graph. */
export class CliqueFinder {
  private readonly taken: Uint8Array;
  /** For a vertex adjacent to the whole growing clique, one more than its neighbours of that kind; else 0. */
  private readonly rank: Int32Array;
  work = 0;

  constructor(
    private readonly graph: CompactGraph,
    private readonly random: Random,
  ) {
    this.taken = new Uint8Array(graph.edgeCount);
    this.rank = new Int32Array(graph.vertexCount);
  }

  *largerThan(least: number): Generator<Clique> {
    const queue = new Heap<{ vertex: number; hope: number }>((a, b) => a.hope > b.hope);
    const enqueue = (vertex: number, size: number): void => {
      if (size > least) queue.push({ vertex, hope: size + this.random.next() });
    };
    for (let vertex = 0; vertex < this.graph.vertexCount; vertex++) enqueue(vertex, degree(this.graph, vertex) + 1);
    for (let next = queue.pop(); next && this.work < WORK_LIMIT; next = queue.pop()) {
      const members = this.grow(next.vertex);
      if (members.length > least && members.length >= Math.floor(next.hope)) yield this.take(members);
      enqueue(next.vertex, members.length);
    }
  }

  /** Adds the candidate with the most neighbours among the candidates, until there is none. */
  private grow(seed: number): number[] {
    const { rank } = this;
    const members = [seed];
    let candidates = this.random.shuffle(this.freeNeighbors(seed));
    for (const vertex of candidates) rank[vertex] = 1;
    for (const vertex of candidates) for (const next of this.freeNeighbors(vertex)) if (rank[next] > 0) rank[vertex]++;
    while (candidates.length > 0) {
      const chosen = candidates.reduce((best, vertex) => (rank[vertex] > rank[best] ? vertex : best));
      const adjacent = new Set(this.freeNeighbors(chosen));
      members.push(chosen);
      for (const vertex of candidates) {
        if (adjacent.has(vertex)) continue;
        rank[vertex] = 0;
        for (const next of this.freeNeighbors(vertex)) if (rank[next] > 1) rank[next]--;
      }
      candidates = candidates.filter((vertex) => adjacent.has(vertex));
    }
    return members;
  }

  private take(members: readonly number[]): Clique {
    const { start, neighbor, incidentEdge } = this.graph;
    const inside = new Set(members);
    const edges: number[] = [];
    for (const vertex of members) {
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        if (neighbor[slot] > vertex && inside.has(neighbor[slot])) edges.push(incidentEdge[slot]);
      }
    }
    for (const edge of edges) this.taken[edge] = 1;
    return { members, edges };
  }

  private freeNeighbors(vertex: number): number[] {
    const { start, neighbor, incidentEdge } = this.graph;
    const free: number[] = [];
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++)
      if (!this.taken[incidentEdge[slot]]) free.push(neighbor[slot]);
    this.work += 10 + start[vertex + 1] - start[vertex];
    return free;
  }
}
