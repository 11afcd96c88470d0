/**
 * A dynamic programme over a tree decomposition. A state says how the vertices in scope are grouped into parts, how
 * the uncut edges connect them so far, and how many parts are complete.
 *
 * When a table would outgrow its budget, a vertex is released from it: the table keeps a copy of its own, which need
 * not agree with the original. Losses add up over edge-disjoint subgraphs, so the result is then still a bound.
 * With a guide, a vertex is pinned to its part in a known partition instead, which searches that one's neighbourhood.
 */
import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Random } from '../../../support/random.js';
import type { Run } from '../../../support/run.js';
import type { Packing } from '../bounds/cliques.js';
import { ceiling, lossUnit } from '../bounds/loss.js';
import { type Labels, piecesOf } from '../partition.js';
import { forget } from './forget.js';
import { join } from './join.js';
import { Outlook } from './outlook.js';
import { Pins } from './pins.js';
import { edgesOf, edgeTable, NO_EDGES, type Table } from './table.js';

/** States in all waiting tables together, at some 200 bytes each. Past it, a table still gets a little room. */
const MEMORY_LIMIT = 2_000_000;
const LEAST_ROOM = 100;
/** What a vertex costs however small its tables are. */
const VERTEX_WORK = 1e4;

export interface ProgrammeOptions {
  /** The order in which vertices leave the scope. */
  readonly order: Int32Array;
  readonly parts: number;
  /** Partitions lighter than this are of no interest. */
  readonly wanted: number;
  /** Most states in one table. */
  readonly tableLimit: number;
  readonly run: Run;
  /** What to do when a table outgrows its budget: give up, release a vertex, or pin one as in the guide. */
  readonly overflow: 'stop' | 'release' | { readonly guide: Labels; readonly random: Random };
  /** Edges to leave out, with what they lose at least. Their ends count as released. */
  readonly packing?: Packing;
}

export interface ProgrammeResult {
  /** Unless vertices were pinned: no partition into `parts` parts that is wanted weighs more; `-Infinity` if there is none,
   * and `Infinity` if the programme gave up or was stopped. */
  readonly bound: number;
  /** Empty if a vertex was released. Else the best wanted partition, and perhaps some into fewer parts. */
  readonly partitions: readonly Labels[];
  readonly work: number;
}

/** The graph has no isolated vertex. */
export async function runProgramme(graph: CompactGraph, options: ProgrammeOptions): Promise<ProgrammeResult> {
  const steps = new Programme(graph, options).steps();
  for (let step = steps.next(), work = 0; ; step = steps.next()) {
    if (step.done) return { ...step.value, work };
    work += step.value;
    if (await options.run.checkpoint()) return { ...NO_ANSWER, work };
  }
}

type Answer = Omit<ProgrammeResult, 'work'>;
const NO_ANSWER: Answer = { bound: Infinity, partitions: [] };

class Programme {
  private readonly unit: number;
  private readonly ceiling: number;
  private readonly rank: Int32Array;
  private readonly released = new Set<number>();
  private readonly pins: Pins | undefined;
  /** Bucket r holds the tables whose first vertex to leave has rank r; the last holds those with an empty scope. */
  private readonly buckets: Table[][];
  private readonly outlook: Outlook;
  private waitingStates = 0;
  private gaveUp = false;

  constructor(
    private readonly graph: CompactGraph,
    private readonly options: ProgrammeOptions,
  ) {
    this.unit = lossUnit(graph);
    this.ceiling = ceiling(graph, options.parts) - (options.packing?.loss ?? 0);
    for (const edge of options.packing?.edges ?? []) this.released.add(graph.tail[edge]).add(graph.head[edge]);
    this.outlook = new Outlook(options.parts, this.ceiling - options.wanted);
    const { overflow } = options;
    this.pins = typeof overflow === 'object' ? new Pins(overflow.guide, overflow.random) : undefined;
    this.rank = new Int32Array(graph.vertexCount);
    options.order.forEach((vertex, rank) => {
      this.rank[vertex] = rank;
    });
    this.buckets = Array.from({ length: graph.vertexCount + 1 }, () => []);
  }

  /** Yields the work since it last did. */
  *steps(): Generator<number, Answer> {
    for (const [rank, vertex] of this.options.order.entries()) {
      const table = yield* this.joinAll([...this.buckets[rank], ...this.edgeTables(vertex)], vertex);
      for (const { size } of this.buckets[rank].splice(0)) this.waitingStates -= size;
      if (this.gaveUp) return NO_ANSWER;
      if (!table) continue;
      if (table.size === 0) return { bound: -Infinity, partitions: [] };
      this.store(yield* forget(table, vertex, this.released.has(vertex), this.unit));
      yield VERTEX_WORK;
    }
    return this.conclude((yield* this.joinAll([NO_EDGES, ...this.buckets[this.graph.vertexCount]], -1)) as Table);
  }

  private edgeTables(vertex: number): Table[] {
    const { start, neighbor, incidentEdge, weight } = this.graph;
    const tables: Table[] = [];
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      if (this.rank[neighbor[slot]] < this.rank[vertex] || this.options.packing?.edges.has(incidentEdge[slot]))
        continue;
      tables.push(edgeTable(incidentEdge[slot], [vertex, neighbor[slot]], weight[incidentEdge[slot]], this.unit));
    }
    return tables;
  }

  private store(table: Table): void {
    const first = Math.min(this.graph.vertexCount, ...table.scope.map((vertex) => this.rank[vertex]));
    this.buckets[first].push(table);
    this.outlook.add(table);
    this.waitingStates += table.size;
  }

  /** Joins tables that all hold `pivot` (-1: that hold nothing), the small ones first. */
  private *joinAll(tables: Table[], pivot: number): Generator<number, Table | undefined> {
    tables.sort((a, b) => a.size - b.size);
    let joined: Table | undefined;
    for (const table of tables) {
      this.outlook.remove(table);
      joined = joined ? yield* this.joinWithinBudget(joined, table, pivot) : table;
      if (!joined) break;
    }
    return joined;
  }

  private *joinWithinBudget(first: Table, second: Table, pivot: number): Generator<number, Table | undefined> {
    const { parts, tableLimit, wanted } = this.options;
    const allowedLoss = this.outlook.allowedLoss(first.size * second.size);
    // With all parts but one closed, no edge outside the two tables is cut.
    const mostClosed = first.weight + second.weight < wanted && pivot >= 0 ? parts - 2 : parts;
    const room = Math.max(LEAST_ROOM, MEMORY_LIMIT - this.waitingStates);
    for (let pair = [first, second]; ; ) {
      const [large, small] = pair.sort((a, b) => b.scope.length - a.scope.length);
      const states = large.scope.length > 2 ? Math.min(tableLimit, room) : Infinity;
      const joined = yield* join(large, small, { unit: this.unit, allowedLoss, mostClosed, states, pins: this.pins });
      this.gaveUp = !joined && this.options.overflow === 'stop';
      if (joined || this.gaveUp) return joined;
      if (this.pins) {
        pair = this.pins.narrow(large, small);
        continue;
      }
      const vertex = this.vertexToRelease(large, small, pivot);
      this.released.add(vertex);
      pair = [yield* forget(large, vertex, true, this.unit), small];
    }
  }

  /** Best is one that the other table lacks, then one released before, then the one that would stay longest. */
  private vertexToRelease(table: Table, other: Table, pivot: number): number {
    const merit = (vertex: number): number =>
      2 * Number(!other.scope.includes(vertex)) +
      Number(this.released.has(vertex)) +
      this.rank[vertex] / this.rank.length;
    return table.scope.filter((vertex) => vertex !== pivot).reduce((a, b) => (merit(a) >= merit(b) ? a : b));
  }

  private conclude({ groups }: Table): Answer {
    const { parts } = this.options;
    const states = groups[0]?.states ?? [];
    const exact = this.released.size === 0;
    // The part of a released vertex is never counted as closed.
    const best = states.find(({ closed }) => (exact ? closed === parts : closed < parts));
    const partitions = (exact ? states : []).map(({ uncut }) => {
      const edges = edgesOf(uncut);
      return piecesOf(this.graph, (edge) => edges.has(edge)).labels();
    });
    return { bound: best ? this.ceiling - best.loss : -Infinity, partitions };
  }
}
