// The bound of a given family of subgraphs. Few of them are active at its optimum, so they enter as they are violated:
// once none is, the programme has the value that it would have with them all.
import type { Family } from '../family.js';
import { subgraphOf } from '../polytope.js';
import { type Violation, violationOf } from '../separation/subgraph-search.js';
import { LEAST_VIOLATION } from '../separation/violated-facets.js';
import { demandAccuracy } from './basic.js';
import { ADDED_PER_VERTEX, addWorst, type Form } from './forms.js';
import type { Setting, Strategy } from './method.js';

/** A cycle pauses in its walk through the family once it has this many times the violations that it can add. */
const CHOICE = 30;
/** In typical weights. */
const LEAST_MULTIPLIER = 1e-4;
/** Constraints are dropped only after a cycle that gained this share of the bound, so that none comes and goes for ever. */
const LEAST_GAIN_TO_DROP = 1e-5;
/** The cycles end when this many together gain less than a share of the bound. */
const STALL = { cycles: 15, share: 1e-6 };
/** Up to this order, the facets are few. */
const MAX_QUICK_FACET_ORDER = 5;

/** Cuts converge sooner than convex hulls do, and facets sooner than hyperplanes, but they do not describe colourings. */
export function fastestForm({ relaxation, subgraphOrder }: Setting): 'vf' | 'sh' {
  return relaxation.problem !== 'color' && subgraphOrder <= MAX_QUICK_FACET_ORDER ? 'vf' : 'sh';
}

export function familyStrategy(setting: Setting, form: Form, family: Family): Strategy {
  const { relaxation, oracle } = setting;
  const { program } = form;
  const effort = { tolerance: 3e-6, iterationLimit: 200 };
  const sizeOf = (bound: number): number => Math.max(Math.abs(bound), relaxation.unit);
  const walk = endlessly(family);
  let least = Infinity;

  const findViolated = async (primal: Float64Array): Promise<Violation[]> => {
    const violations: Violation[] = [];
    const enough = CHOICE * ADDED_PER_VERTEX * relaxation.vertexCount;
    for (let seen = 0; seen < family.length && violations.length < enough; seen++) {
      if (seen % 64 === 0 && (await oracle.run.checkpoint())) break;
      const violation = violationOf(subgraphOf(relaxation, walk.next().value, form.extended), primal);
      if (violation.distance > LEAST_VIOLATION) violations.push(violation);
    }
    return violations.sort((a, b) => b.distance - a.distance);
  };

  return {
    program,
    effort,
    memory: Infinity,
    isSpent(history) {
      const bound = history[history.length - 1];
      return (history.at(-1 - STALL.cycles) ?? Infinity) - bound <= STALL.share * sizeOf(bound);
    },
    async tighten(primal, step) {
      const { value } = step.proof;
      if (least - value > LEAST_GAIN_TO_DROP * sizeOf(value)) program.dropInactive(LEAST_MULTIPLIER * relaxation.unit);
      least = Math.min(least, value);
      const added = await addWorst(setting, form, primal, await findViolated(primal));
      return added.length > 0 || demandAccuracy(relaxation, effort, primal, step);
    },
  };
}

/** The family must not be empty when a value is asked for. */
function* endlessly(family: Family): Generator<readonly number[], never> {
  for (;;) yield* family;
}
