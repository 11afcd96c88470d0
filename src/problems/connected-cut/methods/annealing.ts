import { CliqueFinder } from '../bounds/cliques.js';
import { anneal, STEP_WORK } from '../heuristics/annealing.js';
import { growParts } from '../heuristics/growth.js';
import { invade, withOneMorePart } from '../heuristics/invasion.js';
import { routeParts } from '../heuristics/routing.js';
import { FREE, type Labels } from '../partition.js';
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
/** A partition is handed on to at most this many tasks, since each takes a pass over the graph. */
const MOST_PASSED = 16;

/** Some graphs need one slow cooling, and others many fresh starts, so the effort is halved between the two. */
export const annealing: CutMethod = {
  name: 'annealing',
  isHeuristic: true,
  share: (task) => (isNetwork(task) && isLarge(task) && mayBeNarrow(task) ? NETWORK_SHARE : SHARE),
  leastEffort: ({ instance }) => Math.min(FIRST_COOLING * instance.graph.edgeCount, LONGEST_FIRST_COOLING),
  async run(task, { effort }) {
    const { graph, parts } = task.instance;
    if (isLarge(task) && task.incumbent) task.offer(invade(graph, parts, task.incumbent));
    const short = SHORT_COOLING * graph.edgeCount;
    const restarts = Math.floor(effort / 2 / short);
    await annealAfresh(task, effort - restarts * short);
    for (let done = 0; done < restarts && !task.isSettled; done++)
      await annealAfresh(task, short, MOST_HEAT ** task.context.random.next());
    if (isLarge(task)) passOn(task);
    return {};
  },
};

/** A large block's tasks get too little effort each to find what one of them has found, so those for more parts build on it. */
export function passOn(task: CutTask): void {
  const { tasks } = task.instance.block;
  for (let at = tasks.indexOf(task); at + 1 < tasks.length && at < tasks.indexOf(task) + MOST_PASSED; at++) {
    const { instance, incumbent, value } = tasks[at];
    if (!incumbent || value < tasks[at + 1].value || task.context.run.stopReason()) return;
    const labels = withOneMorePart(instance.graph, instance.parts, incumbent);
    if (labels) tasks[at + 1].offer(labels);
  }
}

export async function annealAfresh(task: CutTask, work: number, heat = 1): Promise<void> {
  const { graph, parts } = task.instance;
  const { run, random, precision } = task.context;
  const control = { run, random, work: work / STEP_WORK, target: task.bound - precision.margin };
  task.offer(await anneal(graph, parts, startFor(task), control, heat));
}

/** On a large graph, annealing cannot lead a part far, so the start must have taken the parts everywhere. */
function startFor(task: CutTask): Labels {
  const { graph, parts, block } = task.instance;
  const { random } = task.context;
  if (!isLarge(task)) return growParts(graph, parts, random);
  block.cliques ??= Array.from(new CliqueFinder(graph, random).largerThan(2), ({ members }) => members);
  // Routing must leave a part for each component, and a vertex for each part.
  const routed = routeParts(graph, parts - block.components + 1, block.cliques, random);
  const begun = routed.filter((label) => label === FREE).length >= parts ? routed : undefined;
  return invade(graph, parts, growParts(graph, parts, random, begun));
}
