// Asks clause learning whether some number of colours will do: one less than the incumbent has, or the lower bound.
import { continueTree, type PausedTree } from '../../../loop/tree-method.js';
import type { Assumptions } from '../../../search/clauses/expand.js';
import { partialCliqueCover } from '../../stable-set/bounds/clique-cover.js';
import type { SatInstance } from '../sat/encoding.js';
import { recordLearnt, satSearch } from '../sat/search.js';
import type { ColoringMethod, ColoringTask } from '../task.js';
import { backtracking } from './backtracking.js';
import { cliqueBound } from './clique.js';

/** Clause learning keeps some 100 bytes for each pair of vertex and colour, in each of the two methods. */
const MAX_VARIABLES = 5e6;
const MAX_COVER_WORK = 2e7;
/** Shorter turns are over before a worker has warmed up. */
const SHORT_TURN = 1e8;
/** What a worker adds to the speed of clause learning, as a share of backtracking that would be worth as much. */
const GAIN_PER_WORKER = 0.4;

type State = PausedTree<SatInstance, Assumptions>;

export const learningFromAbove = clauseLearning(
  'above',
  (task) => -task.value - 1,
  () => 1,
);
export const learningFromBelow = clauseLearning(
  'below',
  (task) => -task.bound,
  (task) => (task.bound - task.value > 1 ? 1 / 4 : 0),
);

function clauseLearning(
  side: string,
  colorsFor: (task: ColoringTask) => number,
  share: (task: ColoringTask) => number,
): ColoringMethod<State> {
  return {
    name: `clause learning from ${side}`,
    label: 'clause learning',
    resumes: true,
    share: (task) => (task.instance.vertexCount * colorsFor(task) > MAX_VARIABLES ? 0 : share(task)),
    usesWorkers,
    async run(task, turn) {
      const tree = await treeFor(task, colorsFor(task));
      tree.instance.isShared = usesWorkers(task);
      const problem = tree.instance.isShared ? satSearch : { ...satSearch, name: undefined };
      const { open, work } = await continueTree(task, problem, tree, turn, (open) => {
        recordLearnt(tree.instance);
        return { ...tree, open };
      });
      recordLearnt(tree.instance);
      return { state: { ...tree, open }, work };
    },
  };
}

/** Backtracking spreads far better than clause learning, so it gets the workers while there is enough of it. */
function usesWorkers(task: ColoringTask): boolean {
  const workers = task.context.run.threads - 1;
  return task.spent > SHORT_TURN && backtracking.share(task, undefined) < GAIN_PER_WORKER * workers;
}

/** The tree that either method has begun for this question, or a new one. */
async function treeFor(task: ColoringTask, colors: number): Promise<State> {
  const clique = task.stateOf(cliqueBound) ?? [];
  const trees = [learningFromAbove, learningFromBelow].flatMap((method) => task.stateOf(method) ?? []);
  const begun = trees.find(({ instance }) => instance.colors === colors && instance.clique.length === clique.length);
  if (begun) return begun;
  const cliques =
    trees[0]?.instance.cliques ?? (await partialCliqueCover(task.instance, task.context.run, MAX_COVER_WORK));
  const instance = { graph: task.instance, colors, clique, cliques };
  return { instance, open: [{ bound: Infinity, subproblem: [] }], floor: -colors - 1 };
}
