import { expect } from 'vitest';
import type { Backend } from '../../src/backend/index.js';
import { load, Model, type Result, solve, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';

/** Changes a random LP a dozen times. Each answer of the loaded model must be that of a new solve on HiGHS, and its ray a proof. */
export async function expectLoadedToAgree(backend: Backend, seed: number): Promise<void> {
  const random = new Random(seed);
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const unit = pick([1, 1, 1e-6, 1e7]);
  const number = () => random.below(13) - 6;
  const range = () => {
    const [lower, upper] = [number() - 3, number() + 3].sort((a, b) => a - b).map((side) => unit * side);
    return { lower: pick([lower, lower, -Infinity]), upper: pick([upper, Infinity]) };
  };
  const model = new Model();
  const form = () => sum(model.variables.map((variable) => variable.times(pick([0, number()]))));
  const addRow = () => {
    const { lower, upper } = range();
    model.add(form().between(lower, upper));
  };
  const addColumn = () => {
    const variable = model.continuous(undefined, range());
    model.setCost(variable, number());
    for (const row of model.rows) model.setCoefficient(row, variable, pick([0, number()]));
  };
  const changes = [
    addRow,
    addColumn,
    () => model.setBounds(pick(model.variables), range()),
    () => model.setSides(pick(model.rows), range()),
    () => model.setCost(pick(model.variables), number()),
    () => model.setCoefficient(pick(model.rows), pick(model.variables), number()),
    () => model.rows.length > 1 && model.remove(pick(model.rows)),
    () => model[pick(['minimize', 'maximize'] as const)](form().plus(unit * number())),
  ];
  for (const add of [addColumn, addColumn, addColumn, addRow, addRow, addRow]) add();
  const loaded = load(model, { backend });
  for (let step = 0; step < 12; step++) {
    const [again, anew] = [await loaded.solve(), await solve(model)];
    expect(again.status).toBe(anew.status);
    expect((again.objective ?? 0) / unit).toBeCloseTo((anew.objective ?? 0) / unit, 5);
    for (const result of [again, anew]) expectRayToProve(model, result, unit);
    for (let count = 1 + random.below(3); count > 0; count--) pick(changes)();
  }
  loaded.dispose();
}

function expectRayToProve(model: Model, { status, farkasRay, unboundedRay }: Result, unit: number): void {
  expect([farkasRay !== null, unboundedRay !== null]).toEqual([status === 'infeasible', status === 'unbounded']);
  const { rows, columns, sense } = model.formulate();
  const entries = model.rows.map((_, row) => {
    const dense = model.variables.map(() => 0);
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) dense[rows.index[at]] = rows.value[at];
    return dense;
  });
  const inner = (a: ArrayLike<number>, b: number[]) => b.reduce((total, each, at) => total + each * a[at], 0);
  const least = (rates: number[], { lower, upper }: typeof rows | typeof columns) =>
    rates.reduce((total, rate, at) => total + (Math.abs(rate) < 1e-9 ? 0 : rate * (rate > 0 ? lower : upper)[at]), 0);
  if (farkasRay) {
    const duals = model.rows.map(farkasRay.dual);
    const costs = model.variables.map(
      (_, column) =>
        -inner(
          duals,
          entries.map((row) => row[column]),
        ),
    );
    expect((least(duals, rows) + least(costs, columns)) / unit).toBeCloseTo(farkasRay.violation / unit, 7);
    expect(farkasRay.violation / unit).toBeGreaterThan(1e-6);
  }
  if (unboundedRay) {
    const steps = model.variables.map(unboundedRay.value);
    for (const [rates, { lower, upper }] of [
      [steps, columns],
      [entries.map((row) => inner(row, steps)), rows],
    ] as const) {
      expect(
        rates.filter((rate, at) => Math.abs(rate) > 1e-9 && Number.isFinite((rate > 0 ? upper : lower)[at])),
      ).toEqual([]);
    }
    const size = inner(columns.cost.map(Math.abs), steps.map(Math.abs));
    expect((sense === 'minimize' ? -1 : 1) * inner(columns.cost, steps)).toBeGreaterThan(1e-9 * size);
  }
}
