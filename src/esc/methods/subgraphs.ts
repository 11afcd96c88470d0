// The four methods of Gaar, Rendl, Siebenhofer and Wiegele. They find subgraphs alike, and differ in what they add.
import type { Cut } from '../cut.js';
import { supportingCut } from '../polytope.js';
import { BundleProgram } from '../programs/bundle-program.js';
import { CutProgram } from '../programs/cut-program.js';
import { HullProgram } from '../programs/hull-program.js';
import type { Program } from '../programs/program.js';
import { signMatrix } from '../separation/signs.js';
import { findViolations, type Violation } from '../separation/subgraph-search.js';
import { violatedFacets } from '../separation/violated-facets.js';
import type { Setting, Strategy } from './method.js';

const CANDIDATES_PER_VERTEX = 9;
const ADDED_PER_VERTEX = 3;
/** In typical weights. */
const LEAST_MULTIPLIER = 0.01;
const MAX_CYCLES = 50;
/** So that the cycles reach the highest order even where small subgraphs never run out. */
const MAX_CYCLES_PER_ORDER = 6;
const MAX_ORDER = 8;
const MAX_FACET_ORDER = 6;
/** Order 6 has 300 times the facets of order 5, and scanning them costs more than branching does. */
const MAX_FACET_ORDER_IN_TREE = 5;
/** A subgraph of order 6 can violate thousands of facets. */
const FACETS_PER_SUBGRAPH = 8;
/** The order rises once fewer subgraphs than a third of the vertices lie this far from their polytopes. */
const SIGNIFICANT_DISTANCE = { 'max-cut': 0.1, 'stable-set': 0.02, color: 0.05 };

/** `ch`. */
export function hullStrategy(setting: Setting): Strategy {
  const program = new HullProgram(setting.relaxation, setting.oracle, setting.start);
  return subgraphStrategy(setting, program, () => (violation) => program.add(violation.subgraph));
}

/** `bd`. */
export function bundleStrategy(setting: Setting): Strategy {
  const limits = { steps: setting.isHurried ? 15 : 30, leastDecrease: 0.005 };
  const program = new BundleProgram(setting.relaxation, setting.oracle, setting.start, limits);
  return subgraphStrategy(setting, program, () => (violation) => program.add(violation.subgraph), { extended: false });
}

/** `vf`. */
export function facetStrategy(setting: Setting): Strategy {
  const { relaxation } = setting;
  const program = new CutProgram(relaxation, setting.oracle, setting.start);
  const adderFor = (primal: Float64Array): Adder => {
    const signs = signMatrix(relaxation, primal);
    return ({ subgraph }) =>
      violatedFacets(relaxation, signs, subgraph.vertices, FACETS_PER_SUBGRAPH).filter((cut) => program.add(cut))
        .length > 0;
  };
  return subgraphStrategy(setting, program, adderFor, {
    maxOrder: setting.isHurried ? MAX_FACET_ORDER_IN_TREE : MAX_FACET_ORDER,
  });
}

/** `sh`, which for Max-Cut is the weakening of each constraint to one cut. */
export function hyperplaneStrategy(setting: Setting): Strategy {
  const program = new CutProgram(setting.relaxation, setting.oracle, setting.start);
  return subgraphStrategy(setting, program, () => (violation) => program.add(separatingHyperplane(violation)));
}

export function separatingHyperplane({ subgraph, residual, distance }: Violation): Cut {
  return supportingCut(
    subgraph,
    residual.map((value) => value / distance),
  );
}

/** Puts a violated subgraph into the programme. False when that adds nothing new. */
type Adder = (violation: Violation) => boolean;

function subgraphStrategy(
  { relaxation, oracle, random }: Setting,
  program: Program,
  adderFor: (primal: Float64Array) => Adder,
  { maxOrder = MAX_ORDER, extended = true } = {},
): Strategy {
  const { vertexCount, problem, unit } = relaxation;
  const lastSize = Math.min(maxOrder, vertexCount);
  // The basic Max-Cut SDP is exact on every pair.
  let size = problem === 'max-cut' ? 3 : 2;
  let cyclesAtSize = 0;
  const addViolated = async (primal: Float64Array): Promise<boolean> => {
    const candidateCount = CANDIDATES_PER_VERTEX * vertexCount;
    const violations = await findViolations(relaxation, primal, {
      size,
      candidateCount,
      extended,
      random,
      run: oracle.run,
    });
    const add = adderFor(primal);
    let added = 0;
    let significant = 0;
    for (const violation of violations) {
      if (added === ADDED_PER_VERTEX * vertexCount || (await oracle.run.checkpoint())) break;
      if (!add(violation)) continue;
      added++;
      if (violation.distance > SIGNIFICANT_DISTANCE[problem]) significant++;
    }
    const isLast = size === lastSize;
    if (!isLast && (significant < vertexCount / 3 || ++cyclesAtSize === MAX_CYCLES_PER_ORDER)) {
      size++;
      cyclesAtSize = 0;
    }
    return added > 0 || (!isLast && addViolated(primal));
  };
  return {
    program,
    effort: { tolerance: 1e-5, iterationLimit: 200 },
    memory: Infinity,
    isSpent: (history) => history.length >= MAX_CYCLES,
    async tighten(primal) {
      program.dropInactive(LEAST_MULTIPLIER * unit);
      return size <= lastSize && addViolated(primal);
    },
  };
}
