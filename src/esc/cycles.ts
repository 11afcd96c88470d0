import type { Backend } from '../backend/backend.js';
import { loadKernels } from '../linalg/index.js';
import { Random } from '../support/random.js';
import type { Run } from '../support/run.js';
import type { Family } from './family.js';
import { autoStrategy } from './methods/auto.js';
import { basicStrategy } from './methods/basic.js';
import { familyStrategy, fastestForm } from './methods/fixed-family.js';
import { FORMS } from './methods/forms.js';
import type { RelaxationName, Setting, Strategy } from './methods/method.js';
import { subgraphStrategy } from './methods/subgraphs.js';
import { unpack } from './packed.js';
import { Oracle } from './programs/program.js';
import { type Proof, trivialProof } from './proof.js';
import type { Relaxation } from './relaxation.js';
import { type BoundState, resumeState, saveState } from './state.js';

export interface BoundRequest {
  readonly method: RelaxationName;
  readonly backend: Backend;
  readonly run: Run;
  /** Stop once the bound is strictly better: below it, or above it for colouring. */
  readonly target?: number;
  /** Give up once this many more cycles are not forecast to reach the target. Default 5; `Infinity` never does. */
  readonly patience?: number;
  readonly maxCycles?: number;
  /** The most vertices that a constraint may involve. */
  readonly subgraphOrder?: number;
  /** These subgraphs, in place of a search for violated ones. */
  readonly family?: Family;
  /** The parent node's, mapped to this graph. */
  readonly state?: BoundState;
  readonly random?: Random;
  /** Called after each solve, for rounding. May return a new target. */
  onCycle?(report: CycleReport): number | undefined | Promise<number | undefined>;
}

export interface CycleReport {
  /** Valid, and unrounded: an upper bound, or a lower one for colouring. */
  readonly bound: number;
  /** X, dense. For stable set its diagonal holds the vertices' values. */
  readonly primal: Float64Array;
  /** Counts from 1. */
  readonly cycle: number;
}

export interface BoundResult extends Omit<CycleReport, 'cycle'> {
  readonly proof: Proof;
  /** Absent when a limit came before the first solve. */
  readonly state: BoundState | undefined;
  readonly reachedTarget: boolean;
  readonly cycles: number;
  /** Those that the back end counted. */
  readonly iterations: number;
}

/** The forecast expects each further cycle to gain this share of the average so far. */
const FORECAST_DISCOUNT = 0.75;

/** Solves and tightens a relaxation in cycles. The bound is valid however they end. */
export async function computeBound(relaxation: Relaxation, request: BoundRequest): Promise<BoundResult> {
  const { method, backend, run, state, patience = 5, maxCycles = Infinity, random = new Random(run.seed) } = request;
  const { subgraphOrder = Infinity } = request;
  const { sign, vertexCount } = relaxation;
  const oracle = new Oracle(backend, run, await loadKernels());
  // From here on the objective is maximised.
  let target = request.target === undefined ? -Infinity : sign * request.target;
  const isHurried = Number.isFinite(patience + target);
  const start = state && resumeState(relaxation, state, method === 'auto');
  const strategy = strategyFor(request, { relaxation, oracle, random, start, isHurried, subgraphOrder });
  const { program } = strategy;
  const history: number[] = [];
  let proof = trivialProof(relaxation);
  let primal: Float64Array = new Float64Array(vertexCount * vertexCount);
  while (vertexCount > 0 && history.length < maxCycles && !(await run.checkpoint())) {
    const step = await program.solve(strategy.effort);
    if (!step || !program.iterate) break;
    if (step.proof.value < proof.value) proof = step.proof;
    history.push(proof.value);
    primal = unpack(program.iterate.primal, vertexCount);
    const newTarget = await request.onCycle?.({ bound: sign * proof.value, primal, cycle: history.length });
    if (typeof newTarget === 'number') target = sign * newTarget;
    if (proof.value < target || history.length === maxCycles || run.stopReason()) break;
    // Without a target, the gain so far stands in for the gap.
    if (strategy.isSpent(history, Number.isFinite(target) ? proof.value - target : history[0] - proof.value)) break;
    if (isHurried && forecast(history, strategy.memory, patience) >= target) break;
    if (!(await strategy.tighten(program.iterate.primal, step)) && step.converged) break;
  }
  return {
    bound: sign * proof.value,
    primal,
    proof,
    state: program.iterate && saveState(relaxation, program.iterate),
    reachedTarget: proof.value < target,
    cycles: history.length,
    iterations: oracle.iterations,
  };
}

function strategyFor({ method, family }: BoundRequest, setting: Setting): Strategy {
  if (method === 'th') return basicStrategy(setting);
  if (family) return familyStrategy(setting, FORMS[method === 'auto' ? fastestForm(setting) : method](setting), family);
  return method === 'auto' ? autoStrategy(setting) : subgraphStrategy(setting, FORMS[method](setting));
}

/** The bound expected after some more cycles, from the average gain of the last `memory` ones. */
export function forecast(history: readonly number[], memory: number, cycles: number): number {
  const span = Math.min(memory, history.length - 1);
  if (span === 0) return -Infinity;
  const latest = history[history.length - 1];
  return latest - (cycles * FORECAST_DISCOUNT * (history[history.length - 1 - span] - latest)) / span;
}
