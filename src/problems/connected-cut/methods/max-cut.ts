import { cutWeight } from '../../../graph/weights.js';
import { continueTree, type PausedTree } from '../../../loop/tree-method.js';
import type { OpenNode } from '../../../search/tree/index.js';
import { contractionOf } from '../../max-cut/contraction.js';
import { ENUMERATION_ORDER } from '../../max-cut/enumeration.js';
import { annealCut } from '../../max-cut/local-search.js';
import type { SdpInstance, SdpSubproblem } from '../../max-cut/sdp/search.js';
import { sdpRootWork, sdpTreeCapacity } from '../../sdp-tree.js';
import { type CutMethod, edgesAbove, isLarge, seeksBond } from '../task.js';

const ROOT_ITERATIONS = 100;
const ESTIMATE_WORK_PER_EDGE = 2000;
/** The share when the best cut known is as heavy as any without connectivity: the search then rarely has a rival. */
const BEST_SHARE = 8;
/**
 * The search visits every heavier cut, connected or not, so its share falls by a factor with each edge between. Below
 * an average degree of about 17 the factor grows, as ever more of those cuts fall apart.
 */
const LEAST_FALL = 2;
const FALL_TIMES_SQUARED_DEGREE = 600;
/** However far it is from a proof, the search brings the bound down towards the maximum cut. This is for the whole gap. */
const BOUNDING_SHARE = 2;

interface State {
  /** The weight of a maximum cut, connected or not, as the first turn's annealing finds it. */
  readonly estimate: number;
  readonly tree?: PausedTree<SdpInstance, SdpSubproblem>;
}

export const maxCut: CutMethod<State> = {
  name: 'max-cut',
  resumes: true,
  usesWorkers: (task) => task.context.backends.usesDefault('sdp') && task.stateOf(maxCut)?.tree !== undefined,
  share(task, state) {
    if (!seeksBond(task) || isLarge(task)) return 0;
    if (!state) return 1;
    const { vertexCount, edgeCount } = task.instance.graph;
    const fall = Math.max(LEAST_FALL, FALL_TIMES_SQUARED_DEGREE / ((2 * edgeCount) / vertexCount) ** 2);
    const proving = BEST_SHARE / fall ** Math.max(0, edgesAbove(task, state.estimate));
    const gapAbove = Math.min(1, (task.bound - state.estimate) / (task.bound - task.toBeat));
    return Math.max(Number.MIN_VALUE, proving, BOUNDING_SHARE * gapAbove);
  },
  leastEffort: ({ instance: { graph } }, state) =>
    state ? sdpRootWork(graph.vertexCount, ROOT_ITERATIONS) : ESTIMATE_WORK_PER_EDGE * graph.edgeCount,
  async run(task, turn) {
    const { graph } = task.instance;
    if (!turn.state) {
      const { run, random } = task.context;
      const work = ESTIMATE_WORK_PER_EDGE * graph.edgeCount;
      return { state: { estimate: cutWeight(graph, await annealCut(graph, { run, random, work })) }, work };
    }
    const tree = turn.state.tree ?? {
      instance: { graph, method: 'auto', heuristics: true, enumerationOrder: ENUMERATION_ORDER },
      open: [{ bound: task.bound, subproblem: { contraction: contractionOf(graph.vertexCount) } }],
      capacity: sdpTreeCapacity(graph.vertexCount),
    };
    const { estimate } = turn.state;
    const stateWith = (open: OpenNode<SdpSubproblem>[]): State => ({ estimate, tree: { ...tree, open } });
    const { open, work } = await continueTree(
      task,
      (await import('../search/bond-search.js')).bondSearch,
      tree,
      turn,
      stateWith,
    );
    return { state: stateWith(open), work };
  },
};
