import { isLabelling } from '../../../graph/compact-graph.js';
import { cutWeight, positiveWeight } from '../../../graph/weights.js';
import { absoluteSum } from '../../../linalg/vector.js';
import type { Context } from '../../../loop/context.js';
import { type Answer, solveInTurns } from '../../../loop/solve.js';
import { Task } from '../../../loop/task.js';
import { branchAndCut } from '../methods/branch-and-cut.js';
import { isConnectedPartition, type Labels } from '../partition.js';
import { type ConnectedCutTechnique, type Selection, usesShortcut } from '../techniques.js';
import { meetsLimits } from './limits.js';
import { annealing } from './methods/annealing.js';
import { bisection } from './methods/bisection.js';
import { columns } from './methods/columns.js';
import { unlimitedBound } from './methods/unlimited-bound.js';
import type { LimitedInstance, LimitedMethod, LimitedTask } from './task.js';

/** The heaviest cut into connected parts that meet the limits. */
export function heaviestLimitedCut(
  instance: LimitedInstance,
  context: Context,
  selection: Selection,
): Promise<Answer<Labels>> {
  const { graph, parts, limits } = instance;
  const isSolution = (labels: unknown): labels is Labels =>
    isLabelling(graph, labels) &&
    labels.every((label) => label < parts) &&
    isConnectedPartition(graph, labels, parts) &&
    meetsLimits(limits, labels, parts);
  const gains = positiveWeight(graph);
  const task: LimitedTask = new Task(context, instance, (labels) => cutWeight(graph, labels), gains, isSolution);
  // Every partition beats this, so a bound that comes down to it shows that there is none.
  task.floor = gains - absoluteSum(graph.weight) - 2 * context.precision.resolution;
  task.onChange = () => {
    Object.assign(context.totals, { objective: task.primalBound, bound: task.bound });
    context.report();
  };
  task.onChange();
  const shortcuts: LimitedMethod[] = [annealing, bisection, columns, unlimitedBound(selection)];
  return solveInTurns(
    context,
    {
      tasks: [task],
      terms: 1,
      value: () => task.value,
      openTasks: () => (task.isOpen ? [task] : []),
      solution: () => task.incumbent,
    },
    [
      ...shortcuts.filter(({ name }) => usesShortcut(selection, name as ConnectedCutTechnique)),
      branchAndCut(selection),
    ],
  );
}
