import type { MilpRequest } from '../../backend/backend.js';
import type { SearchCallbacks } from '../../backend/callbacks.js';
import type { EngineResult } from '../../backend/engine-result.js';
import type { Formulation } from '../../model/formulation.js';
import type { Engine, OpenLp } from '../engine.js';
import { CUT_FAMILIES } from './cuts/index.js';
import type { SavedTree } from './saved-tree.js';
import { Search } from './search.js';
import { subMilpSolver } from './sub-milp.js';

const GENERAL_ROUNDS = 50;

/** Branch-and-cut over any incremental LP engine. `solveMilp`, if there is one, serves the heuristics. */
export async function branchAndCut(
  openLp: OpenLp,
  formulation: Formulation,
  callbacks: SearchCallbacks,
  request: MilpRequest,
  solveMilp?: Engine,
): Promise<EngineResult> {
  const search = openSearch(openLp, formulation, callbacks, request, solveMilp);
  const { searches, precision } = request;
  // An LP has no tree, and its duals would be lost.
  const place = search.state.hasIntegers
    ? searches?.placeOf<SavedTree>([formulation, precision, [...callbacks.kinds]])
    : undefined;
  try {
    if (place?.saved) await search.restore(place.saved);
    place?.keep(() => search.save());
    return search.result((await search.explore()) ?? 'inaccurate');
  } finally {
    place?.end();
    search.dispose();
  }
}

/** A search with all its techniques, which the caller must dispose of. */
export function openSearch(
  openLp: OpenLp,
  formulation: Formulation,
  callbacks: SearchCallbacks,
  request: MilpRequest,
  solveMilp?: Engine,
): Search {
  const families = Object.values(CUT_FAMILIES);
  const techniques = { families, generalRounds: GENERAL_ROUNDS, solveSubMilp: subMilpSolver(families, solveMilp) };
  return new Search(openLp, techniques, formulation, callbacks, request);
}
