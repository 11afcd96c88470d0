import { defaultSdpBackend } from '../../../defaults.js';
import { cliqueBound } from '../bounds/cliques.js';
import { semidefiniteBound } from '../bounds/semidefinite.js';
import type { ConnectedCutTechnique } from '../techniques.js';
import { runAnnealing } from './methods/annealing.js';
import { runBranchAndCut } from './methods/branch-and-cut.js';
import { runMaxCut } from './methods/max-cut.js';
import { type Effort, runNeighborhoodSearch } from './methods/neighborhood-search.js';
import { runDynamicProgramme, runLargeProgramme } from './methods/programme.js';
import { runBucketSearch, runForwardSearch } from './methods/search.js';
import type { Task } from './task.js';
import {
  all,
  dense,
  either,
  fewParts,
  frustrated,
  gapAllowed,
  gapWithin,
  large,
  leading,
  maxCutWithin,
  narrow,
  network,
  not,
  sparse,
  type Trait,
  twoParts,
  widthBelow,
} from './traits.js';

interface Step {
  readonly name: ConnectedCutTechnique | 'branch-and-cut';
  readonly suits: Trait;
  readonly run: (task: Task) => void | Promise<void>;
}

const always = all();
const wide = not(narrow);
/** A cut into two connected parts is a bond. */
const bond = all(twoParts, not(large));
/** The first, small bucket search came close enough for a large one to finish. */
const bucketsSuffice = all(sparse, frustrated, gapWithin(30));
const nearlyClosed = all(not(twoParts), fewParts, not(large), gapWithin(30));

/** Every number of parts that is open gets these. */
const QUICK: readonly Step[] = [
  annealing(always, 300, 1, 4e6),
  cliques(1),
  annealing(not(large), 2000, 2, 4e6),
  programme(all(narrow, not(large)), 2000, 'stop'),
  programme(all(large, narrow), 1000, 'release'),
];

/** The number of parts with the best partition goes through these before any other. */
const THOROUGH: readonly Step[] = [
  cliques(20),
  annealing(not(large), 10_000, 4, 4e7),
  forwardSearch(all(bond, not(network), not(frustrated)), 5e6),
  forwardSearch(all(nearlyClosed, not(network)), 1e7),
  programme(all(network, not(all(large, narrow))), 1000, 'release'),
  neighborhoods(all(narrow, network), { tableLimit: 2000, patience: 8, work: 30_000 }),
  programme(narrow, 30_000, 'stop'),
  maxCut(all(bond, wide, maxCutWithin(0))),
  bucketSearch(all(bond, sparse, wide, frustrated), 16, 4e7),
  maxCut(all(bond, not(all(sparse, gapWithin(8))), maxCutWithin(2))),
  annealing(all(wide, bond), 50_000, 4, 1e8),
  annealing(all(wide, bond, not(gapWithin(25)), not(bucketsSuffice)), 4000, 150, 6e8),
  annealing(all(wide, not(twoParts), not(large)), 5000, 60, 2e8),
  annealing(all(wide, not(bond), either(not(large), leading)), 50_000, 10, 3e8),
  neighborhoods(all(wide, large, leading), { tableLimit: 1000, patience: 30, work: 25_000 }),
];

export const QUICK_STEPS = QUICK.length;
export const THOROUGH_STEPS = QUICK_STEPS + THOROUGH.length;

/** Work, not time, measures each step, so that a solve repeats exactly. A step without a limit closes its task. */
export const SCHEDULE: readonly Step[] = [
  ...QUICK,
  ...THOROUGH,
  forwardSearch(all(nearlyClosed, not(network)), 2e8),
  { name: 'dynamic-programme', suits: narrow, run: runLargeProgramme },

  maxCut(all(bond, frustrated, not(bucketsSuffice))),
  forwardSearch(all(bond, not(frustrated), not(widthBelow(25))), Infinity),
  bucketSearch(bond, 21, Infinity),
  // Reached only if a search above is switched off.
  forwardSearch(bond, Infinity),
  maxCut(bond),

  { name: 'sdp-bound', suits: all(dense, not(large)), run: runSemidefiniteBound },
  neighborhoods(not(dense), { tableLimit: 5000, patience: 10, work: 300_000 }),
  annealing(wide, 300_000, 4, 2e9),
  programme(network, 20_000, 'release'),
  forwardSearch(nearlyClosed, Infinity),
  annealing(large, 1_000_000, 4, 2e10),
  // Bringing every task within the gap usually does the same for the whole, and spares solving any of them exactly.
  { name: 'branch-and-cut', suits: gapAllowed, run: (task) => runBranchAndCut(task, task.context.board.run.gap) },
  { name: 'branch-and-cut', suits: always, run: (task) => runBranchAndCut(task, 0) },
];

function annealing(suits: Trait, workPerEdge: number, runs: number, mostWork: number): Step {
  return { name: 'annealing', suits, run: (task) => runAnnealing(task, { workPerEdge, runs, mostWork }) };
}

function neighborhoods(suits: Trait, effort: Effort): Step {
  return { name: 'neighborhood-search', suits, run: (task) => runNeighborhoodSearch(task, effort) };
}

function programme(suits: Trait, tableLimit: number, overflow: 'release' | 'stop'): Step {
  return { name: 'dynamic-programme', suits, run: (task) => runDynamicProgramme(task, tableLimit, overflow) };
}

function forwardSearch(suits: Trait, work: number): Step {
  return { name: 'forward-search', suits, run: (task) => runForwardSearch(task, work) };
}

function bucketSearch(suits: Trait, span: number, work: number): Step {
  return { name: 'bucket-search', suits, run: (task) => runBucketSearch(task, span, work) };
}

function maxCut(suits: Trait): Step {
  return { name: 'max-cut', suits, run: runMaxCut };
}

/** Large graphs get fewer attempts. */
function cliques(attempts: number): Step {
  const run = (task: Task): void => {
    for (let left = Math.min(attempts, 10_000 / task.graph.edgeCount); left > 0 && !task.settled; left--) {
      task.limit(cliqueBound(task.graph, task.parts, task.context.random));
    }
  };
  return { name: 'clique-bound', suits: always, run };
}

async function runSemidefiniteBound(task: Task): Promise<void> {
  task.limit(await semidefiniteBound(task.graph, task.parts, defaultSdpBackend(), task.context.board.run));
}
