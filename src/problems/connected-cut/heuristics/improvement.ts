import { neighbors } from '../../../graph/compact-graph.js';
import type { Heuristic } from '../../../model/index.js';
import { type AssignmentVariables, labelsAt, WORK_LIMIT } from '../formulations/variables.js';
import { hasLimits, meetsLimits } from '../limits/limits.js';
import type { LimitedInstance } from '../limits/task.js';
import type { Labels } from '../partition.js';
import { MovingPartition } from './moving-partition.js';

const LEAST_GAIN = 1e-9;

/** Moves single vertices to other parts, as long as that gains weight and leaves every part connected and within the limits. */
export function improve({ graph, parts, limits }: LimitedInstance, start: Labels): Labels {
  const isLimited = hasLimits(limits);
  const partition = new MovingPartition(graph, parts, start);
  const { labels } = partition;
  for (
    let vertex = 0, unmoved = 0;
    unmoved < labels.length && partition.work < WORK_LIMIT;
    vertex = (vertex + 1) % labels.length
  ) {
    unmoved++;
    const kept = partition.weightTo(vertex, labels[vertex]);
    const better = neighbors(graph, vertex).find(
      (next) => partition.weightTo(vertex, labels[next]) < kept - LEAST_GAIN,
    );
    if (better === undefined || !partition.gather(vertex, Infinity) || partition.groupSize > 1) continue;
    if (isLimited) partition.work += labels.length;
    if (isLimited && !meetsLimits(limits, labels.with(vertex, labels[better]), parts)) continue;
    partition.move(labels[better]);
    unmoved = 0;
  }
  return labels;
}

/** Applies `improve` to each new incumbent. */
export function improvementHeuristic(variables: AssignmentVariables): Heuristic {
  let tried: number | undefined;
  return {
    kind: 'heuristic',
    name: 'improvement',
    suggest({ incumbent }) {
      if (!incumbent || incumbent.objective === tried) return undefined;
      tried = incumbent.objective;
      return variables.encode(improve(variables, labelsAt(variables, incumbent.value)));
    },
  };
}
