import type { CompactGraph, NamedGraph } from '../../graph/compact-graph.js';
import type { TaskModel } from '../../loop/branch-and-cut.js';
import { type Assignment, dot, Model, type Result, sum, type Variable } from '../../model/index.js';
import { InputError } from '../../support/errors.js';
import { vertexLookup } from '../milp.js';
import { namedPartition, type Partition } from '../problem.js';
import type { Sides } from './task.js';

/** The MILP of a Max-Cut problem. Add rows and plug-ins to `model`, then pass it to `solve`. */
export interface MaxCutModel {
  /** Maximises the weight of the cut. No node's side is fixed in advance. */
  readonly model: Model;
  /** The binary that gives the node's side. */
  readonly side: (node: string | number) => Variable;
  /** The variable that is 1 when the edge between the two nodes is cut, and 0 otherwise. */
  readonly isCut: (source: string | number, target: string | number) => Variable;
  /** The partition of a result of the model; `null` when it holds no solution. */
  readonly decode: (result: Result) => Partition | null;
}

/** An objective would need only two of each edge's four rows, but a user's rows may push either way. */
export function sideModel(
  graph: CompactGraph,
  names?: readonly string[],
): TaskModel<Sides> & Record<'x' | 'y', Variable[]> {
  const { tail, head } = graph;
  const model = new Model();
  const x = Array.from({ length: graph.vertexCount }, (_, vertex) => model.binary(`x[${names?.[vertex] ?? vertex}]`));
  const y = Array.from(tail, (_, edge) => {
    const [u, v] = [x[tail[edge]], x[head[edge]]];
    const isCut = model.continuous(`y[${edge}]`, { lower: 0, upper: 1 });
    model.add(isCut.atMost(sum(u, v)));
    model.add(isCut.atLeast(u.minus(v)));
    model.add(isCut.atLeast(v.minus(u)));
    model.add(sum(isCut, u, v).atMost(2));
    return isCut;
  });
  model.maximize(dot(graph.weight, y));
  const encode = (sides: Sides): Assignment => [
    ...x.map((side, vertex) => [side, sides[vertex]] as const),
    ...y.map((isCut, edge) => [isCut, sides[tail[edge]] ^ sides[head[edge]]] as const),
  ];
  return { model, x, y, encode, decode: (value) => Uint8Array.from(x, (side) => Math.round(value(side))) };
}

export function namedSideModel(graph: NamedGraph): MaxCutModel {
  const { names, start, neighbor, incidentEdge } = graph;
  const { model, x, y, decode } = sideModel(graph, names);
  const vertexOf = vertexLookup(names);
  return {
    model,
    side: (node) => x[vertexOf(node)],
    isCut(source, target) {
      const vertex = vertexOf(source);
      const slot = neighbor.subarray(start[vertex], start[vertex + 1]).indexOf(vertexOf(target));
      if (slot < 0) throw new InputError(`the graph has no edge between "${source}" and "${target}"`);
      return y[incidentEdge[start[vertex] + slot]];
    },
    decode: ({ solution, value }) => solution && namedPartition(graph, decode(value)),
  };
}
