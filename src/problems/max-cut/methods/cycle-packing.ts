import { cyclePackingBound } from '../cycle-packing.js';
import type { CutMethod, Sides } from '../task.js';
import { LARGE_ORDER } from './suitability.js';

/** A quick bound where a proper one is long in coming. Its state is the weight of the cut that last guided it. */
export const cyclePacking: CutMethod<number> = {
  name: 'cycle packing',
  share: ({ instance, value }, guide) => Number(instance.vertexCount >= LARGE_ORDER && value !== guide),
  async run(task) {
    task.tighten(await cyclePackingBound(task.instance, task.incumbent as Sides, task.context.run));
    return { state: task.value, work: 0 };
  },
};
