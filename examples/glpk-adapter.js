// A complete adapter for GLPK. It offers only an LP; cutwork's branch-and-cut adds integers, plug-ins and limits.
// Check it with: npm install glpk.js && npx cutwork conformance examples/glpk-adapter.js
import { BackendError } from 'cutwork/adapter';
import loadGlpk from 'glpk.js/node';

/** @returns {import('cutwork/adapter').Backend} */
export default function glpk() {
  let loading;
  const engine = () => {
    loading ??= loadGlpk();
    return loading;
  };
  return {
    name: 'glpk',
    version: async () => (await engine()).version,
    openLp: async (formulation) => new GlpkLp(await engine(), formulation),
  };
}

/** glpk.js keeps nothing between calls, so the LP is kept here and solved from scratch each time. */
class GlpkLp {
  rows = [];

  constructor(engine, { sense, offset, columns, rows }) {
    this.engine = engine;
    this.direction = sense === 'minimize' ? engine.GLP_MIN : engine.GLP_MAX;
    this.offset = offset;
    this.costs = Array.from(columns.cost, (coef, column) => ({ name: `x${column}`, coef }));
    this.bounds = this.costs.map((_, column) => this.range(columns.lower[column], columns.upper[column]));
    this.addRows(rows);
  }

  setBounds(columns, lower, upper) {
    for (const [position, column] of columns.entries())
      this.bounds[column] = this.range(lower[position], upper[position]);
  }

  addRows({ count, start, index, value, lower, upper }) {
    for (let row = 0; row < count; row++) {
      const [from, to] = [start[row], start[row + 1]];
      // GLPK does not scale here, and would take a row of tiny coefficients for empty.
      const scale = value.subarray(from, to).reduce((most, coef) => Math.max(most, Math.abs(coef)), 0) || 1;
      const vars = Array.from(index.subarray(from, to), (column, term) => ({
        column,
        name: `x${column}`,
        coef: value[from + term] / scale,
      }));
      this.rows.push({ vars, scale, bnds: this.range(lower[row] / scale, upper[row] / scale) });
    }
  }

  removeRows(rows) {
    const removed = new Set(rows);
    this.rows = this.rows.filter((_, row) => !removed.has(row));
  }

  solve() {
    const { engine, costs, rows } = this;
    const problem = {
      name: 'lp',
      objective: { name: 'objective', direction: this.direction, vars: costs },
      subjectTo: rows.map((row, position) => ({ ...row, name: `r${position}` })),
      bounds: this.bounds.map((range, column) => ({ ...range, name: `x${column}` })),
    };
    // With presolve, GLPK would not say why there is no optimum.
    const { status, z, vars, dual } = engine.solve(problem, { presol: false, msglev: engine.GLP_MSG_OFF }).result;
    if (status === engine.GLP_NOFEAS) return { status: 'infeasible' };
    if (status === engine.GLP_UNBND) return { status: 'unbounded' };
    if (status !== engine.GLP_OPT) throw new BackendError(`GLPK ended with status ${status}`);

    const values = Float64Array.from(costs, ({ name }) => vars[name]);
    const duals = Float64Array.from(rows, ({ scale }, row) => dual[`r${row}`] / scale);
    const reducedCosts = Float64Array.from(costs, ({ coef }) => coef);
    for (const [row, { vars: terms }] of rows.entries()) {
      for (const { column, coef } of terms) reducedCosts[column] -= dual[`r${row}`] * coef;
    }
    return { status: 'optimal', objective: z + this.offset, values, duals, reducedCosts };
  }

  dispose() {}

  range(lb, ub) {
    const { GLP_FR, GLP_LO, GLP_UP, GLP_DB, GLP_FX } = this.engine;
    if (lb === -Infinity) return { type: ub === Infinity ? GLP_FR : GLP_UP, lb, ub };
    if (ub === Infinity) return { type: GLP_LO, lb, ub };
    return { type: lb === ub ? GLP_FX : GLP_DB, lb, ub };
  }
}
