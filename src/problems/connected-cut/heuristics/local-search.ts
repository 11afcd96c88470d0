import { cutWeight } from '../../../graph/weights.js';
import type { Heuristic, HeuristicView } from '../../../model/index.js';
import { Random } from '../../../support/random.js';
import { type AssignmentVariables, type EdgeVariables, labelsAt, valuesOf } from '../formulations/variables.js';
import { annealInLevels } from '../limits/heuristics/multilevel.js';
import type { Labels } from '../partition.js';
import type { SymmetricModel } from '../symmetry/symmetric-model.js';
import { roundPoint } from './rounding.js';
import { UserChanges } from './user-changes.js';

/** Work for each edge, and in all: the clock is not looked at during a call. */
const COOLING_WORK = 8000;
const MOST_WORK = 6e7;
/** Coolings in a call. In the tree, most calls so have none, and all together cost a fraction of the LPs. */
const COOLINGS = { firstAtRoot: 30, atRoot: 4, firstInTree: 1, inTree: 0.1 };

/** For the edge formulation: anneals from random partitions, within the limits. */
export function localSearchOnEdges(variables: EdgeVariables): Heuristic {
  return {
    kind: 'heuristic',
    name: 'local-search',
    suggest(view) {
      const labels = bestOfCoolings(variables, view, () => []);
      return labels && variables.encode(labels);
    },
  };
}

/**
 * Anneals from the rounded LP point, from the incumbent and from random partitions, within the limits and the rows that
 * the user has added. With `isNeeded` false, it passes until the user changes the model.
 */
export function localSearch(model: SymmetricModel, variables: AssignmentVariables, isNeeded: boolean): Heuristic {
  const ownColumns = model.variables.length;
  let known: { revision: number; changes: UserChanges } | undefined;
  return {
    kind: 'heuristic',
    name: 'local-search',
    suggest(view) {
      const { revision } = model;
      if (revision === 0 && !isNeeded) return undefined;
      if (known?.revision !== revision) known = { revision, changes: new UserChanges(model, variables, ownColumns) };
      const { changes } = known;
      const starts = (): (Labels | undefined)[] => [
        roundPoint(variables, view),
        view.incumbent && labelsAt(variables, view.incumbent.value),
      ];
      const labels = bestOfCoolings(variables, view, starts, changes);
      return labels && changes.complete(variables.encode(labels), view);
    },
  };
}

function bestOfCoolings(
  variables: EdgeVariables,
  view: HeuristicView,
  startsOf: () => (Labels | undefined)[],
  changes?: UserChanges,
): Labels | undefined {
  const { parts, limits } = variables;
  const graph = { ...variables.graph, weight: changes?.weight ?? variables.graph.weight };
  // Seeded by the point, so that a model's second solve repeats its first.
  const seed = valuesOf(variables.y, view).reduce((hash, cut) => (31 * hash + 1e6 * cut) % 2 ** 31, view.depth);
  const random = new Random(seed);
  const { firstAtRoot, atRoot, firstInTree, inTree } = COOLINGS;
  const wanted = view.depth === 0 ? (view.incumbent ? atRoot : firstAtRoot) : view.incumbent ? inTree : firstInTree;
  const work = Math.min(COOLING_WORK * graph.edgeCount, MOST_WORK);
  const coolings = Math.floor(Math.min(wanted, MOST_WORK / work) + random.next());
  const starts = coolings > 0 ? startsOf() : [];
  let best: Labels | undefined;
  for (let done = 0; done < coolings; done++) {
    const start = starts[random.below(starts.length + 1)];
    for (const found of annealInLevels({ graph, parts, limits }, { random, work, start, rows: changes?.rows }))
      if (found && (!best || cutWeight(graph, found) > cutWeight(graph, best))) best = found;
  }
  return best;
}
