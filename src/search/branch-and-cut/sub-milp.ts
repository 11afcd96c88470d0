// Solves the neighbourhoods of the heuristics. Every candidate goes through the main search's check.

import { NO_CALLBACKS, type SearchCallbacks } from '../../backend/callbacks.js';
import { type Formulation, packRows, withColumns } from '../../model/formulation.js';
import { type Awaitable, andThen } from '../../support/awaitable.js';
import { Run } from '../../support/run.js';
import { type Engine, solveAsking } from '../engine.js';
import type { CutFamily } from './cuts/separator.js';
import type { SubMilpSolver } from './heuristics/neighbourhoods.js';
import type { PooledRow } from './node.js';
import { isGeneral } from './node-lp.js';
import { Search } from './search.js';
import type { SearchState } from './search-state.js';
import { SECOND } from './work.js';

/** A neighbourhood inherits the cuts in the LP, and so needs few rounds of its own. */
const GENERAL_ROUNDS = 5;
/** The share of a budget for our own search, if the engine is to have the rest. */
const OWN_SHARE = 0.25;
/** A MILP engine reports no work. Its start is taken to cost this much, its root and each node this many LP iterations. */
const ENGINE_COST = { start: SECOND / 4, root: 1000, node: 50 };
/** The engine is used once the search has worked this many times as much as its start costs. */
const ENGINE_PAYBACK = 8;

/**
 * Most neighbourhoods are settled within a few nodes, for less than a MILP engine needs to start, so each first gets a
 * short search of our own. One that stays open goes on to the engine once the solve has lasted long enough.
 */
export function subMilpSolver(families: readonly CutFamily[], engine: Engine | undefined): SubMilpSolver {
  return async (state, budget) => {
    const start = ENGINE_COST.start + ENGINE_COST.root * state.lp.size;
    const isForEngine = engine && state.work.done > ENGINE_PAYBACK * start;
    const limit = state.work.done + budget;
    const isSettled = await searchBriefly(families, state, isForEngine ? OWN_SHARE * budget : budget);
    if (isSettled || !isForEngine) return;
    const nodeWork = ENGINE_COST.node * state.lp.size;
    let known: number;
    do {
      known = state.pool.pluginRowCount;
      const nodes = await solveOnEngine(engine, state, Math.ceil(budget / nodeWork));
      state.work.done += start + nodes * nodeWork;
    } while (state.pool.pluginRowCount > known && state.work.done < limit && !state.run.stopReason());
  };
}

/** The model within the local bounds, with the lazy rows that are known. */
function restricted(state: SearchState, cuts: readonly PooledRow[] = []): Formulation {
  const { lower, upper } = state.subproblem;
  const rows = packRows([...state.knownRows(), ...cuts].map(({ row }) => row));
  state.work.done += 4 * (rows.index.length + lower.length);
  return { ...withColumns(state.formulation, { lower: lower.slice(), upper: upper.slice() }), rows };
}

/** Says whether the neighbourhood has been settled. */
async function searchBriefly(families: readonly CutFamily[], state: SearchState, budget: number): Promise<boolean> {
  const { run, work, incumbent, lp } = state;
  const { separateLazy } = state.callbacks;
  const callbacks: SearchCallbacks = {
    ...NO_CALLBACKS,
    kinds: new Set(separateLazy ? ['lazy', 'cuts'] : ['lazy']),
    lazy: (point) => andThen(state.check(point), (rows) => rows?.map(({ stated }) => stated) ?? []),
    separate: async (point) => (await separateLazy?.(point))?.map((row) => ({ ...row, local: false })) ?? [],
    separateLazy,
  };
  const request = { run: new Run(run.nested()), start: incumbent.point, precision: incumbent.precision };
  const search = new Search(
    state.openLp,
    { families, generalRounds: GENERAL_ROUNDS },
    restricted(state, lp.rows.filter(isGeneral)),
    callbacks,
    request,
  );
  try {
    return (await search.explore(budget)) !== undefined;
  } finally {
    search.dispose();
    work.done += search.state.work.done;
  }
}

/** One run, which ends at the first solution that brings new lazy rows. Returns its nodes. */
async function solveOnEngine(engine: Engine, state: SearchState, nodeLimit: number): Promise<number> {
  const { run, pool, incumbent } = state;
  const formulation = restricted(state);
  const { lower, upper } = formulation.columns;
  const isInside = incumbent.point?.every((value, column) => value >= lower[column] && value <= upper[column]);
  const known = pool.pluginRowCount;
  const accepts = (values: Float64Array): Awaitable<boolean> =>
    andThen(state.check(values), () => pool.pluginRowCount === known);
  const request = { run: new Run(run.nested({ nodeLimit })), start: isInside ? incumbent.point : undefined };
  const { values, nodes = 0 } = await solveAsking(engine, formulation, request, accepts);
  if (values) await state.check(values);
  return nodes;
}
