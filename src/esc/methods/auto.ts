// `auto`: hypermetric inequalities cost a small fraction of a projection each and are sparse, so many short, inexact
// cycles of them beat the other methods. Only colouring gains from separating hyperplanes as well.
import type { Cut } from '../cut.js';
import { CutProgram } from '../programs/cut-program.js';
import { growSums, hypermetricCut } from '../separation/hypermetric.js';
import { signMatrix } from '../separation/signs.js';
import { findViolations } from '../separation/subgraph-search.js';
import { type SignSum, worstTriangles } from '../separation/triangles.js';
import { separatingHyperplane } from './forms.js';
import type { Setting, Strategy } from './method.js';

// Per cycle and row of Y.
const TRIANGLES = 6;
const TRIALS = 20;
const LONGER_SUMS = 6;
const CANDIDATE_SUBGRAPHS = 4;

const MAX_TERMS = 9;
const LEAST_EXCESS = 1e-3;
/** Triangles that are merely tight still grow into violated sums. */
const LEAST_SEED_EXCESS = -0.02;
/** While a triangle per row is violated by more, longer sums can wait. */
const GROSS_EXCESS = 0.4;
/** In typical weights. */
const LEAST_MULTIPLIER = 1e-6;
/** The orders of the subgraphs for hyperplanes, cycle by cycle, once the first cycles have done the coarse work. */
const HYPERPLANE_ORDERS = [6, 7, 8];
const COARSE_CYCLES = 5;
/** The cycles end when this many together close less than a share of the gap. */
const STALL = { cycles: 10, share: 0.02 };

const NODE_EFFORT = { tolerance: 1e-6, iterationLimit: 25 };
const ROOT_EFFORT = { tolerance: 1e-6, iterationLimit: 40 };
/** Enough that a solve cut short on a large graph has about the basic bound. */
const FIRST_EFFORT = { tolerance: 1e-3, iterationLimit: 150 };

export function autoStrategy(setting: Setting): Strategy {
  const { relaxation, oracle, start, isHurried, subgraphOrder } = setting;
  const program = new CutProgram(relaxation, oracle, start);
  const usesHyperplanes = relaxation.problem === 'color' && !isHurried;
  let cycle = 0;
  return {
    program,
    get effort() {
      if (isHurried) return NODE_EFFORT;
      return program.iterate ? ROOT_EFFORT : FIRST_EFFORT;
    },
    memory: 3,
    isSpent(history, gap) {
      const gain = (history.at(-1 - STALL.cycles) ?? Infinity) - history[history.length - 1];
      return gain <= STALL.share * gap;
    },
    async tighten(primal) {
      program.dropInactive(LEAST_MULTIPLIER * relaxation.unit);
      const added = await addHypermetric(setting, program, primal);
      if (!usesHyperplanes || (++cycle <= COARSE_CYCLES && added > 0)) return added > 0;
      const size = Math.min(relaxation.vertexCount, subgraphOrder, HYPERPLANE_ORDERS[cycle % HYPERPLANE_ORDERS.length]);
      return added + (await addHyperplanes(setting, program, primal, size)) > 0;
    },
  };
}

async function addHypermetric(setting: Setting, program: CutProgram, primal: Float64Array): Promise<number> {
  const { relaxation, random, subgraphOrder } = setting;
  const { run, kernels } = setting.oracle;
  const { order } = relaxation;
  const signs = signMatrix(relaxation, primal);
  const seeds = await worstTriangles(signs, order, { leastExcess: LEAST_SEED_EXCESS, limit: TRIANGLES * order, run });
  const added = addSums(setting, program, seeds, TRIANGLES * order);
  if (seeds.length > order && seeds[order].excess > GROSS_EXCESS) return added;
  const sums = await growSums(signs, order, {
    seeds,
    trials: TRIALS * order,
    enough: 3 * LONGER_SUMS * order,
    // Sums grow by two terms while they have fewer, and the border is no vertex.
    maxTerms: Math.min(MAX_TERMS, subgraphOrder + order - relaxation.vertexCount - 1),
    leastExcess: LEAST_EXCESS,
    random,
    run,
    kernels,
  });
  return added + addSums(setting, program, sums, LONGER_SUMS * order);
}

function addSums(
  { relaxation, subgraphOrder }: Setting,
  program: CutProgram,
  sums: readonly SignSum[],
  limit: number,
): number {
  const fits = ({ subgraph }: Cut): boolean =>
    subgraph.length <= subgraphOrder || subgraph.filter((row) => row < relaxation.vertexCount).length <= subgraphOrder;
  let added = 0;
  for (let i = 0; i < sums.length && added < limit && sums[i].excess >= LEAST_EXCESS; i++) {
    const cut = hypermetricCut(relaxation, sums[i]);
    if (fits(cut) && program.add(cut)) added++;
  }
  return added;
}

async function addHyperplanes(
  setting: Setting,
  program: CutProgram,
  primal: Float64Array,
  size: number,
): Promise<number> {
  const { relaxation, random, oracle } = setting;
  const candidateCount = CANDIDATE_SUBGRAPHS * relaxation.order;
  const request = { size, candidateCount, extended: true, random, run: oracle.run };
  const violations = await findViolations(relaxation, primal, request);
  return violations.filter((violation) => program.add(separatingHyperplane(violation))).length;
}
