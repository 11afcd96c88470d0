import { ENUMERATION_ORDER, forEachHeavyCut } from '../enumeration.js';
import type { CutMethod } from '../task.js';

export const enumeration: CutMethod = {
  name: 'enumeration',
  share: ({ instance }) => Number(instance.vertexCount <= ENUMERATION_ORDER),
  async run(task) {
    forEachHeavyCut(task.instance, task.value, (sides) => {
      task.offer(sides.slice());
      return task.value;
    });
    task.close();
    return {};
  },
};
