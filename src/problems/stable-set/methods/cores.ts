// Each clique of the partition is a soft clause, and each core of them lowers the bound by one vertex.
import { type CoreHistory, CoreSearch } from '../../../search/clauses/cores.js';
import { Learner } from '../../../search/clauses/learner.js';
import type { Cliques } from '../bounds/clique-partition.js';
import { Choices } from '../clauses/choices.js';
import { type SetMethod, type SetTask, shareForBound } from '../task.js';
import { cliquesOf, exactPartition, partition, shareForCount } from './partition.js';

/** Writing the clauses, for each edge. */
const SET_UP_WORK = 100;
const WORK_BETWEEN_CHECKPOINTS = 1e6;
/** The counters make the learner's steps this much slower than usual. */
const STEP_WORK = 2;
/** Cores get ever harder, so all further ones within reach are taken to be this many times those of the last turn. */
const FORECAST_FACTOR = 2;
/** Where they cannot close the gap, they still improve the bound of a solve that is stopped. */
const LEAST_SHARE = 0.02;

interface State {
  readonly cliques: Cliques;
  readonly history: CoreHistory;
  readonly cores: number;
  /** Those of the last turn. Before the first, as many as there could be. */
  readonly recentCores: number;
}

/** The learners, which can be rebuilt from the histories. */
const searches = new WeakMap<State, { choices: Choices; search: CoreSearch }>();

export const cores: SetMethod<State> = {
  name: 'unsatisfiable cores',
  resumes: true,
  share(task, last) {
    // While all cliques may be met, the search for such a set has far shorter clauses.
    if (!task.stateOf(partition) || exactPartition(task)) return 0;
    const { cliques, cores, recentCores } = stateFor(task, last);
    const count = cliques.length - cores;
    const forecast = (count - FORECAST_FACTOR * recentCores) * task.instance.weights[0];
    return shareForCount(task, count) * Math.max(LEAST_SHARE, shareForBound(task, forecast));
  },
  leastEffort: ({ instance }) => 2e6 + SET_UP_WORK * instance.graph.edgeCount,
  async run(task, { state: last, effort, keep }) {
    const { context, instance } = task;
    const before = stateFor(task, last);
    const { cliques } = before;
    const { choices, search } = searches.get(before) ?? startSearch(task, before);
    searches.delete(before);
    const stateNow = (): State => ({
      cliques,
      history: search.history,
      cores: search.cores,
      recentCores: search.cores - before.cores,
    });
    keep?.(stateNow);
    const { learner } = search;
    const workBefore = learner.work;
    const workDone = (): number => STEP_WORK * (learner.work - workBefore);
    while (workDone() < effort && !(await context.run.checkpoint()) && !task.isSettled) {
      const conflictsBefore = learner.conflicts;
      search.step(context.nodesLeft, WORK_BETWEEN_CHECKPOINTS, () =>
        task.offer(choices.chosen((literal) => learner.holds(literal))),
      );
      context.nodes += Math.min(context.nodesLeft, learner.conflicts - conflictsBefore);
      task.tighten((cliques.length - search.cores) * instance.weights[0]);
      context.report();
    }
    const state = stateNow();
    searches.set(state, { choices, search });
    return { state, work: workDone() };
  },
};

/** A partition into fewer cliques is worth starting again for: it saves cores that would make all later ones harder. */
function stateFor(task: SetTask, last: State | undefined): State {
  const cliques = cliquesOf(task);
  return last?.cliques.length === cliques.length
    ? last
    : { cliques, history: [], cores: 0, recentCores: cliques.length };
}

function startSearch(task: SetTask, { cliques, history }: State): { choices: Choices; search: CoreSearch } {
  const choices = new Choices(task.instance.graph, cliques, false);
  const learner = new Learner(choices.variableCount);
  for (const clause of choices.edgeClauses()) learner.impose(clause);
  return { choices, search: new CoreSearch(learner, choices.cliqueClauses(), history) };
}
