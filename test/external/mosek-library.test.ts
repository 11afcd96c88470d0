// MOSEK's own library reads our tasks and writes solution files. Without a licence it solves nothing, and it marks
// every solution that it did not compute as `unknown`.
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { LIMITS, PROBLEM_STATUSES, readAnswer, SOLUTION_STATUSES, STALLS } from '../../adapters/mosek/solution.js';
import { writeTask } from '../../adapters/mosek/task.js';
import { matrixEntries } from '../../adapters/support/matrix-entries.js';
import { entryColumn, type Formulation, Run } from '../../src/backend/index.js';
import { knapsack } from '../../src/conformance/support/models.js';
import { RandomProgram } from '../../src/conformance/support/random-program.js';
import { dot, Model, solve, sum } from '../../src/index.js';
import { objectiveAt } from '../../src/model/formulation.js';
import { Random } from '../../src/support/random.js';
import { serve } from '../backends/opt-server.js';
import { askPython, askPythonLater, describeExternal, missingPythonPackage } from './external.js';

const random = new Random(1);

function linear(type: 'integer' | 'continuous'): Model {
  const { model, constraints } = new RandomProgram(random, type);
  for (const row of constraints) model.add(row);
  return model;
}

/** Matrices between scalars with every kind of range, in dense rows of every kind. */
function mixed(): Model {
  const model = new Model();
  const entries = [
    [-Infinity, Infinity],
    [-Infinity, 2],
    [1, Infinity],
    [3, 3],
  ].flatMap(([lower, upper], position) => {
    const matrix = model.psdMatrix(`X${position}`, position + 1);
    const indices = [...new Array(matrix.order).keys()];
    return [
      model.continuous(undefined, { lower, upper }),
      ...indices.flatMap((i) => indices.map((j) => matrix.at(i, j))),
    ];
  });
  const form = () =>
    dot(
      entries.map(() => random.normal()),
      entries,
    );
  for (const row of [
    form().atMost(1),
    sum().atLeast(-1),
    form().equals(2),
    form().between(-Infinity, Infinity),
    form().between(1, 2),
  ])
    model.add(row);
  model.maximize(form().plus(0.25));
  return model;
}

function withoutScalarsOrRows(): Model {
  const model = new Model();
  model.minimize(model.psdMatrix('X', 2).at(0, 1));
  return model;
}

const scalarsOf = (formulation: Formulation) => {
  const { matrix } = matrixEntries(formulation);
  return [...matrix.keys()].filter((column) => matrix[column] < 0);
};
const side = (value: number) => (Number.isFinite(value) ? value : null);

const samples = [
  mixed(),
  withoutScalarsOrRows(),
  ...[1, 2, 3, 4, 5].flatMap(() => [linear('integer'), linear('continuous')]),
].map((model) => {
  const formulation = model.formulate();
  const point = formulation.columns.cost.map(() => random.normal());
  return { formulation, point, duals: formulation.rows.lower.map(() => random.normal()) };
});

interface Reading {
  objective: number;
  activities: number[];
  solutionFile: string;
}

describeExternal("MOSEK's library", missingPythonPackage('mosek'), () => {
  let readings: Reading[];
  beforeAll(() => {
    const questions = samples.map(({ formulation, point, duals }) => ({
      task: writeTask(formulation, { run: new Run() }),
      scalars: scalarsOf(formulation).map((column) => point[column]),
      matrices: formulation.matrices.map((block) => {
        const indices = [...new Array(block.order).keys()];
        return indices.map((i) => indices.map((j) => point[entryColumn(block, i, j)]));
      }),
      duals: [...duals],
    }));
    readings = askPython('mosek_reads.py', questions);
  });

  it('reads the same variables, rows and sense', () => {
    for (const [sample, { formulation }] of samples.entries()) {
      const { columns, rows, matrices, sense } = formulation;
      const scalars = scalarsOf(formulation);
      expect(readings[sample]).toMatchObject({
        sense,
        variables: scalars.map((column) => [side(columns.lower[column]), side(columns.upper[column])]),
        integer: scalars.map((column) => columns.integer[column] === 1),
        rows: Array.from(rows.lower, (lower, row) => [side(lower), side(rows.upper[row])]),
        orders: matrices.map(({ order }) => order),
      });
    }
  });

  it('gives the objective and the rows the same values at a random point', () => {
    for (const [sample, { formulation, point }] of samples.entries()) {
      const { start, index, value, lower } = formulation.rows;
      const activity = (row: number) =>
        value
          .subarray(start[row], start[row + 1])
          .reduce((total, each, term) => total + each * point[index[start[row] + term]], 0);
      expect(readings[sample].objective).toBeCloseTo(objectiveAt(formulation, point), 9);
      expect(readings[sample].activities).toEqual([...lower.keys()].map((row) => expect.closeTo(activity(row), 9)));
    }
  });

  it('writes solution files from which we read back the same point and duals', () => {
    for (const [sample, { formulation, point, duals }] of samples.entries()) {
      const body = readings[sample].solutionFile.replace('"solsta":"unknown"', '"solsta":"optimal"');
      const result = readAnswer({ body, termination: 'MSK_RES_OK' }, formulation, new Run());
      const close = (values: Float64Array) => Array.from(values, (value) => expect.closeTo(value, 14));
      expect([...(result.values ?? [])]).toEqual(close(point));
      if (formulation.columns.integer.includes(1)) expect(result).toMatchObject({ nodes: 0, bound: undefined });
      else expect([...(result.duals ?? [])]).toEqual(close(duals));
    }
  });

  it('accepts every status that the adapter knows, and no misspelt one', () => {
    const known = [
      ...SOLUTION_STATUSES.map((solsta) => ({ prosta: 'unknown', solsta })),
      ...Object.keys(PROBLEM_STATUSES).map((prosta) => ({ prosta, solsta: 'unknown' })),
    ];
    const misspelt = [
      { prosta: 'unknown', solsta: 'OPTIMAL' },
      { prosta: 'unknown', solsta: 'primal_feas' },
      { prosta: 'infeasible', solsta: 'unknown' },
    ];
    expect(askPython('mosek_judges.py', { statuses: [...known, ...misspelt] })).toMatchObject({
      statuses: [...known.map(() => true), false, false, false],
    });
  });

  it("finds no fault in duals with the adapter's signs, in both senses, and some in their negatives", async () => {
    const senses = new Set();
    for (let sample = 0; sample < 8; sample++) {
      const model = linear('continuous');
      const { objective, value, dual, reducedCost } = await solve(model);
      const formulation = model.formulate();
      const task = writeTask(formulation, { run: new Run() });
      const point = { task, values: model.variables.map(value), reducedCosts: model.variables.map(reducedCost) };
      const duals = model.rows.map(dual);
      if (duals.every((each) => each === 0)) continue;
      senses.add(formulation.sense);
      const question = { duals: [duals, duals.map((each) => -each)].map((each) => ({ ...point, duals: each })) };
      const [right, wrong] = askPython<{ duals: { violation: number }[] }>('mosek_judges.py', question).duals;
      expect(right).toEqual({ violation: expect.closeTo(0, 9), dualObjective: expect.closeTo(Number(objective), 9) });
      expect(wrong.violation).toBeGreaterThan(1e-3);
    }
    expect(senses.size).toBe(2);
  });

  it('has a client that takes result codes by the names that the adapter knows', async () => {
    const others = ['MSK_RES_OK', 'MSK_RES_TRM_USER_CALLBACK', 'MSK_RES_ERR_LICENSE_EXPIRED'];
    const codes = [...Object.keys(LIMITS), ...STALLS, ...others];
    const waiting = [...codes, '1001'];
    const server = await serve((_, response) => response.writeHead(200, { 'X-Mosek-Res-Code': waiting.shift() }).end());
    onTestFinished(server.close);
    expect(await askPythonLater('mosek_judges.py', { server: server.url, polls: waiting.length })).toMatchObject({
      polls: [...codes.map((code) => code.replace('MSK_RES_', '').toLowerCase()), 'err_unknown'],
    });
  });

  it('reads every parameter that we set, and the start', () => {
    const run = new Run({ timeLimit: 500, gap: 0.03, nodeLimit: 77, seed: 5, threads: 3 });
    const task = writeTask(knapsack().model.formulate(), {
      run,
      start: Float64Array.of(1, 0, 0, 1),
      tolerance: 1e-5,
      iterationLimit: 12,
    });
    expect(askPython('mosek_reads.py', [{ task, scalars: [0, 0, 0, 0], matrices: [] }])).toMatchObject([
      {
        start: [1, 0, 0, 1],
        parameters: {
          seconds: expect.closeTo(500, -1),
          gap: 0.03,
          integrality: 1e-7,
          tolerances: [1e-5, 1e-5, 1e-5, 1],
          nodes: 77,
          iterations: 12,
          seed: 5,
          threads: 3,
        },
      },
    ]);
  });
});
