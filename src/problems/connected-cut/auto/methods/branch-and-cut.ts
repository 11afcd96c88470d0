import { dot, type PluginStatistics } from '../../../../model/index.js';
import { solve } from '../../../../solve/solve.js';
import { assignmentModel, edgeModel } from '../../model.js';
import type { FormulationName } from '../../techniques.js';
import type { Task } from '../task.js';

const MARGIN = 1e-6;

/** Solves the task's model on the back end, to the end or to a limit of the whole solve. `preferred` is for `auto`. */
export async function runBranchAndCut(task: Task, preferred: FormulationName): Promise<void> {
  const { graph, parts, entry, others, wanted } = task;
  const { board, backend, selection, resolution } = task.context;
  const formulation = selection.formulation ?? (selection.preset === 'auto' ? preferred : 'cut');
  const { model, variables, decode } =
    formulation === 'edge' ? edgeModel(graph, parts, selection) : assignmentModel(graph, parts, formulation, selection);
  const fromIncumbent = wanted <= entry.lower + resolution;
  if (!fromIncumbent) model.add(dot(graph.weight, variables.y).atLeast(wanted - resolution / 2), 'cutoff');

  const nodesBefore = board.nodes;
  const alone = others.upper === 0 && others.lower === 0 && others.otherwise === -Infinity;
  const result = await solve(model, {
    ...board.run.nested({ nodeLimit: board.nodesLeft, gap: alone ? Math.max(0, board.run.gap - 2 * MARGIN) : 0 }),
    backend,
    start: fromIncumbent && entry.labels ? variables.encode(entry.labels) : undefined,
    onProgress: ({ objective, bound, nodes }) => {
      board.nodes = nodesBefore + nodes;
      task.report(objective ?? undefined);
      if (bound !== null) task.limit(withMargin(bound));
    },
  });
  board.nodes = nodesBefore + result.nodes;
  if (result.solution) task.offer(decode(result.value));
  if (result.status === 'optimal' || result.status === 'infeasible') task.limit(-Infinity);
  else if (result.bound !== null) task.limit(withMargin(result.bound));
  addStatistics(task.context.plugins, result.plugins);
  board.note('branch-and-cut');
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
