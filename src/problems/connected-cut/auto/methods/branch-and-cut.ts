import { type Constraint, dot, type PluginStatistics, type Variable } from '../../../../model/index.js';
import { withinGap } from '../../../../search/tree/index.js';
import { solve } from '../../../../solve/solve.js';
import { assignmentModel, edgeModel } from '../../model.js';
import type { FormulationName } from '../../techniques.js';
import type { Task } from '../task.js';
import { large } from '../traits.js';

const MARGIN = 1e-6;
/** The cut model has three rows for each part and edge, which take hundreds of megabytes past this. */
const MOST_PARTS_TIMES_EDGES = 100_000;

/** Solves the task's model on the back end, to within `gap` or to a limit of the whole solve. */
export async function runBranchAndCut(task: Task, gap: number): Promise<void> {
  const { graph, parts, entry, others, wanted } = task;
  const { board, backend, selection, resolution } = task.context;
  const formulation = await formulationFor(task);
  const { model, variables, decode } =
    formulation === 'edge' ? edgeModel(graph, parts, selection) : assignmentModel(graph, parts, formulation, selection);
  const fromIncumbent = wanted <= entry.lower + resolution;
  if (!fromIncumbent) model.add(cutoffRow(graph.weight, variables.y, wanted - resolution / 2), 'cutoff');

  const nodesBefore = board.nodes;
  // The model's own gap knows nothing of the other blocks, so the listener watches that of the whole.
  const enough = new AbortController();
  const { run } = board;
  const signal = run.gap > 0 ? AbortSignal.any([enough.signal, run.signal ?? enough.signal]) : run.signal;
  const result = await solve(model, {
    ...run.nested({ nodeLimit: board.nodesLeft, gap: Math.max(0, gap - 2 * MARGIN), signal }),
    backend,
    start: fromIncumbent && entry.labels ? variables.encode(entry.labels) : undefined,
    onProgress: ({ objective, bound, nodes }) => {
      board.nodes = nodesBefore + nodes;
      task.report(objective ?? undefined);
      if (bound !== null) task.limit(withMargin(bound));
      const needsNoMore = gap > 0 && withinGap(run, board.objective, entry.upper + others.upper);
      if (board.gapReached || needsNoMore) enough.abort();
    },
  });
  board.nodes = nodesBefore + result.nodes;
  if (result.solution) task.offer(decode(result.value));
  if (result.status === 'optimal' || result.status === 'infeasible') task.limit(-Infinity);
  else if (result.bound !== null) task.limit(withMargin(result.bound));
  addStatistics(task.context.plugins, result.plugins);
  board.note('branch-and-cut');
}

/** The bounds of the cut and edge models are alike, but only the edge model stays small on a large task. */
async function formulationFor(task: Task): Promise<FormulationName> {
  const { formulation, preset } = task.context.selection;
  if (formulation || preset !== 'auto') return formulation ?? 'cut';
  return task.parts * task.graph.edgeCount > MOST_PARTS_TIMES_EDGES || (await large(task)) ? 'edge' : 'cut';
}

/** The row only saves work, so it is scaled to suit an engine and errs on the loose side. */
function cutoffRow(weight: Float64Array, y: readonly Variable[], least: number): Constraint {
  const largest = weight.reduce((most, next) => Math.max(most, Math.abs(next)), 0) || 1;
  const scaled = weight.map((each) => each / largest);
  return dot(scaled, y).atLeast(least / largest - 10 * MARGIN);
}

/** An LP bound may fall short of a whole number by its solver's tolerance, and must not be rounded down for that. */
function withMargin(bound: number): number {
  return bound + MARGIN * Math.abs(bound);
}

function addStatistics(
  totals: Record<string, PluginStatistics>,
  more: Readonly<Record<string, PluginStatistics>>,
): void {
  for (const [name, { calls, results, seconds, skipped }] of Object.entries(more)) {
    totals[name] ??= { calls: 0, results: 0, seconds: 0, skipped };
    totals[name].calls += calls;
    totals[name].results += results;
    totals[name].seconds += seconds;
  }
}
