// The limits on the parts, as rows where there are vertex variables, and as lazy rows on the edges.
import { lowPoints } from '../../../graph/blocks.js';
import { type Constraint, dot, type LazyConstraints, type Model, type PointView, sum } from '../../../model/index.js';
import { faultyParts, hasNoNegativeSize, limitsSizes, partSizes } from '../limits/limits.js';
import { type Labels, piecesOf } from '../partition.js';
import { type AssignmentVariables, type EdgeVariables, labelsAt } from './variables.js';

/** Rows with larger coefficients trouble the engines, and are divided by a power of two. */
const LARGEST_COEFFICIENT = 2 ** 24;

export function addLimitRows(model: Model, { x, limits }: AssignmentVariables): void {
  const { size, least, most, together, apart } = limits;
  const largest = size.reduce((largest, each) => Math.max(largest, Math.abs(each)), LARGEST_COEFFICIENT);
  const unit = 2 ** Math.ceil(Math.log2(largest / LARGEST_COEFFICIENT));
  const coefficients = size.map((each) => each / unit);
  for (const [part, inPart] of x.entries()) {
    if (limitsSizes(limits)) {
      model.add(dot(coefficients, inPart).atLeast(least / unit), `min_size_${part}`);
      model.add(dot(coefficients, inPart).atMost(most / unit), `max_size_${part}`);
    }
    for (const [first, ...rest] of together)
      for (const vertex of rest) model.add(inPart[vertex].equals(inPart[first]), `together_${vertex}_${part}`);
    for (const [at, group] of apart.entries())
      model.add(sum(group.map((vertex) => inPart[vertex])).atMost(1), `apart_${at}_${part}`);
  }
}

/** Forbids, one by one, the parts that meet the rows on sizes only within an engine's tolerance. */
export function exactSizes(variables: AssignmentVariables): LazyConstraints {
  const { x, parts, limits } = variables;
  return {
    kind: 'lazy',
    name: 'exact-sizes',
    *separate({ value }) {
      const labels = labelsAt(variables, value);
      for (const part of faultyParts(limits, labels, parts)) {
        const changes = x[part].map((variable, vertex) =>
          labels[vertex] === part ? sum(1).minus(variable) : variable,
        );
        yield sum(changes).atLeast(1);
      }
    },
  };
}

/**
 * For each piece that the uncut edges form and that breaks a limit: an edge of a spanning tree is cut, or an edge of
 * the boundary is not. A piece that has too much, be it in size or of a group to keep apart, needs just the subtree
 * that has; one that lacks size or a vertex of its group needs just the boundary.
 */
export function* violatedLimits(variables: EdgeVariables, { value }: PointView): Generator<Constraint> {
  const { graph, y, limits } = variables;
  const pieces = piecesOf(graph, (edge) => value(y[edge]) < 0.5);
  const labels = pieces.labels();
  const sizes = partSizes(limits.size, labels, pieces.count);
  for (const piece of faultyParts(limits, labels, pieces.count)) {
    const isInside = (vertex: number): boolean => labels[vertex] === piece;
    const boundary = y.filter((_, edge) => isInside(graph.tail[edge]) !== isInside(graph.head[edge]));
    const opened = sum(boundary.length).minus(sum(boundary));
    const pair = limits.apart.map((group) => group.filter(isInside)).find(({ length }) => length > 1);
    const { order, parent } = lowPoints(graph, [pair?.[0] ?? labels.indexOf(piece)], isInside);
    const cutAbove = (vertices: readonly number[]): Constraint['expression'] =>
      sum(vertices.map((vertex) => y[graph.incidentEdge[graph.neighbor.indexOf(parent[vertex], graph.start[vertex])]]));
    if (pair) yield cutAbove(pathUp(parent, pair[1])).atLeast(1);
    else if (sizes[piece] >= limits.least && sizes[piece] <= limits.most) yield opened.atLeast(1);
    else if (!hasNoNegativeSize(limits)) yield opened.plus(cutAbove(order.slice(1))).atLeast(1);
    else if (sizes[piece] < limits.least) yield opened.atLeast(1);
    else {
      let room = limits.most;
      const overflow = order.findIndex((vertex) => {
        room -= limits.size[vertex];
        return room < 0;
      });
      yield cutAbove(order.slice(1, overflow + 1)).atLeast(1);
    }
  }
}

/** The vertices from one up to its root, without the root. */
function pathUp(parent: Labels, from: number): number[] {
  const path: number[] = [];
  for (let vertex = from; parent[vertex] >= 0; vertex = parent[vertex]) path.push(vertex);
  return path;
}
