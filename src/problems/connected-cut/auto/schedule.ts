import { cliqueBound } from '../bounds/cliques.js';
import type { ConnectedCutTechnique } from '../techniques.js';
import { runAnnealing } from './methods/annealing.js';
import { runBranchAndCut } from './methods/branch-and-cut.js';
import { runDynamicProgramme, runNeighborhoodSearch, widthOf } from './methods/programme.js';
import type { Task } from './task.js';

interface Step {
  readonly name: ConnectedCutTechnique | 'branch-and-cut';
  /** Default: always. */
  readonly suits?: (task: Task) => boolean | Promise<boolean>;
  readonly run: (task: Task) => void | Promise<void>;
}

const narrow = async (task: Task): Promise<boolean> => (await widthOf(task)) <= 15;

const QUICK: readonly Step[] = [
  { name: 'annealing', run: (task) => runAnnealing(task, 300, Math.min(1e7, 300 * task.graph.edgeCount)) },
  { name: 'clique-bound', run: (task) => task.limit(cliqueBound(task.graph, task.parts, task.context.random)) },
  { name: 'annealing', run: (task) => runAnnealing(task, 3000, Math.min(1e7, 6000 * task.graph.edgeCount)) },
  { name: 'dynamic-programme', suits: narrow, run: (task) => runDynamicProgramme(task, 2000) },
];

export const QUICK_STEPS = QUICK.length;

export const SCHEDULE: readonly Step[] = [
  ...QUICK,
  { name: 'annealing', run: (task) => runAnnealing(task, 10_000, 5e7) },
  { name: 'neighborhood-search', suits: narrow, run: (task) => runNeighborhoodSearch(task, 1000, 5) },
  { name: 'dynamic-programme', suits: narrow, run: (task) => runDynamicProgramme(task, 20_000) },
  { name: 'annealing', run: (task) => runAnnealing(task, 50_000, 3e8) },
  { name: 'dynamic-programme', suits: narrow, run: (task) => runDynamicProgramme(task, 200_000) },
  { name: 'branch-and-cut', run: runBranchAndCut },
];
