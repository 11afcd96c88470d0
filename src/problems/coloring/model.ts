import type { CompactGraph, NamedGraph } from '../../graph/compact-graph.js';
import type { TaskModel } from '../../loop/branch-and-cut.js';
import { Model, type Result, sum, type Variable } from '../../model/index.js';
import { InputError } from '../../support/errors.js';
import { vertexLookup } from '../milp.js';
import { namedPartition, type Partition } from '../problem.js';
import { edgeCliqueCover } from '../stable-set/bounds/clique-cover.js';
import { withoutGaps } from './colors.js';

/** The MILP of a colouring problem. Add rows and plug-ins to `model`, then pass it to `solve`. */
export interface ColorModel {
  /** Minimises the number of colours used. It fixes no node's colour, so further rows may name colours freely. */
  readonly model: Model;
  /** The colours are 0 up to, but not including, this. */
  readonly colors: number;
  /** The binary that is 1 when the node has the colour. */
  readonly assigned: (node: string | number, color: number) => Variable;
  /** The binary that must be 1 for any node to have the colour. */
  readonly used: (color: number) => Variable;
  /** The colour classes in a result of the model; `null` when it holds no solution. */
  readonly decode: (result: Result) => Partition | null;
}

const MAX_VARIABLES = 2e6;

/** The assignment model, with a row for each colour and each clique of a cover of the edges. */
export function assignmentModel(
  graph: CompactGraph,
  colors: number,
  names: readonly unknown[] = [...new Int32Array(graph.vertexCount).keys()],
): TaskModel<Int32Array> & { x: Variable[][]; used: Variable[] } {
  const { start } = graph;
  if (names.length * colors > MAX_VARIABLES) {
    throw new InputError(`the colouring model takes at most ${MAX_VARIABLES} pairs of node and colour`);
  }
  const model = new Model();
  const used = Array.from({ length: colors }, (_, color) => model.binary(`used[${color}]`));
  const x = names.map((name) => used.map((_, color) => model.binary(`x[${name},${color}]`)));
  for (const choices of x) model.add(sum(choices).equals(1));
  const isolated = [...names.keys()].filter((vertex) => start[vertex] === start[vertex + 1]).map((vertex) => [vertex]);
  for (const clique of [...edgeCliqueCover(graph), ...isolated]) {
    for (const color of used.keys()) model.add(sum(clique.map((vertex) => x[vertex][color])).atMost(used[color]));
  }
  model.minimize(sum(used));
  return {
    model,
    x,
    used,
    encode: (coloring) =>
      new Map(
        x.flatMap((choices, vertex) => [
          [choices[coloring[vertex]], 1],
          [used[coloring[vertex]], 1],
        ]),
      ),
    decode: (value) => withoutGaps(Int32Array.from(x, (choices) => choices.findIndex((choice) => value(choice) > 0.5))),
  };
}

export function namedAssignmentModel(graph: NamedGraph, colors: number): ColorModel {
  const { model, x, used, decode } = assignmentModel(graph, colors, graph.names);
  const vertexOf = vertexLookup(graph.names);
  const pick = (variables: readonly Variable[], color: number): Variable => {
    if (!variables[color]) throw new InputError(`the colours are 0 to ${colors - 1}, not ${color}`);
    return variables[color];
  };
  return {
    model,
    colors,
    assigned: (node, color) => pick(x[vertexOf(node)], color),
    used: (color) => pick(used, color),
    decode: ({ solution, value }) => solution && namedPartition(graph, decode(value)),
  };
}
