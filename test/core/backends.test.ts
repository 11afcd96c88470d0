import { expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { highs } from '../../adapters/highs/index.js';
import type { Backend, Formulation } from '../../src/backend/index.js';
import { cycle, knapsack, theta } from '../../src/conformance/support/models.js';
import { defaultSdpBackend } from '../../src/defaults.js';
import { Model, solve, sum } from '../../src/index.js';
import { Backends } from '../../src/solve/backends.js';

const linear = { ...highs(), name: 'linear' };
const conic = { ...builtinSdp(), name: 'conic' };

it('each model goes to the first back end that can solve it', async () => {
  const backend = [conic, linear, highs(), builtinSdp()];
  const milp = await solve(knapsack().model, { backend });
  expect([milp.objective, milp.backend, milp.backendCalls, milp.warnings]).toEqual([21, 'linear', { linear: 1 }, []]);
  expect((await solve(theta(5, cycle(5)), { backend })).backendCalls).toEqual({ conic: 1 });
});

it('a default steps in, with a warning, only when no named back end can', async () => {
  const { backend, backendCalls, warnings } = await solve(knapsack().model, { backend: conic });
  expect([backend, backendCalls]).toEqual(['highs', { highs: 1 }]);
  expect(warnings).toEqual(['conic cannot solve linear models, so this one went to highs']);
  expect((await solve(knapsack().model, { backend: [] })).warnings).toEqual([]);
});

it('a method that is asked for chooses among the named back ends, and never a default', async () => {
  const oneShot = { ...linear, name: 'one-shot', openLp: undefined };
  const method = 'branch-and-cut';
  expect((await solve(knapsack().model, { backend: [oneShot, linear], method })).backend).toBe('linear');
  await expect(solve(knapsack().model, { backend: [oneShot], method })).rejects.toThrow('does not offer method');
});

it('counts exactly the calls that an adapter sees, also one written as a class', async () => {
  class Spy implements Backend {
    readonly name = '__proto__';
    #calls = 0;
    version = async () => String(this.#calls);
    solveMilp(formulation: Formulation, request) {
      this.#calls++;
      return highs().solveMilp?.(formulation, request) as never;
    }
  }
  const { model, items } = knapsack();
  model.use({ kind: 'lazy', name: 'two', separate: () => [sum(items).atMost(2)] });
  const spy = new Spy();
  expect(Object.entries((await solve(model, { backend: spy })).backendCalls)).toEqual([['__proto__', 2]]);
  expect(await spy.version()).toBe('2');
  expect((await solve(new Model(), { backend: spy })).backendCalls).toEqual({});
});

it('refuses a list with something else in it', async () => {
  await expect(solve(new Model(), { backend: [linear, 'scip' as never] })).rejects.toThrow('expected a back end');
  await expect(solve(new Model(), { backend: [{ ...linear, name: '' }] })).rejects.toThrow('needs a name');
});

it('adds up nested solves and workers, and names only a back end that ran', async () => {
  const backends = new Backends([linear]);
  expect(backends.outcome('sdp')).toEqual({ backend: 'linear', backendCalls: {} });
  const worker = new Backends();
  await solve(theta(5, cycle(5)), { backend: worker.for('sdp') });
  backends.add(worker.take());
  backends.add(worker.take());
  expect(backends.outcome('milp')).toEqual({ backend: 'builtin-sdp', backendCalls: { 'builtin-sdp': 1 } });
  await solve(knapsack().model, { backend: backends.for('milp') });
  expect(backends.outcome('sdp')).toEqual({ backend: 'linear', backendCalls: { 'builtin-sdp': 1, linear: 1 } });
  expect([linear, defaultSdpBackend(), conic].map((each) => new Backends(each).usesDefault('sdp'))).toEqual([
    true,
    true,
    false,
  ]);
});
