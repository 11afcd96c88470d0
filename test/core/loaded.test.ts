import fc from 'fast-check';
import { expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import glpk from '../../examples/glpk-adapter.js';
import type { Backend } from '../../src/backend/index.js';
import { production } from '../../src/conformance/support/models.js';
import { dot, InputError, load, Model, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { expectLoadedToAgree } from '../support/loaded.js';

const plain = highs() as Required<Backend>;

/** HiGHS, with some of its LP's optional functions hidden, and a record of its use. */
function watched(...hidden: string[]) {
  const seen = { opened: 0, disposed: 0, iterations: [] as number[] };
  const openLp: Backend['openLp'] = async (formulation) => {
    const lp = await plain.openLp(formulation);
    const [solve, dispose] = [lp.solve.bind(lp), lp.dispose.bind(lp)];
    seen.opened++;
    return Object.assign(lp, Object.fromEntries(hidden.map((name) => [name, undefined])), {
      solve(limits: Parameters<typeof solve>[0]) {
        const answer = solve(limits);
        seen.iterations.push(lp.iterations?.() ?? NaN);
        return answer;
      },
      dispose() {
        seen.disposed++;
        dispose();
      },
    });
  };
  return { seen, backend: { ...plain, openLp } };
}

const OPTIONAL = ['setSides', 'setCosts', 'addColumns', 'ray'];

it.each([
  ['HiGHS', plain, 40],
  ['an LP without the optional functions', watched(...OPTIONAL).backend, 10],
  ['GLPK', glpk(), 5],
  ['a back end without an LP', { ...plain, openLp: undefined }, 5],
] as const)('after any changes, a loaded LP agrees with a new solve on %s', (_, backend, numRuns) =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(fc.nat()), (seed) => expectLoadedToAgree(backend, seed)),
    { numRuns },
  ),
);

it.each([[[]], [OPTIONAL]])('resumes from the last basis after each kind of change, without %j', async (hidden) => {
  const random = new Random(1);
  const model = new Model();
  const x = model.reals('x', 200, { upper: 10 });
  const some = () => sum(Array.from({ length: 6 }, () => x[random.below(200)].times(1 + random.below(9))));
  const rows = model.add(Array.from({ length: 150 }, () => some().atLeast(10)));
  model.minimize(sum(x.map((each) => each.times(10 + random.below(90)))));
  const { seen, backend } = watched(...hidden);
  const { solve, dispose } = load(model, { backend });
  let { objective, value, dual } = await solve();
  const used = () => x.find((each) => value(each) > 0.1) ?? x[0];
  const binding = () => rows.find((row) => dual(row) > 0) ?? rows[0];
  for (const change of [
    () => model.setBounds(used(), { upper: 0.05 }),
    () => model.setSides(binding(), { lower: 12 }),
    () => model.setCost(used(), 200),
    () => model.add(used().atMost(0.05)),
    () => model.setCoefficient(binding(), model.continuous(), 1),
    () => model.setCoefficient(binding(), used(), 20),
  ]) {
    const before = objective;
    change();
    ({ objective, value, dual } = await solve());
    expect(objective).not.toBeCloseTo(before as number, 6);
  }
  const [first, ...later] = seen.iterations;
  expect(Math.max(...later)).toBeLessThan(first / 2);
  expect(seen.opened).toBe(hidden.length > 0 ? 5 : 2);
  dispose();
  await expect.poll(() => seen.disposed).toBe(seen.opened);
});

it('each of several solves under way has the model as it stood at its call', async () => {
  const { model, x } = production();
  const { solve, dispose } = load(model);
  const solves = [2, 1, 0].map((upper) => {
    model.setBounds(x, { upper });
    return solve();
  });
  dispose();
  expect((await Promise.all(solves)).map(({ objective }) => objective)).toEqual([36, 33, 30]);
  expect((await solve()).objective).toBe(30);
});

it('does not believe an engine that takes tiny costs for none', async () => {
  const { model, x, y } = production();
  model.maximize(dot([3e-12, 5e-12], [x, y]));
  const result = await load(model).solve();
  expect([result.status, result.value(x), result.value(y)]).toEqual(['optimal', 2, 6]);
});

it('shows its solution in JSON, and refuses bad input by name', async () => {
  const { model, x, rows } = production();
  const loaded = load(model);
  expect(JSON.parse(JSON.stringify(await loaded.solve())).solution.values).toEqual({ x: 2, y: 6 });
  model.setBounds(x, { lower: 5 });
  expect(JSON.parse(JSON.stringify(await loaded.solve())).farkasRay).toEqual({ violation: 1, rows: { r0: -1 } });
  expect((await loaded.solve({ timeLimit: 0 })).status).toBe('time-limit');
  await expect(loaded.solve({ backend: plain } as never)).rejects.toThrow('keeps the back end');
  expect(() => load({} as never)).toThrow(InputError);
  expect(() => model.setCost(x, NaN)).toThrow('"x" must be a finite number');
  expect(() => model.setSides(production().rows[0], { upper: 1 })).toThrow('not a linear row of this model');
  expect(() => model.setSides(rows[0], { most: 1 } as never)).toThrow('unknown option "most"');
});
