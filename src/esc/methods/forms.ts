// The four ways of Gaar, Rendl, Siebenhofer and Wiegele to put a violated subgraph into the programme.
import type { Cut } from '../cut.js';
import { supportingCut } from '../polytope.js';
import { BundleProgram } from '../programs/bundle-program.js';
import { CutProgram } from '../programs/cut-program.js';
import { HullProgram } from '../programs/hull-program.js';
import type { Program } from '../programs/program.js';
import { signMatrix } from '../separation/signs.js';
import type { Violation } from '../separation/subgraph-search.js';
import { violatedFacets } from '../separation/violated-facets.js';
import type { Setting } from './method.js';

export const MAX_SUBGRAPH_ORDER = 8;
export const MAX_FACET_ORDER = 6;
/** Order 6 has 300 times the facets of order 5, and scanning them costs more than branching does. */
const MAX_FACET_ORDER_IN_TREE = 5;
/** A subgraph of order 6 can violate thousands of facets. */
const FACETS_PER_SUBGRAPH = 8;
/** The most subgraphs that a cycle adds. */
export const ADDED_PER_VERTEX = 3;

export interface Form {
  readonly program: Program;
  /** Whether colouring polytopes count the colours. */
  readonly extended: boolean;
  readonly maxOrder: number;
  /** A function that adds a subgraph which this point violates. It returns false when that adds nothing new. */
  adderFor(primal: Float64Array): (violation: Violation) => boolean;
}

export const FORMS = { ch: hullForm, bd: bundleForm, vf: facetForm, sh: hyperplaneForm };

function hullForm({ relaxation, oracle, start }: Setting): Form {
  const program = new HullProgram(relaxation, oracle, start);
  return {
    program,
    extended: true,
    maxOrder: MAX_SUBGRAPH_ORDER,
    adderFor:
      () =>
      ({ subgraph }) =>
        program.add(subgraph),
  };
}

function bundleForm({ relaxation, oracle, start, isHurried }: Setting): Form {
  const program = new BundleProgram(relaxation, oracle, start, { steps: isHurried ? 15 : 30, leastDecrease: 0.005 });
  return {
    program,
    extended: false,
    maxOrder: MAX_SUBGRAPH_ORDER,
    adderFor:
      () =>
      ({ subgraph }) =>
        program.add(subgraph),
  };
}

function facetForm({ relaxation, oracle, start, isHurried }: Setting): Form {
  const program = new CutProgram(relaxation, oracle, start);
  return {
    program,
    extended: true,
    maxOrder: isHurried ? MAX_FACET_ORDER_IN_TREE : MAX_FACET_ORDER,
    adderFor(primal) {
      const signs = signMatrix(relaxation, primal);
      return ({ subgraph }) =>
        violatedFacets(relaxation, signs, subgraph.vertices, FACETS_PER_SUBGRAPH).filter((cut) => program.add(cut))
          .length > 0;
    },
  };
}

/** For Max-Cut, this is their weakening of each constraint to one cut. */
function hyperplaneForm({ relaxation, oracle, start }: Setting): Form {
  const program = new CutProgram(relaxation, oracle, start);
  return {
    program,
    extended: true,
    maxOrder: MAX_SUBGRAPH_ORDER,
    adderFor: () => (violation) => program.add(separatingHyperplane(violation)),
  };
}

export function separatingHyperplane({ subgraph, residual, distance }: Violation): Cut {
  return supportingCut(
    subgraph,
    residual.map((value) => value / distance),
  );
}

/** Adds a cycle's worth of the violations, which come worst first, and returns those that were new. */
export async function addWorst(
  { relaxation, oracle }: Setting,
  form: Form,
  primal: Float64Array,
  violations: readonly Violation[],
): Promise<Violation[]> {
  const add = form.adderFor(primal);
  const added: Violation[] = [];
  for (const violation of violations) {
    if (added.length === ADDED_PER_VERTEX * relaxation.vertexCount || (await oracle.run.checkpoint())) break;
    if (add(violation)) added.push(violation);
  }
  return added;
}
