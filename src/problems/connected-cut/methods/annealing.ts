import { anneal } from '../heuristics/annealing.js';
import { growParts } from '../heuristics/growth.js';
import { type CutMethod, type CutTask, isLarge, isNetwork } from '../task.js';
import { mayBeNarrow } from './programme.js';

/** A proof needs the exact methods too. On a large narrow network, the neighbourhood search is the better heuristic. */
const SHARE = 1 / 2;
const NETWORK_SHARE = 1 / 8;
/** Work for each edge: a first cooling that settles easy graphs, and one of many that try their luck on small ones. */
const FIRST_COOLING = 700;
const SHORT_COOLING = 10_000;
/** On a large graph, the first cooling ends before the bounds are missed. */
const LONGEST_FIRST_COOLING = 1e7;
/** Hubs freeze long before the rest, so short coolings start up to this many times hotter. */
const MOST_HEAT = 4;
/** What one of annealing's own steps costs. */
const STEP_WORK = 2.5;

/** Some graphs need one slow cooling, and others many fresh starts, so the effort is halved between the two. */
export const annealing: CutMethod = {
  name: 'annealing',
  isHeuristic: true,
  share: (task) => (isNetwork(task) && isLarge(task) && mayBeNarrow(task) ? NETWORK_SHARE : SHARE),
  leastEffort: ({ instance }) => Math.min(FIRST_COOLING * instance.graph.edgeCount, LONGEST_FIRST_COOLING),
  async run(task, { effort }) {
    const short = SHORT_COOLING * task.instance.graph.edgeCount;
    const restarts = Math.floor(effort / 2 / short);
    await annealAfresh(task, effort - restarts * short);
    for (let done = 0; done < restarts && !task.isSettled; done++)
      await annealAfresh(task, short, MOST_HEAT ** task.context.random.next());
    return {};
  },
};

export async function annealAfresh(task: CutTask, work: number, heat = 1): Promise<void> {
  const { graph, parts } = task.instance;
  const { run, random, precision } = task.context;
  const control = { run, random, work: work / STEP_WORK, target: task.bound - precision.margin };
  task.offer(await anneal(graph, parts, growParts(graph, parts, random), control, heat));
}
