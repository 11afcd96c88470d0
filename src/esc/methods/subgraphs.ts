// The cycles of Gaar and Rendl: a heuristic search for violated subgraphs, whose order rises as they run out.
import { findViolations } from '../separation/subgraph-search.js';
import { addWorst, type Form } from './forms.js';
import type { Setting, Strategy } from './method.js';

const CANDIDATES_PER_VERTEX = 9;
/** In typical weights. */
const LEAST_MULTIPLIER = 0.01;
const MAX_CYCLES = 50;
/** So that the cycles reach the highest order even where small subgraphs never run out. */
const MAX_CYCLES_PER_ORDER = 6;
/** The order rises once fewer subgraphs than a third of the vertices lie this far from their polytopes. */
const SIGNIFICANT_DISTANCE = { 'max-cut': 0.1, 'stable-set': 0.02, color: 0.05 };

export function subgraphStrategy(setting: Setting, form: Form): Strategy {
  const { relaxation, oracle, random, subgraphOrder } = setting;
  const { vertexCount, problem, unit } = relaxation;
  const { program, extended } = form;
  const lastSize = Math.min(form.maxOrder, subgraphOrder, vertexCount);
  // The basic Max-Cut SDP is exact on every pair.
  let size = problem === 'max-cut' ? 3 : 2;
  let cyclesAtSize = 0;
  const addViolated = async (primal: Float64Array): Promise<boolean> => {
    const request = { size, candidateCount: CANDIDATES_PER_VERTEX * vertexCount, extended, random, run: oracle.run };
    const added = await addWorst(setting, form, primal, await findViolations(relaxation, primal, request));
    const significant = added.filter(({ distance }) => distance > SIGNIFICANT_DISTANCE[problem]).length;
    const isLast = size === lastSize;
    if (!isLast && (significant < vertexCount / 3 || ++cyclesAtSize === MAX_CYCLES_PER_ORDER)) {
      size++;
      cyclesAtSize = 0;
    }
    return added.length > 0 || (!isLast && addViolated(primal));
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
