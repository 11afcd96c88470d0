import type { CompactGraph } from '../../graph/compact-graph.js';
import { splitComponents } from '../../graph/split-components.js';
import type { Context } from '../../loop/context.js';
import { worstOf } from '../../loop/decomposition.js';
import { chain, type Split, unsplit } from '../../loop/reduction.js';
import { type Answer, solveInTurns } from '../../loop/solve.js';
import { milpMethod } from '../milp.js';
import type { Approach } from '../search-options.js';
import { largeClique } from './bounds/clique.js';
import { hasOddCycle } from './bounds/mycielski.js';
import { colorCount } from './colors.js';
import { dsatur } from './heuristics/dsatur.js';
import { backtracking } from './methods/backtracking.js';
import { learningFromAbove, learningFromBelow } from './methods/clause-learning.js';
import { cliqueBound } from './methods/clique.js';
import { fractionalBound, stableSetCover } from './methods/fractional.js';
import { conflictWeighting, partialTabuSearch, tabuSearch } from './methods/local-search.js';
import { mycielski } from './methods/mycielski.js';
import { semidefiniteBound, semidefiniteSearch } from './methods/semidefinite.js';
import { assignmentModel } from './model.js';
import { coreOf } from './reductions.js';
import { type ColoringMethod, coloringTask } from './task.js';

/** Enough to prove the largest clique of most graphs that can be coloured exactly. */
const FIRST_CLIQUE_WORK_PER_EDGE = 200;
const LEAST_CLIQUE_WORK = 5e6;

const METHODS: readonly ColoringMethod[] = [
  cliqueBound,
  tabuSearch,
  mycielski,
  backtracking,
  conflictWeighting,
  learningFromBelow,
  learningFromAbove,
  partialTabuSearch,
  fractionalBound,
  stableSetCover,
  semidefiniteBound,
];

/** With no rows of a user's, the colours are interchangeable: a clique can keep those that it has. */
const plainMilp: ColoringMethod = milpMethod(async (task) => {
  const first = task.context.heuristics ? (task.incumbent as Int32Array) : dsatur(task.instance);
  task.offer(first);
  const built = assignmentModel(task.instance, colorCount(first));
  const { vertices } = await firstClique(task.instance, task.context);
  for (const vertex of vertices) built.model.setBounds(built.x[vertex][first[vertex]], { lower: 1 });
  return built;
});

/** A colouring with the fewest colours. */
export async function minimumColoring(
  graph: CompactGraph,
  context: Context,
  { relaxation, milp }: Approach,
): Promise<Answer<Int32Array>> {
  const only = milp ? [plainMilp] : relaxation !== 'auto' && [tabuSearch, semidefiniteSearch(relaxation)];
  const trivial = Math.sign(graph.vertexCount) + Math.sign(graph.edgeCount);
  const least = only ? trivial : Math.max(trivial, await firstBound(graph, context));
  const split = only ? unsplit<CompactGraph, Int32Array>(graph) : reduceAndSplit(graph, least, context);
  const tasks = split.reduced.map((component) => coloringTask(context, component, least));
  return solveInTurns(context, worstOf(context, split, tasks, -least), only || METHODS);
}

async function firstBound(graph: CompactGraph, context: Context): Promise<number> {
  context.contributors.add(cliqueBound.name);
  const { vertices } = await firstClique(graph, context);
  return Math.max(vertices.length, hasOddCycle(graph) ? 3 : 0);
}

function firstClique(graph: CompactGraph, context: Context): ReturnType<typeof largeClique> {
  return largeClique(graph, context, { workLimit: LEAST_CLIQUE_WORK + FIRST_CLIQUE_WORK_PER_EDGE * graph.edgeCount });
}

function reduceAndSplit(graph: CompactGraph, least: number, context: Context): Split<CompactGraph, Int32Array> {
  const core = coreOf(graph, least);
  if (core.reduced.vertexCount < graph.vertexCount) context.contributors.add('reductions');
  const components = splitComponents(core.reduced);
  const lift = (colorings: readonly Int32Array[]): Int32Array => {
    const colors = new Int32Array(core.reduced.vertexCount);
    components.forEach(({ vertices }, i) => {
      for (const [place, vertex] of vertices.entries()) colors[vertex] = colorings[i][place];
    });
    return colors;
  };
  return chain(core, { reduced: components.map((component) => component.graph), offset: 0, lift });
}
