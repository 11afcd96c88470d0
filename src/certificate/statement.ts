// What a certificate talks about: the matrix Y that a solution gives, the equations that it meets, and its objective.
import type { NamedGraph } from '../graph/compact-graph.js';
import type { Certificate, CertificateTerm } from './format.js';

/** Thrown inside the checker when the proof fails. */
export class Refusal extends Error {}

/** A problem on the certificate's vertices, as the maximisation of `sum of constants + objective . Y`. */
export interface Statement {
  readonly problem: Certificate['problem'];
  /** The number of vertices, which is also the row of the border. */
  readonly border: number;
  /** Rows of Y. */
  readonly order: number;
  readonly objective: readonly CertificateTerm[];
  /** They include the most that vertices outside the certificate can add. */
  readonly constants: readonly number[];
  /** Whether no stable set, clique or colour class holds both of two vertices. */
  excludes(u: number, v: number): boolean;
}

export function statementOf(graph: NamedGraph, { problem, vertices }: Certificate): Statement {
  const rowOf = rowsOf(graph, vertices);
  const border = vertices.length;
  const objective: CertificateTerm[] = [];
  const constants: number[] = [];
  const edges = new Set<number>();
  const keyOf = (u: number, v: number): number => Math.max(u, v) * border + Math.min(u, v);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const [u, v, weight] = [rowOf[graph.tail[edge]], rowOf[graph.head[edge]], graph.weight[edge]];
    const isCovered = u >= 0 && v >= 0;
    if (isCovered) edges.add(keyOf(u, v));
    if (problem !== 'max-cut') continue;
    constants.push(isCovered ? weight / 2 : Math.max(0, weight));
    if (isCovered) objective.push([u, v, -weight / 2]);
  }
  if (choosesVertices(problem)) {
    for (const [vertex, row] of rowOf.entries()) {
      const weight = graph.vertexWeight?.[vertex] ?? 1;
      if (row >= 0) objective.push([row, row, weight]);
      else constants.push(Math.max(0, weight));
      // Y is that of the stable set outside the cover, whose weight less all weights is the cover's, negated.
      if (problem === 'vertex-cover') constants.push(-weight);
    }
  }
  if (problem === 'color') objective.push([border, border, -1]);
  const excludes = (u: number, v: number): boolean =>
    problem !== 'max-cut' && u !== v && edges.has(keyOf(u, v)) !== (problem === 'clique');
  return { problem, border, order: problem === 'max-cut' ? border : border + 1, objective, constants, excludes };
}

function choosesVertices(problem: Certificate['problem']): boolean {
  return problem === 'stable-set' || problem === 'clique' || problem === 'vertex-cover';
}

/** The row of each vertex of the graph, or -1. */
function rowsOf({ names }: NamedGraph, vertices: readonly string[]): Int32Array {
  const vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
  const rowOf = new Int32Array(names.length).fill(-1);
  for (const [row, name] of vertices.entries()) {
    const vertex = vertexOf.get(name);
    if (vertex === undefined) throw new Refusal(`the graph has no vertex "${name}"`);
    if (rowOf[vertex] >= 0) throw new Refusal(`vertex "${name}" is listed twice`);
    rowOf[vertex] = row;
  }
  return rowOf;
}

/** The equation that entry (i, j) names: that entry, less the border's entry in column i if `linked`, equals `side`. */
export function equationAt(statement: Statement, i: number, j: number): { side: number; linked: boolean } {
  const { problem, border, order } = statement;
  const isVertexSet = choosesVertices(problem);
  if (i < border && j < border) {
    if (i === j) return { side: isVertexSet ? 0 : 1, linked: isVertexSet };
    if (statement.excludes(i, j)) return { side: 0, linked: false };
  } else if (i < order && j < order && isVertexSet === (i === j)) return { side: 1, linked: false };
  throw new Refusal(`no equation holds at entry (${i}, ${j}) on this graph`);
}
