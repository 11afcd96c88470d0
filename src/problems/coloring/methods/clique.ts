import { largeClique } from '../bounds/clique.js';
import type { ColoringMethod } from '../task.js';

const WORK_PER_NODE = 2e4;

/** Its state is the largest clique found, whose colours the exact searches fix. */
export const cliqueBound: ColoringMethod<readonly number[]> = {
  name: 'clique bound',
  share: () => 1 / 8,
  async run(task, { state = [], effort }) {
    const { vertices, proven } = await largeClique(task.instance, task.context, Math.ceil(effort / WORK_PER_NODE));
    task.tighten(-vertices.length);
    return { state: vertices.length > state.length ? vertices : state, finished: proven };
  },
};
