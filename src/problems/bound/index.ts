import type { AbstractGraph } from 'graphology-types';
import * as z from 'zod';
import type { Certificate } from '../../certificate/format.js';
import { computeBound, type RelaxationName, relaxationSchema } from '../../esc/index.js';
import type { NamedGraph } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import type { Status } from '../../model/outcome.js';
import { Backends } from '../../solve/backends.js';
import { parseOptions } from '../../solve/options.js';
import { cutoffAbove, isResolved } from '../../support/precision.js';
import { Random } from '../../support/random.js';
import { Run } from '../../support/run.js';
import { type GraphOptions, type GraphResult, graphOptionsSchema, type Partition, type VertexSet } from '../problem.js';
import { certify } from './certify.js';
import { resolveChoice, type SubgraphChoice, subgraphChoiceShape } from './subgraph-choice.js';
import { type Subject, subjectOf } from './subjects.js';

export type { SubgraphChoice };

/** The problems that `bound` knows. */
export type BoundProblem = Certificate['problem'];

/** What `bound` accepts. */
export interface BoundOptions<Problem extends BoundProblem = BoundProblem> extends GraphOptions, SubgraphChoice {
  /** The problem whose optimum is to be bounded. */
  readonly problem: Problem;
  /** How subgraph constraints tighten the basic SDP; `th` adds none. Default `auto`. */
  readonly relaxation?: RelaxationName;
}

/** An unrounded bound with its proof, and a heuristic solution. The status is `optimal` if the two meet. */
export interface BoundResult<Problem extends BoundProblem = BoundProblem>
  extends GraphResult<Problem extends 'stable-set' | 'clique' | 'vertex-cover' ? VertexSet : Partition> {
  /** An upper bound on the optimum, or a lower one for `vertex-cover` and `color`, however the solve ended. */
  readonly bound: number;
  /** Proves `bound` to `verifyCertificate`. */
  readonly certificate: Certificate;
}

const boundOptionsSchema = graphOptionsSchema.extend({
  problem: z.enum(['stable-set', 'clique', 'vertex-cover', 'max-cut', 'color']),
  relaxation: relaxationSchema.optional(),
  ...subgraphChoiceShape,
});

/** Local search steps per cycle and entry of the matrix: a small share of the cycle's time. */
const SEARCH_WORK = 30;

/** A certified semidefinite bound on the stability number, clique number, least vertex cover, maximum cut or chromatic number. */
export async function bound<Problem extends BoundProblem>(
  graph: AbstractGraph,
  options: BoundOptions<Problem>,
): Promise<BoundResult<Problem>> {
  const { problem, weight } = parseOptions(boundOptionsSchema, options);
  return solveBound(graphFor(problem, graph, weight), options);
}

/** `bound` on a graph read from a file. */
export async function solveBound<Problem extends BoundProblem>(
  graph: NamedGraph,
  options: BoundOptions<Problem>,
): Promise<BoundResult<Problem>> {
  const parsed = parseOptions(boundOptionsSchema, options);
  const { problem, relaxation: method = 'auto' } = parsed;
  const backends = new Backends(parsed.backend);
  const run = new Run(parsed);
  const subject = subjectOf(problem, graph);
  const { relaxation } = subject;
  const choice = resolveChoice(parsed, method, graph.names, subject.vertices);
  const random = new Random(run.seed);
  const control = { run, random, work: SEARCH_WORK * (relaxation.order + 50) ** 2 };
  // The bound of fixed constraints is wanted for its own sake, so it runs on after proving a solution optimal.
  const isFixed = method === 'th' || choice.family !== undefined;
  const target = (): number | undefined => (isFixed && run.gap === 0 ? undefined : targetOf(subject, run.gap));
  await subject.improve(control);
  const { bound, proof } = await computeBound(relaxation, {
    method,
    ...choice,
    backend: backends.for('sdp'),
    run,
    random,
    patience: Infinity,
    target: target(),
    async onCycle({ bound, primal }) {
      if (!beats(subject, bound, 0)) await subject.improve(control, primal);
      run.report(subject.objective(), bound, 0);
      return target();
    },
  });
  return {
    status: statusOf(subject, bound, run),
    objective: subject.objective() + 0,
    bound: bound + 0,
    solution: subject.solution() as BoundResult<Problem>['solution'],
    certificate: certify(problem, subject.vertices, relaxation, proof),
    methods: [method],
    ...backends.outcome('sdp'),
    nodes: 0,
    seconds: run.seconds,
    plugins: {},
  };
}

/** A bound beyond it proves the solution optimal, or within the gap. */
function targetOf({ relaxation: { sign }, objective, precision }: Subject, gap: number): number {
  const value = sign * objective();
  return sign * Math.max(cutoffAbove(precision, value), value + gap * Math.abs(value));
}

function beats(subject: Subject, bound: number, gap: number): boolean {
  return subject.relaxation.sign * (targetOf(subject, gap) - bound) > 0;
}

function statusOf(subject: Subject, bound: number, run: Run): Status {
  if (beats(subject, bound, 0)) return isResolved(subject.precision, subject.objective()) ? 'optimal' : 'bounded';
  return beats(subject, bound, run.gap) ? 'gap-limit' : (run.stopReason() ?? 'bounded');
}
