import {
  type ForwardInstance,
  type ForwardNode,
  forwardRoot,
  forwardSearch,
  MOST_PARTS,
} from '../search/forward-search.js';
import { type CutMethod, isLarge, isNetwork } from '../task.js';
import { type DeepeningTree, deepenTree } from './deepening.js';

/** A network's long paths give forward checking nothing to go on. */
const NETWORK_SHARE = 1 / 16;
/** Less is spent before the code is compiled. */
const LEAST_EFFORT = 1e7;

export const forward: CutMethod<DeepeningTree<ForwardInstance, ForwardNode>> = {
  name: 'forward-search',
  resumes: true,
  usesWorkers: () => true,
  share(task) {
    if (task.instance.parts > MOST_PARTS || isLarge(task)) return 0;
    return isNetwork(task) ? NETWORK_SHARE : 1;
  },
  leastEffort: () => LEAST_EFFORT,
  run(task, turn) {
    const { graph, parts } = task.instance;
    const tree = turn.state ?? { instance: { graph, parts }, open: [] };
    return deepenTree(task, forwardSearch, forwardRoot(tree.instance), tree, turn);
  },
};
