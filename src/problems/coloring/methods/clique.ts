import { largeClique } from '../bounds/clique.js';
import type { ColoringMethod } from '../task.js';

/** Its state is the largest clique found, whose colours the exact searches fix. */
export const cliqueBound: ColoringMethod<readonly number[]> = {
  name: 'clique bound',
  share: () => 1 / 8,
  async run(task, { state = [], effort }) {
    const { vertices, proven, work } = await largeClique(task.instance, task.context, { workLimit: effort });
    task.tighten(-vertices.length);
    return { state: vertices.length > state.length ? vertices : state, work, finished: proven };
  },
};
