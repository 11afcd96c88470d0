import { dot, sum } from '../../model/expression.js';
import type { MatrixVariable } from '../../model/matrix-variable.js';
import { Model } from '../../model/model.js';
import type { Row } from '../../model/row.js';
import { Random } from '../../support/random.js';
import { area } from '../case.js';
import {
  expectAllClose,
  expectClose,
  expectOptimal,
  expectStatus,
  expectThat,
  expectValues,
  SDP_ACCURACY,
} from '../support/expect.js';
import { cycle, FREE, theta } from '../support/models.js';
import { always } from '../support/plugins.js';
import { stoppedBySignal, stoppedByTime } from '../support/stopping.js';

const sdp = area('sdp', 'sdp');
const withDuals = area('sdp', 'sdp', 'duals');

/** Solutions converge like the square root of the gap. */
const POINT_ACCURACY = 1e-3;

/** The eigenvalues of this matrix are 1 and 3. */
const COST = [
  [2, 1],
  [1, 2],
];

function unitTrace(): { model: Model; matrix: MatrixVariable; trace: Row } {
  const model = new Model();
  const matrix = model.psdMatrix('X', 2);
  return { model, matrix, trace: model.add(matrix.trace().equals(1)) };
}

function unitDiagonal(order: number): { model: Model; matrix: MatrixVariable } {
  const model = new Model();
  const matrix = model.psdMatrix('X', order);
  for (let i = 0; i < order; i++) model.add(matrix.at(i, i).equals(1));
  return { model, matrix };
}

/** Seconds of work for first-order and interior-point methods alike. */
function largeTheta(): Model {
  const random = new Random(1);
  const order = 300;
  const vertices = [...new Array(order).keys()];
  return theta(
    order,
    vertices.flatMap((u) => vertices.filter((v) => u < v && random.next() < 0.03).map((v) => [u, v] as const)),
  );
}

export const sdpCases = [
  sdp('minimum', 'the smallest eigenvalue is found, with its eigenvector', async ({ solve }) => {
    const { model, matrix } = unitTrace();
    model.minimize(matrix.dot(COST));
    const result = await solve(model);
    expectOptimal(result, 1, SDP_ACCURACY);
    expectAllClose('the matrix', result.matrix(matrix).flat(), [0.5, -0.5, -0.5, 0.5], POINT_ACCURACY);
  }),

  sdp('maximum-with-offset', 'the largest eigenvalue is found, and the constant counts', async ({ solve }) => {
    const { model, matrix } = unitTrace();
    model.maximize(matrix.dot(COST).plus(10));
    expectOptimal(await solve(model), 13, SDP_ACCURACY);
  }),

  sdp('off-diagonal', 'a coefficient on an off-diagonal entry counts once', async ({ solve }) => {
    const model = new Model();
    const matrix = model.psdMatrix('X', 2);
    model.add(matrix.at(0, 1).equals(3));
    model.minimize(matrix.trace());
    expectOptimal(await solve(model), 6, SDP_ACCURACY);
  }),

  sdp('entry-order', 'each entry of a larger matrix is where it belongs', async ({ solve }) => {
    const { model, matrix } = unitDiagonal(4);
    const pairs = [
      [0, 1],
      [0, 2],
      [0, 3],
      [1, 2],
      [1, 3],
      [2, 3],
    ];
    const entries = pairs.map(([i, j]) => matrix.at(i, j));
    const wanted = [0.1, 0.2, 0.3, -0.1, -0.2, -0.3];
    for (const [position, entry] of entries.entries()) model.add(entry.equals(wanted[position]));
    model.minimize(dot([1, 2, 3, 4, 5, 6], entries));
    expectValues(await solve(model), entries, wanted, POINT_ACCURACY);
  }),

  sdp('theta', 'the Lovász number of the 5-cycle is the square root of 5', async ({ solve }) => {
    expectOptimal(await solve(theta(5, cycle(5))), Math.sqrt(5), SDP_ACCURACY);
  }),

  sdp('inequalities', 'one-sided and ranged rows hold, and slack ones bind nothing', async ({ solve }) => {
    const { model, matrix } = unitDiagonal(3);
    const total = sum(matrix.at(0, 1), matrix.at(0, 2), matrix.at(1, 2));
    model.add(total.atMost(50));
    model.minimize(total);
    expectOptimal(await solve(model), -1.5, SDP_ACCURACY);
    model.add(total.between(-1, 2));
    expectOptimal(await solve(model), -1, SDP_ACCURACY);
    model.maximize(total);
    expectOptimal(await solve(model), 2, SDP_ACCURACY);
  }),

  sdp('several-blocks', 'matrices of different orders mix with scalars', async ({ solve }) => {
    const model = new Model();
    const [first, scalar, second, single] = [
      model.psdMatrix('A', 2),
      model.continuous(),
      model.psdMatrix('B', 3),
      model.psdMatrix('C', 1),
    ];
    model.add(first.at(0, 1).equals(1));
    model.add(second.at(0, 2).equals(-2));
    model.add(sum(scalar, single.at(0, 0)).atLeast(3));
    model.minimize(sum(first.trace(), second.trace(), scalar.times(2), single.at(0, 0)));
    expectOptimal(await solve(model), 9, SDP_ACCURACY);
  }),

  sdp('scalar-bounds', 'scalars may be free, shifted, capped, boxed or fixed', async ({ solve }) => {
    const { model, matrix } = unitTrace();
    const ranges = [
      [-2, Infinity],
      [-Infinity, -3],
      [1, 4],
      [5, 5],
    ];
    const scalars = ranges.map(([lower, upper]) => model.continuous(undefined, { lower, upper }));
    const free = model.continuous('free', FREE);
    model.add(free.equals(matrix.at(0, 1)));
    model.add(sum(scalars).atMost(20));
    model.minimize(dot([1, -1, -1, 1], scalars).plus(free));
    const result = await solve(model);
    expectOptimal(result, 1.5, SDP_ACCURACY);
    expectValues(result, [...scalars, free], [-2, -3, 4, 5, -0.5], POINT_ACCURACY);
  }),

  withDuals('duals', 'duals have the signs that they have in an LP', async ({ solve }) => {
    for (const [sense, sign] of [
      ['minimize', 1],
      ['maximize', -1],
    ] as const) {
      const model = new Model();
      const matrix = model.psdMatrix('X', 2);
      const rows = [matrix.at(0, 1).atLeast(2), matrix.at(0, 0).atMost(1), matrix.at(1, 1).atMost(9)].map((row) =>
        model.add(row),
      );
      model[sense](matrix.at(1, 1).times(sign));
      expectAllClose('the dual', rows.map((await solve(model)).dual), [4 * sign, -4 * sign, 0], 10 * POINT_ACCURACY);
    }
  }),

  withDuals('dual-matrix', 'the dual matrix complements the solution', async ({ solve }) => {
    const { model, matrix, trace } = unitTrace();
    model.minimize(matrix.dot(COST));
    const result = await solve(model);
    expectClose('the dual', result.dual(trace), 1, SDP_ACCURACY);
    expectAllClose('the dual matrix', result.dualMatrix(matrix).flat(), [1, 1, 1, 1], SDP_ACCURACY);
  }),

  withDuals('redundant-rows', 'empty, free and repeated rows do no harm, and shift no dual', async ({ solve }) => {
    const model = new Model();
    const matrix = model.psdMatrix('X', 2);
    const constraints = [
      sum().equals(0),
      matrix.at(0, 1).between(-Infinity, Infinity),
      matrix.trace().equals(1),
      matrix.trace().equals(1),
    ];
    const rows = constraints.map((row) => model.add(row));
    model.maximize(matrix.dot(COST));
    const result = await solve(model);
    expectOptimal(result, 3, SDP_ACCURACY);
    expectClose('the dual of the repeated row', result.dual(rows[2]) + result.dual(rows[3]), 3, SDP_ACCURACY);
  }),

  sdp('no-rows', 'a model may have a matrix but no rows', async ({ solve }) => {
    const model = new Model();
    model.minimize(model.psdMatrix('X', 2).dot(COST));
    expectOptimal(await solve(model), 0, SDP_ACCURACY);
  }),

  // Its proof is made of duals.
  withDuals('infeasible', 'infeasibility is a status', async ({ solve }) => {
    const { model, matrix } = unitDiagonal(2);
    model.add(matrix.at(0, 1).atLeast(2));
    expectStatus(await solve(model), 'infeasible');
  }),

  withDuals('impossible-empty-row', 'a row without terms can be infeasible', async ({ solve }) => {
    const { model } = unitTrace();
    model.add(sum().equals(1));
    expectStatus(await solve(model), 'infeasible');
  }),

  sdp('unbounded', 'unboundedness is a status', async ({ solve }) => {
    const model = new Model();
    const matrix = model.psdMatrix('X', 2);
    model.add(matrix.at(0, 1).equals(1));
    model.maximize(matrix.trace());
    expectStatus(await solve(model), 'unbounded');
  }),

  sdp('large-optimum', 'a large optimum is not taken for unboundedness', async ({ solve }) => {
    const model = new Model();
    const matrix = model.psdMatrix('X', 2);
    model.add(matrix.trace().atMost(1));
    model.maximize(matrix.trace().times(1e9));
    expectOptimal(await solve(model), 1e9, SDP_ACCURACY);
  }),

  sdp('large-solution', 'a large solution is not taken for infeasibility', async ({ solve }) => {
    for (const entry of [2e4, 2e6]) {
      const model = new Model();
      const matrix = model.psdMatrix('X', 2);
      model.add(matrix.at(0, 1).equals(entry));
      model.add(matrix.at(1, 1).equals(1));
      model.minimize(matrix.at(0, 0));
      expectOptimal(await solve(model), entry ** 2, SDP_ACCURACY);
    }
  }),

  sdp('far-bound', 'a bound far from the solution costs no digits', async ({ solve }) => {
    const { model, matrix } = unitTrace();
    const t = model.continuous('t', { lower: -1e12 });
    model.add(t.atLeast(matrix.trace()));
    model.minimize(t);
    const result = await solve(model);
    expectOptimal(result, 1, SDP_ACCURACY);
    expectThat(Number(result.bound) <= 1 + 1e-12, `the bound ${result.bound} excludes the optimum`);
  }),

  sdp('lazy', 'lazy triangle inequalities close the Max-Cut gap of a triangle', async ({ solve }) => {
    const { model, matrix } = unitDiagonal(3);
    const total = sum(matrix.at(0, 1), matrix.at(0, 2), matrix.at(1, 2));
    model.maximize(sum(3).minus(total).times(0.5));
    model.use(always(total.atLeast(-1)));
    expectOptimal(await solve(model), 2, SDP_ACCURACY);
  }),

  sdp('iteration-limit', 'an early iterate is not called optimal', async ({ solve }) => {
    const result = await solve(theta(7, cycle(7)), { iterationLimit: 2 });
    const cosine = Math.cos(Math.PI / 7);
    if (result.status === 'optimal') expectOptimal(result, (7 * cosine) / (1 + cosine), SDP_ACCURACY);
    else expectStatus(result, 'iteration-limit');
  }),

  sdp('time-limit', 'a time limit ends the solve', async ({ solve }) => {
    await stoppedByTime(solve, largeTheta(), 0.1);
  }),

  sdp('abort', 'a signal ends the solve', async ({ solve }) => {
    await stoppedBySignal(solve, largeTheta(), 0.1);
  }),
];
