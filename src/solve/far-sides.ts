import { measureViolations } from '../model/feasibility.js';
import type { Columns, Formulation, Rows } from '../model/formulation.js';
import type { Engine } from '../search/engine.js';
import { continuing } from './continuing.js';
import { ENGINE_INFINITY } from './scaling/thresholds.js';

/** When sides that were left out turn out to matter, those up to this many times the nearest of them come back. */
const WIDENING = 2 ** 10;

/**
 * Engines measure from the sides of rows and continuous columns, so one that stands in for infinity takes the digits that
 * the solution needs. Those beyond `far` are left out at first. That is a relaxation, so an answer that keeps them stands.
 */
export function settingAsideFarSides(engine: Engine, far: number): Engine {
  return async (formulation, request) => {
    const nearest = { side: Infinity };
    const columns = opened(formulation.columns, far, nearest);
    const relaxed = { ...formulation, columns, rows: opened(formulation.rows, far, nearest) };
    if (nearest.side === Infinity) return engine(formulation, request);
    const first = await engine(relaxed, request);
    const { status, values, nodes = 0 } = first;
    const violation = (model: Formulation, point: Float64Array): number => measureViolations(model, point, 0).largest;
    const keepsSides = !values || violation(formulation, values) <= violation(relaxed, values);
    if (keepsSides && !['unbounded', 'infeasible-or-unbounded', 'inaccurate'].includes(status)) return first;
    const wider = settingAsideFarSides(engine, WIDENING * nearest.side);
    const second = await wider(formulation, { ...request, run: continuing(request.run, nodes) });
    return { ...second, nodes: nodes + (second.nodes ?? 0) };
  };
}

/** Notes in `nearest` the least size of the sides that it leaves out. */
function opened<Part extends Columns | Rows>(part: Part, far: number, nearest: { side: number }): Part {
  const isFar = (side: number): boolean => side > far && side < ENGINE_INFINITY;
  const open = (side: number, other: number, at: number): number => {
    if (!isFar(side) || other >= far || ('integer' in part && part.integer[at])) return side;
    nearest.side = Math.min(nearest.side, side);
    return Infinity;
  };
  const { lower, upper } = part;
  // A large matrix has millions of columns, which are not worth copying.
  let first = 0;
  while (first < lower.length && !isFar(-lower[first]) && !isFar(upper[first])) first++;
  if (first === lower.length) return part;
  return {
    ...part,
    lower: lower.map((side, at) => -open(-side, -upper[at], at)),
    upper: upper.map((side, at) => open(side, lower[at], at)),
  };
}
