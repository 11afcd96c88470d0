// A stable set has at most one vertex in each clique of a partition. Graphs that encode a choice for each of many
// items, such as constraint problems and timetables, have a partition for which that bound is exact or nearly so.

import { type CompactGraph, degree } from '../../../graph/compact-graph.js';
import type { Random } from '../../../support/random.js';
import type { LocalSearchControl } from '../../local-search.js';
import { CliqueGrower } from './clique-cover.js';

export type Cliques = readonly (readonly number[])[];

const WORK_BETWEEN_CHECKPOINTS = 1e6;

/** Grows cliques along the edges that lie in the most triangles, and so whatever the numbering of the vertices. */
export function greedyPartition(graph: CompactGraph): number[][] {
  const { vertexCount, tail, head, start, neighbor, incidentEdge } = graph;
  const triangles = trianglesByEdge(graph);
  const crowding = tail.map((vertex, edge) => degree(graph, vertex) + degree(graph, head[edge]));
  const byPromise = (e: number, f: number): number => triangles[f] - triangles[e] || crowding[e] - crowding[f];
  const grower = new CliqueGrower(graph);
  const isTaken = new Uint8Array(vertexCount);
  const cliques: number[][] = [];
  for (const edge of [...tail.keys()].sort(byPromise)) {
    const seed = tail[edge];
    if (isTaken[seed] || isTaken[head[edge]]) continue;
    const slots: number[] = [];
    for (let slot = start[seed]; slot < start[seed + 1]; slot++) if (!isTaken[neighbor[slot]]) slots.push(slot);
    slots.sort((a, b) => byPromise(incidentEdge[a], incidentEdge[b]));
    const clique = grower.grow(
      [seed],
      slots.map((slot) => neighbor[slot]),
    );
    for (const member of clique) isTaken[member] = 1;
    cliques.push(clique);
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) if (!isTaken[vertex]) cliques.push([vertex]);
  return cliques;
}

/** Each edge is counted from its end of lower degree, so that a hub's neighbours are scanned only once. */
function trianglesByEdge(graph: CompactGraph): Int32Array {
  const { vertexCount, start, neighbor, incidentEdge } = graph;
  const triangles = new Int32Array(graph.edgeCount);
  const markedBy = new Int32Array(vertexCount).fill(-1);
  for (let hub = 0; hub < vertexCount; hub++) {
    for (let slot = start[hub]; slot < start[hub + 1]; slot++) markedBy[neighbor[slot]] = hub;
    for (let slot = start[hub]; slot < start[hub + 1]; slot++) {
      const far = neighbor[slot];
      if ((degree(graph, far) - degree(graph, hub) || far - hub) > 0) continue;
      let count = 0;
      for (let at = start[far]; at < start[far + 1]; at++) count += Number(markedBy[neighbor[at]] === hub);
      triangles[incidentEdge[slot]] = count;
    }
  }
  return triangles;
}

/** A partition into no more cliques, and no fewer than `target`. */
export async function improvePartition(
  graph: CompactGraph,
  cliques: Cliques,
  { run, random, work, target = 0 }: LocalSearchControl,
): Promise<{ cliques: Cliques; work: number; isStuck: boolean }> {
  const walk = new PartitionWalk(graph, cliques);
  while (walk.work < work && walk.count > target && !walk.isStuck && !(await run.checkpoint())) {
    walk.advance(Math.min(work, walk.work + WORK_BETWEEN_CHECKPOINTS), random);
  }
  return { cliques: walk.cliques(), work: walk.work, isStuck: walk.isStuck };
}

/**
 * Moves random vertices to cliques that they can join. A clique is saved whenever a lone vertex does so; the other
 * moves shift such vertices along alternating paths until they meet.
 */
class PartitionWalk {
  work = 0;
  count: number;
  private readonly cliqueOf: Int32Array;
  private readonly members: number[][];
  /** Holds every vertex that can move. Where few can, the walk thus wastes no time on the others. */
  private readonly active: number[];
  private readonly isActive: Uint8Array;
  /** Scratch, by clique: the neighbours that the vertex at hand has in it. */
  private readonly links: Int32Array;

  constructor(
    private readonly graph: CompactGraph,
    cliques: Cliques,
  ) {
    this.count = cliques.length;
    this.members = cliques.map((clique) => [...clique]);
    this.cliqueOf = cliqueOfEach(cliques, graph.vertexCount);
    this.active = [...this.cliqueOf.keys()];
    this.isActive = new Uint8Array(graph.vertexCount).fill(1);
    this.links = new Int32Array(cliques.length);
  }

  get isStuck(): boolean {
    return this.active.length === 0;
  }

  cliques(): Cliques {
    return this.members.filter(({ length }) => length > 0);
  }

  advance(until: number, random: Random): void {
    const { active } = this;
    while (this.work < until && active.length > 0) {
      const place = random.below(active.length);
      const vertex = active[place];
      if (this.move(vertex, random)) continue;
      active[place] = active[active.length - 1];
      active.pop();
      this.isActive[vertex] = 0;
    }
  }

  /** Says whether there was a clique to go to. */
  private move(vertex: number, random: Random): boolean {
    const { cliqueOf, members, links } = this;
    const { start, neighbor } = this.graph;
    let destination = -1;
    let choices = 0;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const clique = cliqueOf[neighbor[slot]];
      if (++links[clique] === members[clique].length && random.below(++choices) === 0) destination = clique;
    }
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) links[cliqueOf[neighbor[slot]]] = 0;
    this.work += 10 + 3 * (start[vertex + 1] - start[vertex]);
    if (destination < 0) return false;
    const left = members[cliqueOf[vertex]];

    left[left.indexOf(vertex)] = left[left.length - 1];
    left.pop();
    members[destination].push(vertex);
    cliqueOf[vertex] = destination;
    if (left.length === 0) this.count--;
    else this.activateAround(left[0]);
    return true;
  }

  private activateAround(vertex: number): void {
    const { start, neighbor } = this.graph;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const other = neighbor[slot];
      if (!this.isActive[other]) this.active.push(other);
      this.isActive[other] = 1;
    }
    this.work += 10 + start[vertex + 1] - start[vertex];
  }
}

/** The index of each vertex's clique. */
export function cliqueOfEach(cliques: Cliques, vertexCount: number): Int32Array {
  const cliqueOf = new Int32Array(vertexCount);
  for (const [index, clique] of cliques.entries()) for (const vertex of clique) cliqueOf[vertex] = index;
  return cliqueOf;
}
