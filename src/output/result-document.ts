import type { RelaxationName } from '../esc/methods/method.js';
import type { QuboAnswer } from '../formats/graph/qubo-answer.js';
import type { ReadGraphOptions } from '../formats/options.js';
import type { Outcome } from '../model/outcome.js';
import type { Conflict, Residuals } from '../model/result.js';
import type { PartitionOptions } from '../problems/connected-cut/index.js';
import type { Partition, VertexSet } from '../problems/problem.js';

export const RESULT_FORMAT = 'cutwork-result';
export const GRAPH_PROBLEMS = ['connected-cut', 'stable-set', 'clique', 'vertex-cover', 'max-cut', 'color'] as const;

export type GraphProblem = (typeof GRAPH_PROBLEMS)[number];

export function minimizes(problem: GraphProblem): boolean {
  return problem === 'color' || problem === 'vertex-cover';
}

/** Whether a solution is a set of vertices, and not a partition. */
export function picksVertices(problem: GraphProblem): boolean {
  return problem === 'stable-set' || problem === 'clique' || problem === 'vertex-cover';
}

/** The solution of a model, by variable name. */
export interface Values {
  readonly values: Readonly<Record<string, number>>;
  /** The matrix variables of an SDP, by rows. */
  readonly matrices?: Readonly<Record<string, readonly (readonly number[])[]>>;
}

export interface AnyResult extends Outcome {
  readonly solution: Partition | VertexSet | Values | null;
  readonly methods?: readonly string[];
  readonly reason?: string;
  readonly qubo?: QuboAnswer;
  readonly conflict?: Conflict | null;
  readonly residuals?: Residuals;
}

/** The options that decide which graph a file stands for. */
export interface InputOptions extends Omit<ReadGraphOptions, 'fileName' | 'onWarning' | 'vertices'> {
  /** The path of the table of vertices. */
  readonly vertices?: string;
}

/** What was asked. */
export interface Question {
  readonly command: GraphProblem | 'bound' | 'solve';
  readonly problem: GraphProblem | 'model';
  /** The number of parts of a connected cut. */
  readonly k?: number;
  /** Its sense and limits, where it has any. */
  readonly partition?: PartitionOptions;
  /** For the commands that take one. */
  readonly relaxation?: RelaxationName;
  /** How the file was read, so that a later check can read it alike. */
  readonly input?: InputOptions;
}

/** A result as it is printed and saved. */
export interface ResultDocument extends Question, AnyResult {
  readonly format: typeof RESULT_FORMAT;
  /** 2 with `partition`, which a reader of version 1 would overlook. */
  readonly version: 1 | 2;
}

/** The result's own further keys are kept. */
export function resultDocument<Result extends AnyResult>(
  { command, problem, k, partition, relaxation, input }: Question,
  result: Result,
): ResultDocument & Result {
  const { format, encoding, source, target, weight, label, decimal, instance, vertices } = input ?? {};
  const reading = input && { format, encoding, source, target, weight, label, decimal, instance, vertices };
  return {
    format: RESULT_FORMAT,
    version: partition ? 2 : 1,
    command,
    problem,
    k,
    partition,
    relaxation,
    ...result,
    input: reading,
  };
}
