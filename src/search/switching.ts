// Branch-and-cut is the better method while lazy rows keep coming, since solving again starts anew for each batch. Once
// they have dried up, what is left is an ordinary MILP, on which the back end's own solver may use symmetry, conflicts
// and dual arguments. Whether that pays differs from model to model, so it gets a trial.
import type { MilpRequest } from '../backend/backend.js';
import type { SearchCallbacks } from '../backend/callbacks.js';
import type { EngineResult } from '../backend/engine-result.js';
import { type Formulation, senseSign } from '../model/formulation.js';
import { Run } from '../support/run.js';
import { openSearch } from './branch-and-cut/index.js';
import { iterationWork } from './branch-and-cut/node-lp.js';
import type { Search } from './branch-and-cut/search.js';
import type { Engine, OpenLp } from './engine.js';
import { Rounds } from './solve-again.js';

/**
 * The first instalment of branch-and-cut, in simplex iterations on the whole model: several times what a MILP solver
 * spends at its root. Each further instalment doubles the total.
 */
const FIRST_ITERATIONS = 75_000;
/** A trial has this share of the nodes that the search has had. */
const TRIAL_SHARE = 0.25;
/** After this many refused rounds the rows have not dried up after all. */
const MOST_REFUSALS = 3;

/** Branch-and-cut that turns to solving again when the plug-ins have gone quiet, and stays there if that gets further. */
export async function branchAndCutOrSolveAgain(
  { openLp, solveMilp }: { readonly openLp: OpenLp; readonly solveMilp: Engine },
  formulation: Formulation,
  callbacks: SearchCallbacks,
  request: MilpRequest,
  onSwitch: () => void,
  firstIterations = FIRST_ITERATIONS,
): Promise<EngineResult> {
  const { columns, rows } = formulation;
  const search = openSearch(openLp, formulation, callbacks, request, solveMilp);
  const { pool, work } = search.state;
  // Solving again would leave the other kinds out.
  let maySwitch =
    callbacks.kinds.has('lazy') && [...callbacks.kinds].every((kind) => kind === 'lazy' || kind === 'cuts');
  let limit = firstIterations * iterationWork(rows.count, columns.count, rows.index.length);
  try {
    for (let rowsBefore = -1; ; limit = 2 * Math.max(limit, work.done)) {
      const status = await search.explore(limit);
      if (status) return search.result(status);
      const isQuiet = pool.pluginRowCount === rowsBefore;
      rowsBefore = pool.pluginRowCount;
      if (!maySwitch || !isQuiet) continue;
      onSwitch();
      const outcome = await solveAgainFrom(search, solveMilp, formulation, callbacks, request);
      if (typeof outcome !== 'string') return outcome;
      maySwitch = outcome === 'refused';
    }
  } finally {
    search.dispose();
  }
}

/** The final answer, or the reason why the rows, solution and bound that were found have been handed back to the search. */
async function solveAgainFrom(
  search: Search,
  engine: Engine,
  formulation: Formulation,
  callbacks: SearchCallbacks,
  request: MilpRequest,
): Promise<EngineResult | 'refused' | 'behind'> {
  const { state } = search;
  const { run } = request;
  const nested = run.nested({
    gap: run.gap,
    nodeLimit: run.nodeLimit - search.nodes,
    onProgress: ({ objective, bound, nodes }) => run.report(objective, bound, search.nodes + nodes),
  });
  const rounds = new Rounds(engine, formulation, callbacks, {
    ...request,
    run: new Run(nested),
    start: state.incumbent.point,
  });
  const reached = search.stated(search.bound);
  rounds.add(state.pool.pluginRows().map(({ stated }) => stated));
  rounds.bound = reached;
  let reason: 'refused' | 'behind' = 'refused';
  for (let refusals = 0; refusals < MOST_REFUSALS && reason === 'refused'; ) {
    const isAhead = senseSign(formulation) * (rounds.bound - reached) > state.incumbent.precision.resolution / 2;
    const bound = rounds.bound;
    const result = await rounds.next(isAhead ? Infinity : Math.ceil(TRIAL_SHARE * search.nodes));
    if (result === 'refused') refusals++;
    else if (result === 'stuck' || result.status === 'inaccurate') reason = 'behind';
    else if (result.status !== 'node-limit' || isAhead || search.nodes + rounds.nodes >= run.nodeLimit) {
      return { ...result, nodes: search.nodes + rounds.nodes };
    } else if (rounds.bound === bound) reason = 'behind';
  }
  for (const row of rounds.rows.values()) state.pool.add(row, 'plug-in');
  state.offer(rounds.best);
  search.adopt(rounds.bound, rounds.nodes);
  return reason;
}
