import { expect, it } from 'vitest';
import { isIntegral, isViolated } from '../../src/model/feasibility.js';
import type { Formulation, SparseRow } from '../../src/model/formulation.js';
import { CUT_FAMILIES } from '../../src/search/branch-and-cut/cuts/index.js';
import { byLocks, byPseudocosts, diving, guided, upwards } from '../../src/search/branch-and-cut/heuristics/diving.js';
import type { PrimalHeuristic } from '../../src/search/branch-and-cut/heuristics/heuristic.js';
import {
  agreements,
  neighbourhoodSearch,
  roundings,
} from '../../src/search/branch-and-cut/heuristics/neighbourhoods.js';
import { repair } from '../../src/search/branch-and-cut/heuristics/repair.js';
import { roundingWithPropagation } from '../../src/search/branch-and-cut/heuristics/rounding.js';
import { SearchState } from '../../src/search/branch-and-cut/search-state.js';
import { subMilpSolver } from '../../src/search/branch-and-cut/sub-milp.js';
import { SECOND } from '../../src/search/branch-and-cut/work.js';
import { unpackRows } from '../../src/search/unpack-rows.js';
import { precisionOf } from '../../src/support/precision.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { hardModel } from '../support/random-models.js';
import { callbacksFor, gridSolutions, openLp, randomProgramme, solveMilp } from './programmes.js';

/** Runs one heuristic on the root's first LP point, and gives the solution that it has found. */
async function solutionBy(
  heuristic: PrimalHeuristic,
  formulation: Formulation,
  lazyRows: readonly SparseRow[],
  budget: number,
  start?: Float64Array,
) {
  const stated = unpackRows(formulation.rows);
  const callbacks = callbacksFor(lazyRows);
  const lazy = (point: Float64Array) => {
    // Plug-ins may rely on both.
    expect(isIntegral(formulation.columns, point) && !stated.some((row) => isViolated(row, point))).toBe(true);
    return callbacks.lazy(point);
  };
  const precision = precisionOf(formulation.columns.cost, { continuous: true });
  const state = new SearchState(openLp, formulation, { ...callbacks, lazy }, new Run(), precision, 0, () => {});
  state.incumbent.offer(start);
  state.propagateKnownRows();
  await state.lp.load(state.pool.modelRows);
  const optimum = state.subproblem.enter(state.subproblem.node) ? await state.lp.solve(Infinity) : undefined;
  if (optimum?.status === 'optimal') await heuristic(state, optimum, budget);
  state.lp.dispose();
  return state.incumbent.point === start ? undefined : state.incumbent.point;
}

const ownSearch = subMilpSolver(Object.values(CUT_FAMILIES), undefined);

it.each<[string, PrimalHeuristic]>([
  ['rounding', roundingWithPropagation],
  ['repair', repair],
  ...[upwards, byLocks, guided, byPseudocosts].map((rule): [string, PrimalHeuristic] => [
    `diving ${rule.name}`,
    diving(rule),
  ]),
  ['RENS', neighbourhoodSearch(roundings, ownSearch)],
  ['RINS', neighbourhoodSearch(agreements, ownSearch)],
])('%s finds solutions, and none that a lazy row forbids', async (name, heuristic) => {
  const random = new Random(1);
  let found = 0;
  for (let trial = 0; trial < 60; trial++) {
    const programme = randomProgramme(random, trial % 2 === 0, true);
    const start = name === 'RINS' ? gridSolutions(programme).at(-1) : undefined;
    const solution = await solutionBy(heuristic, programme.formulation, programme.lazyRows, 1e6, start);
    if (!solution) continue;
    found++;
    expect(programme.allRows.filter((row) => isViolated(row, solution))).toEqual([]);
  }
  expect(found).toBeGreaterThan(5);
});

it("a neighbourhood that stays open goes to the back end's MILP solver, under the lazy check", async () => {
  const formulation = hardModel(6).model.formulate();
  const lazyRows = [0, 2, 4, 6].map((first) => ({ index: [first, first + 1], value: [1, -1], lower: 0, upper: 0 }));
  const nodeLimits: number[] = [];
  const solve = subMilpSolver([], (each, request) => {
    nodeLimits.push(request.run.nodeLimit);
    return solveMilp(each, request);
  });
  const solution = await solutionBy(
    (state, _, budget) => {
      state.work.done += 10 * SECOND;
      return solve(state, budget);
    },
    formulation,
    lazyRows,
    SECOND / 20,
  );
  expect(nodeLimits[0]).toBeLessThan(Infinity);
  expect(lazyRows.filter((row) => isViolated(row, solution as Float64Array))).toEqual([]);
});
