import { mycielskiBound } from '../bounds/mycielski.js';
import type { ColoringMethod } from '../task.js';

/** With this much, the search has been through all vertices of any graph on which the bound has been seen to help. */
const MOST_WORK = 1e8;

export const mycielski: ColoringMethod = {
  name: 'Mycielski bound',
  share: () => 1 / 8,
  async run(task, { effort }) {
    task.tighten(-(await mycielskiBound(task.instance, -task.bound, task.context, effort)));
    return { finished: effort >= MOST_WORK };
  },
};
