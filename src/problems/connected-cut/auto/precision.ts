// Bounds are sums over all edges, so the largest weights decide which differences between cuts can be seen.
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { absoluteSum } from '../../../linalg/vector.js';
import { TOLERANCE } from '../../../model/feasibility.js';
import { positiveWeight } from '../../max-cut/cut.js';
import { commonDivisor } from '../../stable-set/weights.js';
import { edgesBy, type Labels, mergeAlong, piecesOf } from '../partition.js';
import type { Context } from './task.js';

/** Unless all weights are whole and their sums exact, cuts closer than this share of the total weight count as equal. */
const RESOLUTION = 1e-12;

export type Precision = Pick<Context, 'step' | 'resolution'>;

export function precisionOf({ weight }: CompactGraph): Precision {
  const total = absoluteSum(weight);
  const step = Number.isSafeInteger(4 * total) ? commonDivisor(weight) : 0;
  return { step, resolution: step || RESOLUTION * total || 1 };
}

/** Whether missing `objective` by the resolution would matter: by a whole unit, or next to it and to a typical weight. */
export function isTooCoarse({ weight }: CompactGraph, { step, resolution }: Precision, objective: number): boolean {
  if (step > 0) return false;
  const wholeStep = Number.isSafeInteger(objective) ? commonDivisor(weight) : 0;
  if (wholeStep > 0) return resolution >= wholeStep;
  if (resolution <= TOLERANCE * Math.abs(objective)) return false;
  const sizes = weight.filter(Boolean).map(Math.abs).sort();
  return resolution > TOLERANCE * sizes[sizes.length >> 1];
}

/** A graph with the same best cuts, and the way back from any of its partitions to one that weighs no less. */
export interface Capped {
  readonly graph: CompactGraph;
  readonly restore: (labels: Labels) => Labels;
}

/**
 * Raises very negative weights, such as the -1e12 that keeps two vertices together, to a floor at which cutting the edge
 * still loses to the greedy partition.
 */
export function capPenalties(graph: CompactGraph, splits: number): Capped {
  const { weight, tail, head } = graph;
  const unchanged: Capped = { graph, restore: (labels) => labels };
  const positive = positiveWeight(graph);
  if (weight.every((each) => each >= -2 * positive)) return unchanged;

  const greedy = mergeAlong(graph, edgesBy(weight), piecesOf(graph, () => true).count + splits);
  const cuts = (labels: Labels, edge: number): boolean => labels[tail[edge]] !== labels[head[edge]];
  const paid = weight.reduce((sum, next, edge) => (next < 0 && cuts(greedy, edge) ? sum - next : sum), 0);
  const mildest = weight.reduce((most, next) => (next < 0 ? Math.max(most, next) : most), -Infinity);
  const floor = -2 * (positive + paid) || mildest;
  return {
    graph: { ...graph, weight: weight.map((each) => Math.max(each, floor)) },
    restore: (labels) => (weight.some((each, edge) => each < floor && cuts(labels, edge)) ? greedy : labels),
  };
}
