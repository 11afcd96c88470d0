// Checks a solution by its problem's definition, with none of the solvers' code.
import { quote } from '../formats/input/messages.js';
import { compactGraph, connectedComponents, type NamedGraph, neighbors } from '../graph/compact-graph.js';
import type { Partition, VertexSet } from '../problems/problem.js';
import { type GraphProblem, picksVertices } from './result-document.js';

/** Why a solution is not one. */
export class Flaw extends Error {}

export interface Evaluation {
  readonly value: number;
  /** How far another order of summation may lead from `value`. */
  readonly roundingError: number;
}

/** Throws a `Flaw` if the solution is infeasible. */
export function evaluateSolution(
  graph: NamedGraph,
  problem: GraphProblem,
  solution: Partition | VertexSet,
  k: number | undefined,
): Evaluation {
  if (picksVertices(problem) !== 'vertices' in solution) {
    throw new Flaw(`a solution of ${problem} lists ${picksVertices(problem) ? 'vertices' : 'parts'}`);
  }
  const part = partOfEach(graph, solution);
  if ('vertices' in solution) {
    const members = [...part.keys()].filter((vertex) => part[vertex] === 0);
    if (problem === 'clique') checkClique(graph, members);
    else if (problem === 'vertex-cover') checkCover(graph, part);
    else checkNoEdgeInside(graph, part);
    return total(members.map((vertex) => graph.vertexWeight?.[vertex] ?? 1));
  }
  if (part.includes(-1)) throw new Flaw(`vertex ${quote(graph.names[part.indexOf(-1)])} is in no part`);
  const partCount = solution.parts.filter(({ length }) => length > 0).length;
  if (problem === 'color') {
    checkNoEdgeInside(graph, part);
    return { value: partCount, roundingError: 0 };
  }
  if (problem === 'max-cut' ? partCount > 2 : partCount !== k) {
    throw new Flaw(`there are ${partCount} parts, not ${problem === 'max-cut' ? 2 : k}`);
  }
  if (problem === 'connected-cut') checkConnected(graph, part);
  return total(graph.weight.filter((_, edge) => part[graph.tail[edge]] !== part[graph.head[edge]]));
}

/** -1 for a vertex in no part. A set of vertices is part 0. */
export function partOfEach({ names }: NamedGraph, solution: Partition | VertexSet): Int32Array {
  const vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
  const part = new Int32Array(names.length).fill(-1);
  ('parts' in solution ? solution.parts : [solution.vertices]).forEach((members, index) => {
    for (const name of members) {
      const vertex = vertexOf.get(name);
      if (vertex === undefined) throw new Flaw(`the graph has no vertex ${quote(name)}`);
      if (part[vertex] >= 0) throw new Flaw(`vertex ${quote(name)} is listed twice`);
      part[vertex] = index;
    }
  });
  return part;
}

function checkNoEdgeInside({ tail, head, names }: NamedGraph, part: Int32Array): void {
  const edge = tail.findIndex((vertex, edge) => part[vertex] >= 0 && part[vertex] === part[head[edge]]);
  if (edge >= 0) throw new Flaw(`${quote(names[tail[edge]])} and ${quote(names[head[edge]])} are adjacent`);
}

function checkCover({ tail, head, names }: NamedGraph, part: Int32Array): void {
  const edge = tail.findIndex((vertex, edge) => part[vertex] < 0 && part[head[edge]] < 0);
  if (edge >= 0) throw new Flaw(`the edge ${quote(names[tail[edge]])} - ${quote(names[head[edge]])} is not covered`);
}

function checkClique(graph: NamedGraph, members: readonly number[]): void {
  for (const vertex of members) {
    const adjacent = new Set(neighbors(graph, vertex));
    const stranger = members.find((other) => other !== vertex && !adjacent.has(other));
    if (stranger === undefined) continue;
    throw new Flaw(`${quote(graph.names[vertex])} and ${quote(graph.names[stranger])} are not adjacent`);
  }
}

function checkConnected({ vertexCount, tail, head }: NamedGraph, part: Int32Array): void {
  const isUncut = (_: number, edge: number): boolean => part[tail[edge]] === part[head[edge]];
  const seen = new Set<number>();
  for (const [vertex] of connectedComponents(compactGraph(vertexCount, tail.filter(isUncut), head.filter(isUncut)))) {
    if (seen.has(part[vertex])) throw new Flaw(`part ${part[vertex] + 1} is not connected`);
    seen.add(part[vertex]);
  }
}

export function total(terms: Iterable<number>): Evaluation {
  let value = 0;
  let magnitude = 0;
  let whole = true;
  for (const term of terms) {
    value += term;
    magnitude += Math.abs(term);
    whole &&= Number.isInteger(term);
  }
  return { value, roundingError: whole && Number.isSafeInteger(magnitude) ? 0 : 1e-9 * magnitude };
}
