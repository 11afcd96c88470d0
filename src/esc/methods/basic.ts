import { dot } from '../../linalg/vector.js';
import { CutProgram } from '../programs/cut-program.js';
import type { Step } from '../programs/program.js';
import { ThetaProgram } from '../programs/theta-program.js';
import type { Relaxation } from '../relaxation.js';
import type { Setting, Strategy } from './method.js';

/** The bound ends at most this far, relatively, from the primal objective: well within 1e-5 of the optimum. */
const ACCURACY = 5e-6;
const FIRST_TOLERANCE = 3e-6;
const LEAST_TOLERANCE = 1e-8;
const MAX_STRETCHES = 100;

/** `th`: the basic SDP. A node takes it in short stretches, to stop as soon as the verdict is clear. */
export function basicStrategy({ relaxation, oracle, start, isHurried }: Setting): Strategy {
  const isPlainTheta = relaxation.problem === 'stable-set' && !isHurried && !start;
  const effort = { tolerance: FIRST_TOLERANCE, iterationLimit: isHurried ? 50 : 1000 };
  return {
    program: isPlainTheta ? new ThetaProgram(relaxation, oracle) : new CutProgram(relaxation, oracle, start),
    effort,
    memory: 1,
    isSpent: (history) => history.length >= MAX_STRETCHES,
    tighten: async (primal, step) => demandAccuracy(relaxation, effort, primal, step),
  };
}

/** Lowers the tolerance, and returns true, if repairing the duals has cost more accuracy than it foresaw. */
export function demandAccuracy(
  relaxation: Relaxation,
  effort: { tolerance: number },
  primal: Float64Array,
  { proof, converged }: Step,
): boolean {
  const lag = proof.value - relaxation.offset - dot(relaxation.cost, primal);
  const isAccurate = lag <= ACCURACY * Math.max(Math.abs(proof.value), relaxation.unit);
  if (!converged || isAccurate || effort.tolerance < LEAST_TOLERANCE) return false;
  effort.tolerance /= 3;
  return true;
}
