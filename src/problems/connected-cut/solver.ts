import type { CompactGraph } from '../../graph/compact-graph.js';
import type { Context } from '../../loop/context.js';
import { type Answer, solveInTurns } from '../../loop/solve.js';
import { BlockDecomposition } from './decomposition.js';
import { annealing } from './methods/annealing.js';
import { cliques, semidefinite } from './methods/bounds.js';
import { branchAndCut } from './methods/branch-and-cut.js';
import { buckets } from './methods/bucket-search.js';
import { forward } from './methods/forward-search.js';
import { lagrangian } from './methods/lagrangian.js';
import { maxCut } from './methods/max-cut.js';
import { neighborhoodSearch } from './methods/neighborhood-search.js';
import { exactProgramme, relaxedProgramme } from './methods/programme.js';
import { regionBeam } from './methods/region-beam.js';
import { beamSearch, sweeps } from './methods/sweep.js';
import { edgesBy, type Labels, mergeAlong } from './partition.js';
import type { CutMethod } from './task.js';
import { type ConnectedCutTechnique, type Selection, usesShortcut } from './techniques.js';

/** Each is switched by the technique of its label or name. */
const SHORTCUTS: readonly CutMethod[] = [
  annealing,
  cliques,
  lagrangian,
  exactProgramme,
  relaxedProgramme,
  beamSearch,
  regionBeam,
  sweeps,
  forward,
  buckets,
  maxCut,
  neighborhoodSearch,
  semidefinite,
];

/** The heaviest cut that adds `splits` connected parts to the graph's components. */
export function heaviestConnectedCut(
  graph: CompactGraph,
  splits: number,
  context: Context,
  selection: Selection,
): Promise<Answer<Labels>> {
  const decomposition = new BlockDecomposition(context, graph, splits, selection);
  if (usesShortcut(selection, 'greedy')) startGreedily(decomposition, context);
  const shortcuts = SHORTCUTS.filter(({ name, label = name }) =>
    usesShortcut(selection, label as ConnectedCutTechnique),
  );
  return solveInTurns(context, decomposition, [...shortcuts, branchAndCut(selection)]);
}

/** Leaves the lightest forest uncut, so that there is a partition however soon the solve is stopped. */
function startGreedily(decomposition: BlockDecomposition, context: Context): void {
  const shares = decomposition.allocate('bound').shares();
  for (const [position, { tasks }] of decomposition.blocks.entries()) {
    if (shares[position] === 0) continue;
    const task = tasks[shares[position]];
    const { graph, parts } = task.instance;
    task.offer(mergeAlong(graph, edgesBy(graph.weight), parts));
    context.contributors.add('greedy');
  }
}
