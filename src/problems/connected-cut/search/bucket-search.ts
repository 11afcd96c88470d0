/**
 * A search for two parts of a connected graph, in a fixed order of the vertices and bounded by mini-buckets. It suits
 * graphs whose best partition is close to their maximum cut. A node costs a few table look-ups, and ends as soon as a
 * piece is shut in or too many cycles are left uncut.
 */
import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { ceiling, lossUnit } from '../bounds/loss.js';
import { cutWeight, isConnectedPartition, type Labels } from '../partition.js';
import type { DepthFirstSearch } from './depth-first.js';
import type { Factor, MiniBuckets } from './mini-buckets.js';
import { SidePieces } from './side-pieces.js';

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

export class BucketSearch implements DepthFirstSearch {
  nodes = 0;
  private readonly levels: readonly Level[];
  private readonly pieces: SidePieces;
  private readonly totalWeight: number;
  private readonly unit: number;
  private readonly ceiling: number;
  private depth = 0;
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
    this.open(tables.leastUncut);
    // Swapping the sides changes nothing.
    this.tried[0] = 1;
  }

  get finished(): boolean {
    return this.depth < 0;
  }

  proceed(count: number, wanted: number): Labels | undefined {
    const { levels, pieces, tried, firstSide, bound, unit } = this;
    const allowedUncut = this.totalWeight - wanted;
    const allowedLoss = this.ceiling - wanted;
    for (const last = this.nodes + count; this.nodes < last && this.depth >= 0; ) {
      const { depth } = this;
      const side = firstSide[depth] ^ tried[depth];
      if (tried[depth]++ === 2 || bound[2 * depth + side] > allowedUncut) {
        if (--this.depth >= 0) pieces.unassign(levels[depth - 1].vertex, levels[depth - 1].earlier);
        continue;
      }
      this.nodes++;
      const { vertex, earlier } = levels[depth];
      const shutIn = pieces.assign(vertex, earlier, side);
      if (shutIn < 0 && unit * pieces.cycles <= allowedLoss) {
        this.depth++;
        this.open(bound[2 * depth + side]);
        continue;
      }
      const labels = shutIn >= 0 && pieces.count[shutIn] === 1 ? this.completion(1 - shutIn, wanted) : undefined;
      pieces.unassign(vertex, earlier);
      if (labels) return labels;
    }
    return undefined;
  }

  /** Bounds both sides of the vertex at the current depth. */
  private open(before: number): void {
    const { depth, lookedUp } = this;
    const { side } = this.pieces;
    const { members, ends, costs, ownBits, firstTable, sent, sentConstant } = this.levels[depth];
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
    this.firstSide[depth] = Number(onSecond < onFirst);
    this.tried[depth] = 0;
  }

  /** A piece that is shut in must be its whole side, so the vertices that are left all take the other. */
  private completion(rest: number, wanted: number): Labels | undefined {
    const labels = this.pieces.side.slice();
    for (const { vertex } of this.levels.slice(this.depth + 1)) labels[vertex] = rest;
    return cutWeight(this.graph, labels) >= wanted && isConnectedPartition(this.graph, labels, 2) ? labels : undefined;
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
