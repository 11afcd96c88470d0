import type { Assignment, NodeView, PointView, Variable } from '../../../model/index.js';
import type { LimitedInstance } from '../limits/task.js';
import type { Labels } from '../partition.js';

/** What every formulation has. */
export interface EdgeVariables extends LimitedInstance {
  /** `y[e]` is 1 when edge e is cut. */
  readonly y: readonly Variable[];
  /** The point that stands for a partition into connected parts. */
  readonly encode: (labels: Labels) => Assignment;
}

/** What the cut and flow formulations have. */
export interface AssignmentVariables extends EdgeVariables {
  /** `x[i][v]` is 1 when vertex v is in part i. */
  readonly x: readonly (readonly Variable[])[];
  /** Where there are flows, `sinks[i][v]` is 1 when part i drains to vertex v. */
  readonly sinks?: readonly (readonly Variable[])[];
  /** Where the sizes allow it, makes a separator inequality stronger. */
  readonly shrink?: SeparatorShrinker;
}

/** Gives those vertices of a separator that its inequality for the two ends cannot do without. */
export type SeparatorShrinker = (separator: number[], ends: readonly [number, number]) => number[];

/** Most rows, and about the most steps, of one call to a separator: the clock is not looked at during a call. */
export const ROW_LIMIT = 500;
export const WORK_LIMIT = 5_000_000;

/** The values of binary variables, with rounding errors past 0 and 1 removed. */
export function valuesOf(variables: readonly Variable[], { value }: PointView): Float64Array {
  const values = new Float64Array(variables.length);
  for (let i = 0; i < values.length; i++) values[i] = Math.min(1, Math.max(0, value(variables[i])));
  return values;
}

export function indexOfLargest(values: Float64Array): number {
  return values.reduce((best, value, index) => (value > values[best] ? index : best), 0);
}

/** The partition of an integral point. */
export function labelsAt({ graph, x }: AssignmentVariables, value: PointView['value']): Labels {
  return new Int32Array(graph.vertexCount).map((_, vertex) => x.findIndex((inPart) => value(inPart[vertex]) > 0.5));
}

/** The part to which a node has fixed each vertex; -1 if none. */
export function fixedLabels({ graph, x }: AssignmentVariables, { lower }: NodeView): Labels {
  return new Int32Array(graph.vertexCount).map((_, vertex) => x.findIndex((inPart) => lower(inPart[vertex]) > 0.5));
}
