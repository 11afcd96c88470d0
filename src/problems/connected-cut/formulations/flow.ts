/** The flow formulation: each part has one sink, and every other vertex sends it a unit over uncut edges. */
import { lowPoints } from '../../../graph/blocks.js';
import { type Model, sum, type Variable } from '../../../model/index.js';
import type { LimitedInstance } from '../limits/task.js';
import type { Labels } from '../partition.js';
import { addAssignment } from './assignment.js';
import type { AssignmentVariables } from './variables.js';

export function addFlowFormulation(model: Model, instance: LimitedInstance): AssignmentVariables {
  const { graph, parts } = instance;
  const variables = addAssignment(model, instance);
  const { vertexCount, tail, head, start, neighbor, incidentEdge } = graph;
  const largestPart = vertexCount - parts + 1;

  const sinks = variables.x.map((inPart, part) => {
    const isSink = inPart.map((_, vertex) => model.binary(`z_${vertex}_${part}`));
    model.add(sum(isSink).equals(1));
    for (const [vertex, sink] of isSink.entries()) model.add(sink.atMost(inPart[vertex]));
    return isSink;
  });
  const flows = variables.y.map((cut, edge) => {
    const both = [model.continuous(`f_${tail[edge]}_${head[edge]}`), model.continuous(`f_${head[edge]}_${tail[edge]}`)];
    model.add(sum(both, cut.times(largestPart)).atMost(largestPart));
    return both;
  });
  const flowFrom = (vertex: number, slot: number): Variable =>
    flows[incidentEdge[slot]][Number(tail[incidentEdge[slot]] !== vertex)];

  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let surplus = sum(sinks.map((isSink) => isSink[vertex])).times(largestPart);
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      surplus = surplus.plus(flowFrom(vertex, slot)).minus(flowFrom(neighbor[slot], slot));
    }
    model.add(surplus.atLeast(1));
  }

  /** Each part drains along a spanning tree to its first vertex. */
  function* encode(labels: Labels): Generator<readonly [Variable, number]> {
    yield* variables.encode(labels);
    const carried = new Int32Array(vertexCount).fill(1);
    for (let part = 0; part < parts; part++) {
      const { order, parent } = lowPoints(graph, [labels.indexOf(part)], (vertex) => labels[vertex] === part);
      yield [sinks[part][order[0]], 1];
      for (const vertex of order.slice(1).reverse()) {
        yield [flowFrom(vertex, neighbor.indexOf(parent[vertex], start[vertex])), carried[vertex]];
        carried[parent[vertex]] += carried[vertex];
      }
    }
  }
  return { ...variables, sinks, encode: (labels) => [...encode(labels)] };
}
