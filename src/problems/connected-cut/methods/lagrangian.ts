import { CliqueFinder } from '../bounds/cliques.js';
import { emptyRelaxation, type Relaxation, roundWork, STEP, VolumeAlgorithm } from '../bounds/lagrangian.js';
import { type CutMethod, isLarge, isNetwork, isWeighted, latest } from '../task.js';

/** It seldom closes a gap, but it is the best bound for a large network, unless the weights are equal. */
const SHARES = { weightedNetwork: 2, other: 1 / 4 };
/** With more edges for each vertex and part, the cycles left uncut are too many for its rows to count. */
const MOST_DENSITY = 4;

interface State {
  readonly turns: number;
  readonly relaxation: Relaxation;
  readonly step: number;
}

/** A turn goes on from the last on any of the block's tasks, and bounds all that are open. */
export const lagrangian: CutMethod<State> = {
  name: 'lagrangian forest-bound',
  label: 'forest-bound',
  share(task) {
    const { graph, parts } = task.instance;
    if (!task.incumbent || graph.edgeCount > MOST_DENSITY * parts * graph.vertexCount) return 0;
    return isWeighted(task) && isLarge(task) && isNetwork(task) ? SHARES.weightedNetwork : SHARES.other;
  },
  leastEffort: ({ instance }) => roundWork(instance.graph),
  async run(task, { state, effort }) {
    const { graph, parts, block } = task.instance;
    const { run, random } = task.context;
    const { turns = 0, relaxation: last = emptyRelaxation(graph) } = latest(task, lagrangian) ?? {};
    const relaxation = structuredClone(last);
    const volume = new VolumeAlgorithm(graph, relaxation, state?.step);
    const cliques = [...new CliqueFinder(graph, random).largerThan(3)];
    while (volume.work < effort && volume.step > STEP.least && !task.isSettled) {
      await volume.round({ parts, target: task.toBeat, cliques, run, random });
      task.tighten(volume.bound(parts));
    }
    for (const other of block.usable)
      if (other.isOpen && !run.stopReason()) other.tighten(volume.bound(other.instance.parts));
    const { step, work } = volume;
    return { state: { turns: turns + 1, relaxation, step }, work, finished: step <= STEP.least };
  },
};
