/**
 * A search for two parts of a connected graph, in a fixed order of the vertices and bounded by mini-buckets. It suits
 * graphs whose best partition is close to their maximum cut. A node costs a few table look-ups. It is pruned
 *
 * - when the tables show that too much weight stays uncut;
 * - when the cycles left uncut lose too much already (see `bounds/loss.ts`), since further vertices open none of them;
 * - when a piece has no edge to a vertex without a side. It can then never grow, so it must be its whole side.
 */

import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { cutWeight } from '../../../graph/weights.js';
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { ceiling, lossUnit } from '../bounds/loss.js';
import { isConnectedPartition, type Labels } from '../partition.js';
import { type Factor, type MiniBuckets, miniBuckets } from './mini-buckets.js';
import { SidePieces } from './side-pieces.js';

/** What a node and each of its table look-ups cost, and the nodes after which a search returns to the tree. */
const NODE_WORK = 40;
const LOOK_UP_WORK = 12;
const SLICE_NODES = 50_000;

export interface BucketInstance {
  readonly graph: CompactGraph;
  /** The vertices get their sides in the reverse of this elimination order. */
  readonly order: Int32Array;
  readonly span: number;
  /** No search of this instance has a lower cutoff. */
  readonly wanted: number;
}

/** A subproblem gives the first vertices their sides. Swapping the sides changes nothing, so the root has one. */
export const BUCKET_ROOT: Uint8Array = Uint8Array.of(0);

export const bucketSearch: TreeProblem<BucketInstance, Uint8Array, Labels> = {
  name: 'connected-cut-buckets',
  async prepare({ graph, ...options }, { run }) {
    const tables = await miniBuckets(graph, { ...options, run });
    const search = tables && new BucketSearch(graph, tables);
    return search && (async (node, context) => search.runSlice(node, context));
  },
};

/** A vertex's bucket, laid out for the inner loop. */
interface Level {
  readonly vertex: number;
  /** The neighbours that get their side before it. */
  readonly earlier: Int32Array;
  /** For each table received, its vertices other than this one, each followed by its bit; `ends` tells them apart. */
  readonly members: Int32Array;
  readonly ends: Int32Array;
  readonly costs: readonly Float64Array[];
  /** This vertex's bit in each. */
  readonly ownBits: Int32Array;
  /** Where in `lookedUp` its tables begin. */
  readonly firstTable: number;
  /** For each table sent, the vertex that received it, followed by its place in `lookedUp`. */
  readonly sent: Int32Array;
  /** The sum of the tables sent that depend on no vertex. */
  readonly sentConstant: number;
}

class BucketSearch {
  private readonly levels: readonly Level[];
  private readonly pieces: SidePieces;
  private readonly totalWeight: number;
  private readonly unit: number;
  private readonly ceiling: number;
  private readonly leastUncut: number;
  private depth = 0;
  private lookUps = 0;
  private given: Uint8Array = BUCKET_ROOT;
  /** By depth: the sides tried so far, the side to try first, and at 2 depth + side the bound that it leads to. */
  private readonly tried: Uint8Array;
  private readonly firstSide: Uint8Array;
  private readonly bound: Float64Array;
  /** What each table gave for either side of the vertex that received it. */
  private readonly lookedUp: Float64Array;

  constructor(
    private readonly graph: CompactGraph,
    tables: MiniBuckets,
  ) {
    this.levels = layOut(graph, tables);
    this.pieces = new SidePieces(graph);
    this.totalWeight = graph.weight.reduce((total, weight) => total + weight, 0);
    this.unit = lossUnit(graph);
    this.ceiling = ceiling(graph, 2);
    this.tried = new Uint8Array(graph.vertexCount);
    this.firstSide = new Uint8Array(graph.vertexCount);
    this.bound = new Float64Array(2 * graph.vertexCount);
    this.lookedUp = new Float64Array(this.levels.reduce((total, { ends }) => total + 2 * ends.length, 0));
    this.leastUncut = tables.leastUncut;
  }

  /** Searches depth first for a while. The branches that are left then go back to the tree. */
  runSlice({ bound, subproblem }: OpenNode<Uint8Array>, context: NodeContext<Labels>): Expansion<Uint8Array> {
    this.given = subproblem;
    this.depth = 0;
    this.lookUps = 0;
    this.open(this.leastUncut);
    // The way down to the subproblem has been counted before.
    const known = subproblem.length - 1;
    const nodes = Math.max(1, this.proceed(known + Math.min(context.nodeAllowance, SLICE_NODES), context) - known);
    const least = Math.min(bound, this.totalWeight - this.leastUncut);
    const children = this.unwind().map((sides) => ({ bound: least, subproblem: sides }));
    return { children, nodes, work: NODE_WORK * (nodes + known) + LOOK_UP_WORK * this.lookUps };
  }

  private proceed(allowance: number, context: NodeContext<Labels>): number {
    const { levels, pieces, tried, firstSide, bound, unit, totalWeight, ceiling } = this;
    let { cutoff } = context;
    let nodes = 0;
    while (nodes < allowance && this.depth >= 0) {
      const { depth } = this;
      const side = firstSide[depth] ^ tried[depth];
      if (tried[depth]++ === 2 || bound[2 * depth + side] > totalWeight - cutoff) {
        if (--this.depth >= 0) pieces.unassign(levels[depth - 1].vertex, levels[depth - 1].earlier);
        continue;
      }
      nodes++;
      const { vertex, earlier } = levels[depth];
      const shutIn = pieces.assign(vertex, earlier, side);
      if (shutIn < 0 && unit * pieces.cycles <= ceiling - cutoff) {
        this.depth++;
        this.open(bound[2 * depth + side]);
        continue;
      }
      if (shutIn >= 0 && pieces.count[shutIn] === 1) {
        this.complete(1 - shutIn, context);
        ({ cutoff } = context);
      }
      pieces.unassign(vertex, earlier);
    }
    return nodes;
  }

  /** Takes back all sides. Returns the branches that were yet to be tried, the next one last. */
  private unwind(): Uint8Array[] {
    const { levels, pieces, tried, firstSide } = this;
    const path = Uint8Array.from(levels, ({ vertex }) => pieces.side[vertex]);
    const branches: Uint8Array[] = [];
    for (let depth = this.depth; depth >= 0; depth--) {
      for (let turn = tried[depth]; turn < 2; turn++)
        branches.push(path.slice(0, depth + 1).with(depth, firstSide[depth] ^ turn));
      if (depth > 0) pieces.unassign(levels[depth - 1].vertex, levels[depth - 1].earlier);
    }
    return branches.reverse();
  }

  /** Bounds both sides of the vertex at the current depth. */
  private open(before: number): void {
    const { depth, lookedUp } = this;
    const { side } = this.pieces;
    const { members, ends, costs, ownBits, firstTable, sent, sentConstant } = this.levels[depth];
    this.lookUps += ends.length;
    let onFirst = before - sentConstant;
    for (let position = 0; position < sent.length; position += 2)
      onFirst -= lookedUp[sent[position + 1] + side[sent[position]]];
    let onSecond = onFirst;
    for (let table = 0, position = 0; table < ends.length; table++) {
      let index = 0;
      for (const end = ends[table]; position < end; position += 2)
        index |= side[members[position]] << members[position + 1];
      const first = costs[table][index];
      const second = costs[table][index | ownBits[table]];
      lookedUp[firstTable + 2 * table] = first;
      lookedUp[firstTable + 2 * table + 1] = second;
      onFirst += first;
      onSecond += second;
    }
    this.bound[2 * depth] = onFirst;
    this.bound[2 * depth + 1] = onSecond;
    // Where the subproblem gives the side, the other counts as tried.
    const isGiven = depth < this.given.length;
    this.firstSide[depth] = isGiven ? 1 - this.given[depth] : Number(onSecond < onFirst);
    this.tried[depth] = Number(isGiven);
  }

  /** A piece that is shut in must be its whole side, so the vertices that are left all take the other. */
  private complete(rest: number, context: NodeContext<Labels>): void {
    const labels = this.pieces.side.slice();
    for (const { vertex } of this.levels.slice(this.depth + 1)) labels[vertex] = rest;
    const weight = cutWeight(this.graph, labels);
    if (weight > context.toBeat && isConnectedPartition(this.graph, labels, 2)) context.offer(weight, labels);
  }
}

function layOut(graph: CompactGraph, { buckets }: MiniBuckets): Level[] {
  const assigned = new Set<number>();
  const places = new Map<Factor, [receiver: number, place: number]>();
  return buckets.map(({ vertex, received, sent }) => {
    const firstTable = 2 * places.size;
    const members: number[] = [];
    for (const table of received) places.set(table, [vertex, 2 * places.size]);
    assigned.add(vertex);
    const ends = Int32Array.from(received, ({ scope }) =>
      members.push(...scope.flatMap((other, bit) => (other === vertex ? [] : [other, bit]))),
    );
    return {
      vertex,
      earlier: neighbors(graph, vertex).filter((next) => assigned.has(next)),
      members: Int32Array.from(members),
      ends,
      costs: received.map(({ cost }) => cost),
      ownBits: Int32Array.from(received, ({ scope }) => 1 << scope.indexOf(vertex)),
      firstTable,
      sent: Int32Array.from(sent.flatMap((table) => places.get(table) ?? [])),
      sentConstant: sent.reduce((total, { scope, cost }) => (scope.length > 0 ? total : total + cost[0]), 0),
    };
  });
}
