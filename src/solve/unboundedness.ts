// An unbounded relaxation proves nothing yet: the model may have no solution, or its lazy constraints may bound it.
import type { EngineResult } from '../backend/engine-result.js';
import { roundIntegers } from '../model/feasibility.js';
import {
  diagonalColumns,
  type Formulation,
  traceAtMost,
  withColumns,
  withoutObjective,
  withRows,
} from '../model/formulation.js';
import { scalarColumns } from '../sdp/layout.js';
import type { Engine } from '../search/engine.js';
import { Run } from '../support/run.js';
import { continuing } from './continuing.js';
import type { PluginCallbacks } from './plugin-callbacks.js';

/** Half-widths of the boxes at whose edges lazy constraints get to object. */
const BOXES = [1e3, 1e6, 1e9];
/** Engines fail on large boxes, so beyond each, the way that the solutions took is followed this many times as far. */
const STRETCHES = [1e3, 1e6, 1e9];

/** Never answers `infeasible-or-unbounded`, and `unbounded` only once a feasible point is known. */
export function resolvingUnboundedness(engine: Engine, callbacks: PluginCallbacks): Engine {
  return async (formulation, request) => {
    const { run } = request;
    let nodes = 0;
    const counted = async (solving: Promise<EngineResult>): Promise<EngineResult> => {
      const answer = await solving;
      nodes += answer.nodes ?? 0;
      return answer;
    };
    const probe = (variant: Formulation): Promise<EngineResult> => {
      const nodeLimit = Math.max(0, run.nodeLimit - nodes);
      return counted(engine(variant, { run: new Run(run.nested({ nodeLimit })) }));
    };
    const lazy = callbacks.kinds.has('lazy');
    const answer = (result: EngineResult): EngineResult => ({
      ...result,
      nodes,
      duals: result.duals?.subarray(0, formulation.rows.count),
    });
    const first = await counted(engine(formulation, request));
    if (!isUndecided(first)) return answer(first);
    if (first.status === 'unbounded' && !lazy && !formulation.columns.integer.includes(1))
      return { status: 'unbounded', nodes };

    const { status, values: solution } = request.start
      ? { status: 'optimal' as const, values: request.start }
      : await probe(withoutObjective(formulation));
    if (status !== 'optimal') return { status: isUndecided({ status }) ? 'infeasible' : status, nodes };
    let inner: Float64Array | undefined;
    for (const halfWidth of lazy ? BOXES : []) {
      const { values: outer } = await probe(boxed(formulation, solution, halfWidth));
      if (inner && outer) await askBeyond(formulation, callbacks, inner, outer);
      inner = outer;
      const extended = withRows(formulation, callbacks.lazyRows);
      const result = await counted(engine(extended, { ...request, run: continuing(run, nodes) }));
      if (!isUndecided(result)) return answer(result);
    }
    return { status: 'unbounded', nodes };
  };
}

function isUndecided({ status }: EngineResult): boolean {
  return status === 'unbounded' || status === 'infeasible-or-unbounded';
}

/** Lets the lazy constraints object to points further along the line from `inner` to `outer`. */
async function askBeyond(
  { columns }: Formulation,
  callbacks: PluginCallbacks,
  inner: Float64Array,
  outer: Float64Array,
): Promise<void> {
  const [from, to] = [inner, outer].map((point) => roundIntegers(columns, point));
  const step = to.map((value, column) => {
    const end = (value > from[column] ? columns.upper : columns.lower)[column];
    return Number.isFinite(end) ? 0 : value - from[column];
  });
  for (const stretch of STRETCHES) await callbacks.lazy(to.map((value, column) => value + stretch * step[column]));
}

/** Bounds each scalar, and the trace of each matrix, to within `halfWidth` of a point. */
function boxed(formulation: Formulation, centre: Float64Array | undefined, halfWidth: number): Formulation {
  const [lower, upper] = [formulation.columns.lower.slice(), formulation.columns.upper.slice()];
  const middle = (column: number): number => Math.round(centre?.[column] ?? 0);
  for (const column of scalarColumns(formulation)) {
    if (lower[column] === -Infinity) lower[column] = Math.min(middle(column), upper[column]) - halfWidth;
    if (upper[column] === Infinity) upper[column] = Math.max(middle(column), lower[column]) + halfWidth;
  }
  const traces = formulation.matrices.map((block) =>
    traceAtMost(
      block,
      diagonalColumns(block).reduce((total, column) => total + middle(column), halfWidth),
    ),
  );
  return withRows(withColumns(formulation, { lower, upper }), traces);
}
