import { quboAnswer } from '../formats/graph/qubo-answer.js';
import type { NamedGraph } from '../graph/compact-graph.js';
import { coordinatesOf } from '../output/report/coordinates.js';
import { type AnyResult, type GraphProblem, type Question, resultDocument } from '../output/result-document.js';
import { writeFileAtomically } from '../output/write-file.js';
import type { GraphResult, Partition, VertexSet } from '../problems/problem.js';
import type { CommonOptions } from '../solve/options.js';
import { InputError } from '../support/errors.js';
import { checkDestinations, saveReport, saveResult } from './destinations.js';
import type { GraphSolveFlags } from './flags.js';
import { displayName, inputOptions, loadGraph } from './graph-file.js';
import { printSummary } from './summary.js';
import { supervise } from './supervise.js';
import { printJson } from './terminal.js';

export interface GraphTask extends Omit<Question, 'input'> {
  readonly problem: GraphProblem;
  solve(
    graph: NamedGraph,
    options: CommonOptions,
  ): Promise<GraphResult<Partition | VertexSet> & { certificate?: object }>;
}

/** What all graph commands do: read, solve, print, save. */
export async function runGraphTask(
  { solve, ...question }: GraphTask,
  path: string,
  flags: GraphSolveFlags & { readonly certificate?: string },
): Promise<number> {
  if (flags.position && !flags.report) throw new InputError('--position has no effect without --report');
  await checkDestinations(path, flags);
  const input = inputOptions(flags);
  const { graph, qubo, warnings } = await loadGraph(path, input, question.problem);
  if (qubo && question.problem !== 'max-cut')
    throw new InputError(`${displayName(path)} holds a QUBO, which only max-cut solves`);
  // A misspelt --position must not cost a whole solve.
  const coordinates = flags.report ? coordinatesOf(graph, flags.position) : undefined;

  const { result: solved, history, exitStatus } = await supervise(flags, (options) => solve(graph, options));
  const { certificate, ...result } = solved;
  const answer = qubo && quboAnswer(qubo, result as GraphResult<Partition>);
  const document = resultDocument({ ...question, input }, { ...result, qubo: answer, warnings });

  if (flags.json) printJson(document);
  else printGraphSummary(graph, document);
  if (flags.output) await saveResult(flags.output, document);
  if (flags.certificate) await writeFileAtomically(flags.certificate, `${JSON.stringify({ ...certificate, input })}\n`);
  if (flags.report)
    await saveReport(flags.report, displayName(path), { graph, coordinates, result: document, history });
  return exitStatus;
}

/** A QUBO is answered in its own terms: its value, and the variables that are 1. */
function printGraphSummary(graph: NamedGraph, result: AnyResult): void {
  if (!result.qubo) {
    printSummary(result, [['graph', `${graph.vertexCount} vertices, ${graph.edgeCount} edges`]]);
    return;
  }
  const { sense, objective, bound, ones } = result.qubo;
  const solution = ones && { values: Object.fromEntries(ones.map((name) => [name, 1])) };
  printSummary({ ...result, objective, bound, solution }, [['QUBO', `${sense}, ${graph.vertexCount - 1} variables`]]);
}
