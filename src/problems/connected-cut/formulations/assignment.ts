import { dot, type Model, sum, type Variable } from '../../../model/index.js';
import type { LimitedInstance } from '../limits/task.js';
import type { Labels } from '../partition.js';
import type { AssignmentVariables, EdgeVariables } from './variables.js';

/** A binary variable for each edge, and the cut's weight as the objective. */
export function addEdgeVariables(model: Model, { graph, parts, limits }: LimitedInstance): EdgeVariables {
  const { tail, head, weight } = graph;
  const y = Array.from(weight, (_, edge) => model.binary(`y_${tail[edge]}_${head[edge]}`));
  model.maximize(dot(weight, y));
  const encode = (labels: Labels): [Variable, number][] =>
    y.map((cut, edge) => [cut, Number(labels[tail[edge]] !== labels[head[edge]])]);
  return { graph, parts, limits, y, encode };
}

/** Max-k-cut without connectivity: each vertex is in one part, no part is empty, and y marks the edges between parts. */
export function addAssignment(model: Model, instance: LimitedInstance): AssignmentVariables {
  const { graph, parts, limits } = instance;
  const x = Array.from({ length: parts }, (_, part) =>
    Array.from({ length: graph.vertexCount }, (_, vertex) => model.binary(`x_${vertex}_${part}`)),
  );
  const { y, encode } = addEdgeVariables(model, instance);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    model.add(sum(x.map((inPart) => inPart[vertex])).equals(1));
  for (const inPart of x) {
    model.add(sum(inPart).atLeast(1));
    y.forEach((cut, edge) => {
      const u = inPart[graph.tail[edge]];
      const v = inPart[graph.head[edge]];
      model.add(u.minus(v).atMost(cut));
      model.add(v.minus(u).atMost(cut));
      model.add(sum(u, v, cut).atMost(2));
    });
  }
  return {
    graph,
    parts,
    limits,
    x,
    y,
    encode: (labels) => [...encode(labels), ...Array.from(labels, (part, vertex) => [x[part][vertex], 1] as const)],
  };
}
