import { Heap } from '../support/heap.js';
import type { Random } from '../support/random.js';
import type { Run } from '../support/run.js';
import { type CompactGraph, neighbors } from './compact-graph.js';

/** A tree decomposition, given as the order in which vertices leave it. */
export interface EliminationOrder {
  readonly order: Int32Array;
  /** Most neighbours that a vertex has left at its turn; past `WIDEST`, only a sign that the graph is wide. */
  readonly width: number;
  /** The sum of 4^neighbours over the vertices, by which to compare two orders. */
  readonly cost: number;
}

/** Neighbourhoods larger than this are not completed to cliques, which keeps the time near linear. */
const WIDEST = 24;

/** The minimum fill-in heuristic, with ties broken at random. `undefined` when the run stops first. */
export async function eliminationOrder(
  graph: CompactGraph,
  random: Random,
  run: Run,
): Promise<EliminationOrder | undefined> {
  const adjacent = Array.from({ length: graph.vertexCount }, (_, vertex) => new Set(neighbors(graph, vertex)));
  const score = new Float64Array(graph.vertexCount);
  const queue = new Heap<{ vertex: number; score: number }>((a, b) => a.score < b.score);
  const rate = (vertex: number): void => {
    score[vertex] = missingEdges(adjacent, vertex) + (adjacent[vertex].size + 2 * random.next()) / WIDEST;
    queue.push({ vertex, score: score[vertex] });
  };
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) rate(vertex);

  const order: number[] = [];
  let width = 0;
  let cost = 0;
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { vertex } = next;
    if (next.score !== score[vertex]) continue;
    if (order.push(vertex) % 256 === 0 && (await run.checkpoint())) return undefined;
    score[vertex] = Number.NaN;
    const bag = adjacent[vertex];
    width = Math.max(width, bag.size);
    cost += 4 ** Math.min(bag.size, WIDEST);
    for (const u of bag) {
      adjacent[u].delete(vertex);
      if (bag.size <= WIDEST) for (const v of bag) if (v !== u) adjacent[u].add(v);
    }
    for (const u of bag) rate(u);
  }
  return { order: Int32Array.from(order), width, cost };
}

function missingEdges(adjacent: readonly Set<number>[], vertex: number): number {
  const bag = adjacent[vertex];
  if (bag.size > WIDEST) return bag.size ** 2;
  let missing = 0;
  for (const u of bag) for (const v of bag) if (u < v && !adjacent[u].has(v)) missing++;
  return missing;
}
