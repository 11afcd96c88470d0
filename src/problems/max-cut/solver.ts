import type { CompactGraph } from '../../graph/compact-graph.js';
import type { Context } from '../../loop/context.js';
import { sumOf } from '../../loop/decomposition.js';
import { chain, type Split, unsplit } from '../../loop/reduction.js';
import { type Answer, solveInTurns } from '../../loop/solve.js';
import { milpMethod } from '../milp.js';
import type { Approach } from '../search-options.js';
import { splitIntoBlocks } from './blocks.js';
import { ENUMERATION_ORDER } from './enumeration.js';
import { annealCut } from './local-search.js';
import { annealing } from './methods/annealing.js';
import { branchAndCut } from './methods/branch-and-cut.js';
import { cyclePacking } from './methods/cycle-packing.js';
import { cycleRelaxation } from './methods/cycle-relaxation.js';
import { enumeration } from './methods/enumeration.js';
import { frontierProgramme } from './methods/frontier-programme.js';
import { semidefiniteSearch } from './methods/semidefinite.js';
import { sideModel } from './model.js';
import { reduce } from './reductions.js';
import { type CutMethod, cutTask, type Sides } from './task.js';

const METHODS: readonly CutMethod[] = [
  enumeration,
  annealing,
  cyclePacking,
  cycleRelaxation,
  frontierProgramme,
  semidefiniteSearch('auto'),
  branchAndCut,
];

const plainMilp: CutMethod = milpMethod(({ instance, incumbent }) => {
  const built = sideModel(instance);
  // Swapping the sides changes nothing, so the first vertex stays put.
  built.model.setBounds(built.x[0], { lower: incumbent?.[0], upper: incumbent?.[0] });
  return built;
});

/** A cut of greatest weight, for weights of any sign. */
export async function maximumCut(
  graph: CompactGraph,
  context: Context,
  { relaxation, milp }: Approach,
): Promise<Answer<Sides>> {
  const only = milp ? plainMilp : relaxation !== 'auto' && semidefiniteSearch(relaxation);
  const split: Split<CompactGraph, Sides> = only ? unsplit(graph) : await reduceAndSplit(graph, context);
  const tasks = split.reduced.map((block) => cutTask(context, block));
  // Even a solve that is out of time gets a local optimum.
  for (const task of context.heuristics ? tasks : []) {
    if (task.instance.vertexCount > ENUMERATION_ORDER || context.limit)
      task.offer(await annealCut(task.instance, { run: context.run, random: context.random, work: 0 }));
  }
  return solveInTurns(context, sumOf(context, split, tasks), only ? [annealing, only] : METHODS);
}

/** A block's cuts are differences of the whole graph's, so they keep its step even where reductions halve weights. */
async function reduceAndSplit(graph: CompactGraph, context: Context): Promise<Split<CompactGraph, Sides>> {
  const kernel = await reduce(graph, context.run);
  if (kernel.reduced.edgeCount < graph.edgeCount) context.contributors.add('reductions');
  return chain(kernel, splitIntoBlocks(kernel.reduced));
}
