import { expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { loadHighs } from '../../adapters/highs/runtime.js';
import type { Backend, EngineResult } from '../../src/backend/index.js';
import { BackendError, dot, Model, solve, sum } from '../../src/index.js';

function scripted(answer: EngineResult): Backend {
  const reply = async () => answer;
  return { name: 'scripted', version: async () => '1', solveMilp: reply, solveWithCallbacks: reply, solveSdp: reply };
}

function twoOfThree() {
  const model = new Model();
  const x = ['a', 'b', 'c'].map((name) => model.binary(name));
  model.add(dot([2, 2, 2], x).atMost(5), 'room');
  model.maximize(dot([3, 2, 1], x));
  return { model, x };
}

const point = (...values: number[]) => Float64Array.from(values);

it.each<[EngineResult, RegExp]>([
  [{ status: 'optimal', values: point(1, 1, 1) }, /violates row "room" by 1/],
  [{ status: 'optimal', values: point(2, 0, 0) }, /violates the bounds of "a"/],
  [{ status: 'optimal', values: point(1, 1, 0.5) }, /is fractional/],
  [{ status: 'optimal', values: point(1, Number.NaN, 0) }, /is fractional/],
  [{ status: 'optimal', values: point(1, 0, 1) }, /violates a lazy constraint/],
  [{ status: 'optimal', values: point(1) }, /has 1 values for 3 columns/],
  [{ status: 'optimal' }, /no solution/],
  [{ status: 'optimal', values: point(0, 0, 1) }, /claims the bound 1, but a solution has the value 2/],
  [{ status: 'infeasible' }, /the start is feasible/],
])('a wrong answer of a back end is an error (%#)', async (answer, message) => {
  const { model, x } = twoOfThree();
  model.use({ kind: 'lazy', name: 'apart', separate: () => [x[0].plus(x[2]).atMost(1)] });
  const solving = solve(model, { backend: scripted(answer), start: [[x[1], 1]] });
  await expect(solving).rejects.toThrow(message);
  await expect(solving).rejects.toBeInstanceOf(BackendError);
});

it('"optimal" with an open gap is not passed on', async () => {
  const backend = scripted({ status: 'optimal', values: point(1, 0, 1), bound: 5 });
  expect(await solve(twoOfThree().model, { backend })).toMatchObject({ status: 'inaccurate', objective: 4, bound: 5 });
});

it("a row's tolerance grows with its activity, as engines measure it", async () => {
  const model = new Model();
  const x = Array.from({ length: 200 }, () => model.continuous());
  model.add(sum(x).atMost(200));
  const backend = scripted({ status: 'optimal', values: new Float64Array(200).fill(1 + 5e-7) });
  expect((await solve(model, { backend })).maxViolation).toBeCloseTo(1e-4, 8);
});

it('an indefinite matrix is refused', async () => {
  const model = new Model();
  model.psdMatrix('X', 2);
  const backend = scripted({ status: 'optimal', values: point(1, 2, 1) });
  await expect(solve(model, { backend })).rejects.toThrow(/not positive semidefinite/);
});

it('a point that breaks a row only when rounded is solved again by branch-and-cut', async () => {
  const model = new Model();
  const [open, flow] = [model.binary(), model.continuous(undefined, { lower: 1 })];
  model.add(flow.atMost(open.times(1e9)));
  model.minimize(open);
  const fooled = scripted({ status: 'optimal', values: point(1e-9, 1), bound: 1e-9 });
  expect(await solve(model, { backend: fooled })).toMatchObject({ status: 'inaccurate', solution: null });
  const backend = { ...highs(), solveMilp: fooled.solveMilp };
  expect(await solve(model, { backend })).toMatchObject({ status: 'optimal', objective: 1 });
});

it('WebAssembly memory stays flat over 1,000 solves, failed ones among them', async () => {
  const { model, x } = twoOfThree();
  const padding = Array.from({ length: 1000 }, () => model.continuous(undefined, { upper: 1 }));
  model.add(
    dot(
      padding.map(() => 1),
      padding,
    ).atMost(x[0]),
  );
  let failing = false;
  model.use({ kind: 'lazy', name: 'moody', separate: () => (failing ? (undefined as never) : []) });
  const runtime = await loadHighs();
  const created = runtime.createModel;
  let alive = 0;
  runtime.createModel = (...args) => {
    const made = created.apply(runtime, args);
    const dispose = made.dispose.bind(made);
    alive++;
    made.dispose = () => {
      alive--;
      dispose();
    };
    return made;
  };
  let settled = 0;
  for (let round = 0; round < 1020; round++) {
    if (round === 20) settled = runtime.memoryBytes;
    failing = round % 3 === 0;
    const solving = solve(model, { method: round % 4 ? 'branch-and-cut' : 'solve-again' });
    if (failing) await expect(solving).rejects.toThrow(/moody/);
    else expect((await solving).objective).toBe(5);
  }
  runtime.createModel = created;
  expect(alive).toBe(0);
  expect(runtime.memoryBytes).toBe(settled);
});
