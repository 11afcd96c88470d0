/**
 * A block's tasks as one, for a search that finds partitions into any number of parts. They would otherwise each repeat
 * nearly the same search. A partition is worth its cut less a handicap for its number of parts, which is set so that
 * all tasks have the same value to beat. A bound on that worth, plus its handicap, is a bound for each task.
 */
import { isLabelling } from '../../../graph/compact-graph.js';
import { Task } from '../../../loop/task.js';
import { isConnectedPartition, type Labels } from '../partition.js';
import { worthOf } from '../sweep/plan.js';
import type { CutTask } from '../task.js';

/** By the number of parts, for the task and the other open ones of its block; `Infinity` for the rest. */
export function handicapsFor(task: CutTask): Float64Array {
  const members = [task, ...task.instance.block.usable.filter(({ isOpen }) => isOpen)];
  const mostParts = members.reduce((most, { instance }) => Math.max(most, instance.parts), 0);
  const handicaps = new Float64Array(mostParts + 1).fill(Infinity);
  for (const { instance, toBeat } of members) handicaps[instance.parts] = toBeat - task.toBeat;
  return handicaps;
}

/** It hands all that it is given on to the block's tasks. The handicaps may be from an earlier turn. */
export function jointTask({ instance, context }: CutTask, handicaps: Float64Array): Task<unknown, Labels> {
  const { block, graph } = instance;
  const handicapOf = (task: CutTask): number => handicaps[task.instance.parts] ?? Infinity;
  const members = block.tasks.filter((task) => task.isOpen && handicapOf(task) < Infinity);
  const joint = new Task<unknown, Labels>(
    context,
    undefined,
    (labels) => worthOf({ graph, handicaps }, labels),
    members.reduce((most, task) => Math.max(most, task.bound - handicapOf(task)), -Infinity),
    (labels): labels is Labels =>
      isLabelling(graph, labels) && isConnectedPartition(graph, labels, new Set(labels).size),
  );
  joint.floor = members.reduce((least, task) => Math.min(least, task.toBeat - handicapOf(task)), Infinity);
  joint.onChange = () => {
    if (joint.incumbent) block.offer(joint.incumbent);
    for (const task of members) task.tighten(joint.bound + handicapOf(task));
  };
  return joint;
}
