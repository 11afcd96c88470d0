import { defaultSdpBackend } from '../../../defaults.js';
import { cliqueBound } from '../bounds/cliques.js';
import { semidefiniteBound } from '../bounds/semidefinite.js';
import { MAX_SCOPE } from '../dynamic-programme/table.js';
import type { ConnectedCutTechnique } from '../techniques.js';
import { runAnnealing } from './methods/annealing.js';
import { runBondSearch } from './methods/bond-search.js';
import { runBranchAndCut } from './methods/branch-and-cut.js';
import { maxCutIsNear, runMaxCut } from './methods/max-cut.js';
import { runNeighborhoodSearch } from './methods/neighborhood-search.js';
import { runDynamicProgramme, widthOf } from './methods/programme.js';
import type { Task } from './task.js';

type Test = (task: Task) => boolean | Promise<boolean>;

interface Step {
  readonly name: ConnectedCutTechnique | 'branch-and-cut';
  /** Default: always. */
  readonly suits?: Test;
  readonly run: (task: Task) => void | Promise<void>;
}

/** Most vertices for the methods whose every node takes quadratic time or more. */
const MEDIUM_ORDER = 600;

const narrow: Test = async (task) => (await widthOf(task)) < MAX_SCOPE;
const wide: Test = async (task) => !(await narrow(task));
/** A network whose wide core is small, so that releasing it loses little. */
const network: Test = async (task) =>
  task.graph.edgeCount < 2 * task.graph.vertexCount && (await widthOf(task)) < Infinity;
const large: Test = ({ graph }) => graph.vertexCount > MEDIUM_ORDER;
/** A random partition leaves more edges uncut than connectivity needs, so that is no longer what limits the cut. */
const dense: Test = ({ graph, parts }) =>
  parts > 2 && graph.vertexCount <= MEDIUM_ORDER && graph.edgeCount > parts * graph.vertexCount;
const bond: Test = ({ graph, parts, block }) =>
  parts === 2 && block.entries[0].parts === 1 && graph.vertexCount <= MEDIUM_ORDER;
const bondNearMaxCut =
  (share: number): Test =>
  async (task) =>
    (await bond(task)) && maxCutIsNear(task, share);

function annealing(workPerEdge: number, restarts: number, mostWork: number, suits?: Test): Step {
  const work = ({ graph }: Task): number => Math.min(mostWork, restarts * workPerEdge * graph.edgeCount);
  return { name: 'annealing', suits, run: (task) => runAnnealing(task, workPerEdge, work(task)) };
}

function programme(tableLimit: number, overflow: 'release' | 'stop', suits: Test): Step {
  return { name: 'dynamic-programme', suits, run: (task) => runDynamicProgramme(task, tableLimit, overflow) };
}

function neighborhoods(tableLimit: number, patience: number): Step {
  return {
    name: 'neighborhood-search',
    suits: narrow,
    run: (task) => runNeighborhoodSearch(task, tableLimit, patience),
  };
}

function packCliques(task: Task, attempts: number): void {
  for (let attempt = 0; attempt < attempts && !task.settled; attempt++) {
    task.limit(cliqueBound(task.graph, task.parts, task.context.random));
  }
}

/** For every number of parts that is open. */
const QUICK: readonly Step[] = [
  annealing(300, 1, 4e6),
  { name: 'clique-bound', run: (task) => packCliques(task, 1) },
  annealing(2000, 2, 4e6),
  programme(2000, 'stop', narrow),
];

export const QUICK_STEPS = QUICK.length;

/** Work, not time, measures each step, so that a solve repeats exactly. A step without a limit ends the list for those it suits. */
export const SCHEDULE: readonly Step[] = [
  ...QUICK,
  { name: 'clique-bound', run: (task) => packCliques(task, 5) },
  annealing(10_000, 4, 4e7),
  { name: 'bond-search', suits: bond, run: (task) => runBondSearch(task, 1e7) },
  programme(1000, 'release', network),
  neighborhoods(2000, 4),
  programme(30_000, 'stop', narrow),
  annealing(50_000, 10, 3e8, wide),
  { name: 'max-cut', suits: bondNearMaxCut(1), run: (task) => runMaxCut(task, 1) },
  {
    name: 'sdp-bound',
    suits: dense,
    run: async (task) =>
      task.limit(await semidefiniteBound(task.graph, task.parts, defaultSdpBackend(), task.context.board.run)),
  },
  programme(1_000_000, 'stop', narrow),
  { name: 'max-cut', suits: bondNearMaxCut(0.2), run: (task) => runMaxCut(task, Infinity) },
  { name: 'bond-search', suits: bond, run: (task) => runBondSearch(task, Infinity) },
  neighborhoods(10_000, 6),
  annealing(300_000, 4, 2e9, wide),
  programme(20_000, 'release', network),
  annealing(1_000_000, 4, 2e10, large),
  { name: 'branch-and-cut', run: runBranchAndCut },
];
