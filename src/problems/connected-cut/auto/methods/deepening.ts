import type { Task } from '../task.js';

/**
 * Asks an exact method first for a partition that meets the bound, and then for less and less: such searches are far
 * smaller, and each that fails lowers the bound. `search` hands over the best partition that weighs at least `aim` and
 * is wanted. It returns the work that it took, or `undefined` if it gave up.
 */
export async function deepen(task: Task, search: (aim: number) => Promise<number | undefined>): Promise<void> {
  const { entry } = task;
  const { resolution } = task.context;
  // A multiple of the resolution, so that nothing lies between an aim and the bound that missing it proves.
  let stride = resolution * Math.ceil(Math.max(1, (entry.upper - task.wanted) / resolution / 200));
  for (let previous = 0; !task.settled; ) {
    const next = entry.upper + resolution - stride;
    // A step that would leave less than half of itself to go is not worth a search of its own.
    const aim = next - stride / 2 < task.wanted ? task.wanted : next;
    const work = await search(aim);
    if (work === undefined) return;
    task.limit(aim - resolution);
    if (work < 3 * previous + 100) stride *= 2;
    previous = work;
  }
}
