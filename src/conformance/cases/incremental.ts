// These cases call the incremental LP directly, because a search on top of it can hide a wrong answer.
import { BASIC, type IncrementalLp, type LpOptimum } from '../../backend/incremental-lp.js';
import { dot } from '../../model/expression.js';
import { packRows, type SparseRow } from '../../model/formulation.js';
import type { Model } from '../../model/model.js';
import { area, type ConformanceCase } from '../case.js';
import { expectAllClose, expectClose, expectStatus, expectThat } from '../support/expect.js';
import { knapsack, production } from '../support/models.js';

const UNLIMITED = { seconds: Infinity };
const SUM_AT_MOST_7: SparseRow = { index: [0, 1], value: [1, 1], lower: -Infinity, upper: 7 };
const X_AT_LEAST_3: SparseRow = { index: [0], value: [1], lower: 3, upper: Infinity };

interface Tools {
  open(): Promise<IncrementalLp>;
  /** `expectAllClose`, unless the back end has no duals. */
  readonly expectDuals: typeof expectAllClose;
}

/** A case on the LP of a model, by default `production`. */
function incremental(
  name: string,
  title: string,
  check: (lp: IncrementalLp, tools: Tools) => void | Promise<void>,
  build: () => Model = () => production().model,
): ConformanceCase {
  return area('incremental', 'incremental-lp')(name, title, async ({ backend }) => {
    const opened: IncrementalLp[] = [];
    const open = async (): Promise<IncrementalLp> => {
      const lp = await backend.openLp?.(build().formulate());
      expectThat(lp, 'openLp returned nothing');
      opened.push(lp);
      return lp;
    };
    try {
      await check(await open(), { open, expectDuals: backend.hasDuals === false ? () => {} : expectAllClose });
    } finally {
      for (const lp of opened) lp.dispose();
    }
  });
}

function needingDuals(each: ConformanceCase): ConformanceCase {
  return { ...each, needsDuals: true };
}

function optimum(lp: IncrementalLp, objective: number): LpOptimum {
  const answer = lp.solve(UNLIMITED);
  expectThat(answer.status === 'optimal', `the status is ${answer.status}, not optimal`);
  expectClose('the objective', answer.objective, objective);
  return answer;
}

function withOffset(): Model {
  const { model, x, y } = production();
  model.maximize(dot([3, 5], [x, y]).plus(100));
  return model;
}

function minimising(): Model {
  const { model, x, y } = production();
  model.minimize(dot([-3, -5], [x, y]).plus(100));
  return model;
}

export const incrementalCases = [
  incremental('first-solve', 'values, duals and reduced costs are returned', (lp, { expectDuals }) => {
    const { values, duals, reducedCosts } = optimum(lp, 36);
    expectAllClose('values', values, [2, 6]);
    expectDuals('duals', duals, [0, 1.5, 1]);
    expectDuals('reducedCosts', reducedCosts, [0, 0]);
  }),

  incremental('offset', 'the objective includes the offset', (lp) => void optimum(lp, 136), withOffset),

  incremental(
    'relaxation',
    'integrality is ignored',
    (lp) => void optimum(lp, 22),
    () => knapsack().model,
  ),

  incremental('bounds', 'bounds can be tightened and relaxed again', (lp) => {
    lp.setBounds([0, 1], [0, 0], [1, 2]);
    optimum(lp, 13);
    lp.setBounds([1], [0], [Infinity]);
    optimum(lp, 33);
    lp.setBounds([0], [4], [4]);
    optimum(lp, 27);
  }),

  needingDuals(
    incremental('reduced-costs', 'a column at a bound has a reduced cost of the right sign', (lp, { expectDuals }) => {
      lp.setBounds([0], [0], [1]);
      expectDuals('reducedCosts', optimum(lp, 33).reducedCosts, [3, 0]);
      lp.setBounds([0], [3], [Infinity]);
      expectDuals('reducedCosts', optimum(lp, 31.5).reducedCosts, [-4.5, 0]);
    }),
  ),

  incremental('add-rows', 'added rows bind, and their duals come last', (lp, { expectDuals }) => {
    optimum(lp, 36);
    lp.addRows(packRows([SUM_AT_MOST_7]));
    expectDuals('duals', optimum(lp, 33).duals, [0, 1, 0, 3]);
  }),

  incremental('remove-rows', 'rows close ranks after a removal', (lp, { expectDuals }) => {
    lp.addRows(packRows([X_AT_LEAST_3, SUM_AT_MOST_7]));
    optimum(lp, 29);
    lp.removeRows([0, 3]);
    expectDuals('duals', optimum(lp, 33).duals, [1, 0, 3]);
    lp.removeRows([2]);
    optimum(lp, 36);
  }),

  incremental('sides', 'sides, if that is offered, can be changed, dropped and given', (lp) => {
    if (!lp.setSides) return;
    optimum(lp, 36);
    lp.setSides([0, 1], [3, -Infinity], [4, Infinity]);
    optimum(lp, 31.5);
    lp.setSides([0], [-Infinity], [4]);
    optimum(lp, 45);
  }),

  incremental('costs', 'costs, if that is offered, can be changed, in the sense of the model', (lp) => {
    if (!lp.setCosts) return;
    optimum(lp, 36);
    lp.setCosts([1], [1]);
    optimum(lp, 15);
  }),

  incremental('add-columns', 'added columns, if they are offered, come last, and later rows may hold them', (lp) => {
    if (!lp.addColumns) return;
    optimum(lp, 36);
    const { count, start, index, value, lower, upper } = packRows([{ index: [2], value: [3], lower: 0, upper: 9 }]);
    lp.addColumns({ count, start, index, value, lower, upper, cost: Float64Array.of(6) });
    expectAllClose('values', optimum(lp, 42).values, [0, 6, 2]);
    lp.addRows(packRows([{ index: [2], value: [1], lower: -Infinity, upper: 1 }]));
    optimum(lp, 39);
  }),

  incremental('ray', 'a ray, if one is offered, is by row when infeasible and by column when unbounded', (lp) => {
    if (!lp.ray) return;
    const expectRay = (shape: readonly number[]): void => {
      lp.solve(UNLIMITED);
      const ray = lp.ray?.();
      const scale = ray?.[0] ?? 0;
      if (ray)
        expectAllClose(
          'the ray',
          ray.map((entry) => entry / scale),
          shape,
        );
    };
    lp.setBounds([0], [5], [Infinity]);
    expectRay([1, 0, 0]);
    lp.removeRows([0, 2]);
    expectRay([1, 0]);
  }),

  incremental('no-change', 'empty changes and repeated solves change nothing', (lp) => {
    optimum(lp, 36);
    lp.setBounds([], [], []);
    lp.addRows(packRows([]));
    lp.removeRows([]);
    optimum(lp, 36);
  }),

  incremental('infeasible', 'the LP recovers from infeasibility', (lp) => {
    lp.setBounds([0], [5], [6]);
    expectStatus(lp.solve(UNLIMITED), 'infeasible', 'infeasible-or-unbounded');
    lp.setBounds([0], [0], [6]);
    optimum(lp, 36);
  }),

  incremental('unbounded', 'the LP recovers from unboundedness', (lp) => {
    lp.removeRows([0, 1, 2]);
    expectStatus(lp.solve(UNLIMITED), 'unbounded', 'infeasible-or-unbounded');
    lp.addRows(packRows([SUM_AT_MOST_7]));
    optimum(lp, 35);
  }),

  incremental('own-arrays', 'a later solve does not overwrite an earlier answer', (lp, { expectDuals }) => {
    const first = optimum(lp, 36);
    lp.setBounds([0], [0], [1]);
    optimum(lp, 33);
    expectAllClose('the earlier values', first.values, [2, 6]);
    expectDuals('the earlier duals', first.duals, [0, 1.5, 1]);
  }),

  incremental('iteration-limit', 'an iteration limit gives the optimum or a limit, and does not linger', (lp) => {
    const answer = lp.solve({ ...UNLIMITED, iterations: 1 });
    if (answer.status === 'optimal') expectClose('the objective', answer.objective, 36);
    else expectThat(answer.status === 'limit', `the status is ${answer.status}`);
    lp.addRows(packRows([X_AT_LEAST_3, SUM_AT_MOST_7]));
    optimum(lp, 29);
  }),

  incremental('basis', 'a basis, if offered, can be read and restored, and a bad one does no harm', (lp) => {
    expectThat(!lp.getBasis === !lp.setBasis, 'getBasis and setBasis must come together');
    if (!lp.getBasis || !lp.setBasis) return;
    optimum(lp, 36);
    const basis = lp.getBasis();
    expectAllClose('the basis', [...basis.columns, ...basis.rows], [BASIC, BASIC, BASIC, 2, 2]);
    lp.setBounds([0], [0], [1]);
    lp.setBasis(basis);
    optimum(lp, 33);
    lp.setBasis({ columns: basis.columns.fill(BASIC), rows: basis.rows.fill(BASIC) });
    optimum(lp, 33);
  }),

  incremental('tableau', 'a tableau row, if offered, isolates its basic column', (lp) => {
    if (!lp.tableauRow) return;
    optimum(lp, 36);
    expectAllClose('the weights for x', lp.tableauRow(0) ?? [], [0, -1 / 3, 1 / 3]);
    lp.addRows(packRows([SUM_AT_MOST_7]));
    optimum(lp, 33);
    expectAllClose('the weights for x after a row was added', lp.tableauRow(0) ?? [], [0, -0.5, 0, 1]);
    lp.setBounds([0], [0], [0.5]);
    optimum(lp, 31.5);
    expectThat(!lp.tableauRow(0), 'a column at its bound has a tableau row');
    expectAllClose('the weights for y', lp.tableauRow(1) ?? [], [0, 0.5, 0, 0]);
  }),

  incremental('iteration-count', 'the iteration count, if offered, is that of the last solve', (lp) => {
    if (!lp.iterations) return;
    optimum(lp, 36);
    const first = lp.iterations();
    expectThat(Number.isInteger(first) && first >= 0, `the count is ${first}`);
    optimum(lp, 36);
    expectThat(first === 0 || lp.iterations() < 2 * first, 'the count adds up over solves');
  }),

  incremental(
    'cutoff',
    'a cutoff ends only a solve that cannot beat it, and does not linger',
    (lp) => {
      const reachable = lp.solve({ ...UNLIMITED, cutoff: 65 });
      expectThat(reachable.status === 'optimal', `with a cutoff that can be beaten, the status is ${reachable.status}`);
      lp.addRows(packRows([X_AT_LEAST_3, SUM_AT_MOST_7]));
      const beyond = lp.solve({ ...UNLIMITED, cutoff: 65 });
      expectThat(beyond.status === 'optimal' || (beyond.status === 'limit' && beyond.cutOff), 'the solve just stopped');
      optimum(lp, 71);
    },
    minimising,
  ),

  incremental('two-at-once', 'two open LPs share nothing', async (first, { open }) => {
    const second = await open();
    first.addRows(packRows([SUM_AT_MOST_7]));
    optimum(second, 36);
    optimum(first, 33);
  }),
];
