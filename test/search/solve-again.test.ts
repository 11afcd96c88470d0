import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import type { Backend, MilpRequest } from '../../src/backend/index.js';
import { dot, Model, solve, sum } from '../../src/index.js';
import { isViolated } from '../../src/model/feasibility.js';
import { type Formulation, objectiveAt, type SparseRow } from '../../src/model/formulation.js';
import { solveAgain } from '../../src/search/solve-again.js';
import { branchAndCutOrSolveAgain } from '../../src/search/switching.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { hardModel } from '../support/random-models.js';
import { callbacksFor, enumerate, leastValue, openLp, randomProgramme, solveMilp } from './programmes.js';

/** A knapsack of 20 items in which neighbours may not both be taken. */
function spacedKnapsack(fractional: boolean) {
  const random = new Random(3);
  const model = new Model();
  const x = Array.from({ length: 20 }, () => model.binary());
  const draw = () => x.map(() => 10 + random.below(90));
  model.maximize(dot(draw(), x));
  for (let row = 0; row < 3; row++) model.add(dot(draw(), x).atMost(400));
  const rows = x.slice(1).map((item, at) => item.plus(x[at]).atMost(1));
  model.use({ kind: 'lazy', name: 'spaced', fractional, separate: () => rows });
  return model;
}

describe.each([{}, { timeLimit: 100 }])('solving again with %j', (limits) => {
  const watching = (parts: Partial<Backend>, log: string[]): Backend => ({
    name: 'watched',
    version: highs().version,
    ...parts,
    async solveMilp(formulation, request) {
      const result = await solveMilp(formulation, request);
      log.push(formulation.columns.integer.includes(1) ? `${result.status} on ${formulation.rows.count} rows` : 'LP');
      return result;
    },
  });

  it('interrupts a round at a refused solution, keeps its rows, and repeats exactly', async () => {
    const [first, second]: string[][] = [[], []];
    const options = { method: 'solve-again', ...limits } as const;
    const result = await solve(spacedKnapsack(false), { ...options, backend: watching({}, first) });
    await solve(spacedKnapsack(false), { ...options, backend: watching({}, second) });
    expect(result).toMatchObject({ status: 'optimal', objective: (await solve(spacedKnapsack(false))).objective });
    expect(first[0]).toBe('interrupted on 3 rows');
    const rowCounts = first.map((line) => Number(/\d+/.exec(line)));
    expect(rowCounts).toEqual([...new Set(rowCounts)].sort((a, b) => a - b));
    expect(second).toEqual(first);
  });

  it.each([{}, { openLp }])('separates on the LP first', async (parts) => {
    const log: string[] = [];
    await solve(spacedKnapsack(true), { method: 'solve-again', backend: watching(parts, log), ...limits });
    expect(log.includes('LP')).toBe(!('openLp' in parts));
    expect(Number(/\d+/.exec(log.find((line) => line !== 'LP') ?? ''))).toBeGreaterThan(3);
  });

  it('passes on what a plug-in throws during a round', async () => {
    const { model } = hardModel();
    const fault = new Error('mine');
    const separate = () => {
      throw fault;
    };
    model.use({ kind: 'lazy', name: 'faulty', separate });
    await expect(solve(model, { method: 'solve-again', ...limits })).rejects.toBe(fault);
  });
});

it('holds an accepted solution although the last one of the engine is refused', async () => {
  const model = new Model();
  const x = [model.binary(), model.binary()];
  model.maximize(dot([2, 3], x));
  model.use({ kind: 'lazy', name: 'one', separate: () => [sum(x).atMost(1)] });
  const scripted = async (_: Formulation, { accepts }: MilpRequest) => {
    const [accepted, refused] = [Float64Array.of(1, 0), Float64Array.of(1, 1)];
    expect([accepts?.(accepted), accepts?.(refused)]).toEqual([true, false]);
    return { status: 'time-limit', values: refused, bound: 5 } as const;
  };
  const result = await solve(model, { backend: { name: 'scripted', version: async () => '1', solveMilp: scripted } });
  expect(result).toMatchObject({ status: 'time-limit', objective: 2, bound: 5 });
});

it('a result says which method ran', async () => {
  const model = spacedKnapsack(false);
  expect((await solve(model)).methods).toEqual(['branch-and-cut']);
  expect((await solve(model, { method: 'solve-again' })).methods).toEqual(['solve-again']);
  model.remove(model.plugins[0]);
  expect((await solve(model)).methods).toEqual(['engine']);
});

it('equals enumeration on mixed programmes', async () => {
  const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 0));
  for (let trial = 0; trial < 40; trial++) {
    const programme = randomProgramme(random, trial % 2 === 0, true);
    const { formulation, lazyRows } = programme;
    const callbacks = callbacksFor(lazyRows, trial % 4 < 2);
    const { values } = await solveAgain(solveMilp, formulation, callbacks, { run: new Run() }, undefined, openLp);
    expect(leastValue(formulation, values ? [values] : [])).toBeCloseTo(
      leastValue(formulation, await enumerate(programme)),
      4,
    );
  }
});

describe('switching', () => {
  const formulation = hardModel(3).model.formulate();
  const run = async (lazyRows: readonly SparseRow[], engine = solveMilp, kinds = callbacksFor([]).kinds) => {
    let switches = 0;
    const callbacks = { ...callbacksFor(lazyRows), kinds };
    const engines = { openLp, solveMilp: engine };
    const result = await branchAndCutOrSolveAgain(
      engines,
      formulation,
      callbacks,
      { run: new Run() },
      () => switches++,
      1,
    );
    expect(result.status).toBe('optimal');
    expect(lazyRows.some((row) => isViolated(row, result.values as Float64Array))).toBe(false);
    return { switches, value: objectiveAt(formulation, result.values as Float64Array) };
  };

  it('hands a long search with quiet plug-ins to the engine, with its incumbent', async () => {
    const starts: unknown[] = [];
    const switched = await run([], (each, request) => {
      starts.push(request.start);
      return solveMilp(each, request);
    });
    const kept = await run([], solveMilp, new Set(['lazy', 'propagator']));
    expect([switched.switches, kept.switches]).toEqual([1, 0]);
    expect(starts[0]).toBeInstanceOf(Float64Array);
    expect(switched.value).toBeCloseTo(kept.value, 5);
  });

  it('takes the search up again when the engine gets nowhere', async () => {
    const { values } = await solveMilp(formulation, { run: new Run() });
    const choice = [...(values as Float64Array).subarray(0, 20)].map(Math.round);
    const ones = choice.reduce((total, value) => total + value);
    const forbidden = {
      index: [...choice.keys()],
      value: choice.map((one) => 2 * one - 1),
      lower: -Infinity,
      upper: ones - 1,
    };
    const stubborn = await run([forbidden], async () => ({ status: 'optimal', values }));
    expect(stubborn.switches).toBeGreaterThan(0);
    expect(stubborn.value).toBeCloseTo((await run([forbidden], solveMilp, new Set(['lazy', 'propagator']))).value, 5);
  });
});
