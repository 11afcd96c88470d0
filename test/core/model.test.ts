import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { dot, type Expression, InputError, Model, solve, sum } from '../../src/index.js';

describe('expressions', () => {
  it('expand to what plain arithmetic gives, however they share parts', () => {
    const step = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: -3, max: 3 }), fc.constantFrom('plus', 'minus'));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
        const model = new Model();
        const point = [2, -3, 7];
        const built: [Expression, number][] = point.map((value) => [model.continuous(), value]);
        for (const [i, j, factor, operation] of steps) {
          const [[a, left], [b, right]] = [built[i % built.length], built[j % built.length]];
          const value = factor * left + (operation === 'plus' ? right : -right) + 1;
          built.push([a.times(factor)[operation](b).plus(1), value]);
        }
        const [expression, expected] = built[built.length - 1];
        const { variables, coefficients, constant } = expression.expand();
        expect(new Set(variables).size).toBe(variables.length);
        expect(variables.reduce((total, { column }, i) => total + coefficients[i] * point[column], constant)).toBe(
          expected + 0,
        );
      }),
    );
  });

  it('may nest deeply and double repeatedly', () => {
    const x = new Model().continuous();
    let chain = sum();
    for (let i = 0; i < 200_000; i++) chain = chain.plus(x);
    let doubled: Expression = x;
    for (let i = 0; i < 200; i++) doubled = doubled.plus(doubled);
    expect(chain.expand().coefficients).toEqual([200_000]);
    expect(doubled.expand().coefficients).toEqual([2 ** 200]);
  });
});

describe('a model', () => {
  it('gives the duals and reduced costs of an LP, in either sense', async () => {
    for (const sign of [1, -1]) {
      const model = new Model();
      const [x, y, z] = ['x', 'y', 'z'].map((name) => model.continuous(name));
      const wood = model.add(sum(x, y.times(2), z).atMost(40));
      const labour = model.add(sum(x.times(2), y, z).between(10, 50));
      model[sign > 0 ? 'maximize' : 'minimize'](dot([30, 50, 1], [x, y, z]).plus(7).times(sign));
      for (const method of ['engine', 'branch-and-cut'] as const) {
        const result = await solve(model, { method });
        expect(result.objective).toBeCloseTo(sign * 1107, 9);
        expect(result.dual(wood)).toBeCloseTo((sign * 70) / 3, 9);
        expect(result.dual(labour)).toBeCloseTo((sign * 10) / 3, 9);
        expect(result.reducedCost(z)).toBeCloseTo(sign * (1 - 80 / 3), 9);
      }
    }
  });

  it('can be changed and solved again, and earlier results stay as they were', async () => {
    const model = new Model();
    const x = model.integer('x', { upper: 10.5 });
    model.maximize(x);
    const first = await solve(model);
    const row = model.add(x.times(2).atMost(7));
    expect((await solve(model)).objective).toBe(3);
    model.remove(row);
    model.setBounds(x, { upper: 5 });
    const y = model.binary('y');
    model.maximize(x.plus(y));
    expect((await solve(model)).objective).toBe(6);
    expect(first.value(x)).toBe(10);
    expect(() => first.value(y)).toThrow(/"y" was made after/);
  });

  it('keeps full precision, honours negative bounds and never gives -0', async () => {
    const model = new Model();
    const x = model.continuous('x', { lower: -10 });
    model.add(x.times(24).atMost(3005));
    model.maximize(x);
    expect((await solve(model)).value(x)).toBeCloseTo(3005 / 24, 12);
    model.minimize(x);
    expect((await solve(model)).objective).toBe(-10);
    model.setBounds(x, { lower: 0 });
    model.maximize(x.times(-1));
    const { objective, bound, value } = await solve(model);
    expect([objective, bound, value(x), value(x.times(-1))]).toEqual([0, 0, 0, 0]);
  });

  it('states an SDP whose optimum is the largest eigenvalue', async () => {
    const model = new Model();
    const X = model.psdMatrix('X', 2);
    const unitTrace = model.add(X.trace().equals(1));
    model.maximize(
      X.dot([
        [2, 1],
        [1, 2],
      ]),
    );
    const result = await solve(model);
    expect(result.status).toBe('optimal');
    expect(result.objective).toBeCloseTo(3, 5);
    expect(result.dual(unitTrace)).toBeCloseTo(3, 5);
    expect(result.matrix(X)[0][1]).toBeCloseTo(0.5, 4);
    expect(result.dualMatrix(X).flat().map(Math.round)).toEqual([-1, 1, 1, -1]);
  });

  it('measures no violation without a solution', async () => {
    const model = new Model();
    const x = model.binary('x');
    expect((await solve(model)).maxViolation).toBe(0);
    model.add(x.atLeast(2));
    expect(await solve(model)).toMatchObject({ status: 'infeasible', maxViolation: null });
  });

  it('refuses arguments that would have no effect', async () => {
    const model = new Model();
    const [x, y] = [model.binary('x'), model.binary('y')];
    const calls: [object, string, ...unknown[]][] = [
      [model, 'binary', 'b', { upper: 0 }],
      [model, 'integer', 'i', { lower: 1 }, { upper: 2 }],
      [model, 'add', x.atMost(0), y.atMost(0)],
      [model, 'maximize', x, y],
      [model, 'remove', model.add(x.atMost(1)), model.add(y.atMost(1))],
      [x, 'plus', y, 1],
      [x, 'times', 2, 3],
      [x, 'atMost', 1, 'name'],
    ];
    for (const [target, method, ...args] of calls) {
      expect(() => Reflect.get(target, method).apply(target, args)).toThrow(`${method}() takes`);
    }
    expect([model.variables.length, model.rows.length]).toEqual([2, 2]);
    expect(() => highs({ presolve: 'off' } as never)).toThrow('highs(): unknown option "presolve"');
    await expect(solve(model, { tolerance: 0.1 })).rejects.toThrow(/"tolerance" needs a model with matrix/);
    await expect(solve(model, { iterationLimit: 0 })).rejects.toThrow(/"iterationLimit" needs a model with matrix/);
  });

  it.each([undefined, '', 7])('refuses a back end with the name %j', async (name) => {
    await expect(solve(new Model(), { backend: { ...highs(), name } as never })).rejects.toThrow(/needs a name/);
  });

  it('names the cause of each misuse, and still solves afterwards', async () => {
    const model = new Model();
    const x = model.binary('x');
    const stranger = new Model().binary('stranger');
    expect(() => model.add(x.plus(stranger).atMost(1))).toThrow(/"stranger" is not a variable of this model/);
    expect(() => model.variable('typo')).toThrow(/no variable "typo"/);
    expect(() => model.binary('x')).toThrow(/already has a variable "x"/);
    expect(() => x.times(Number.NaN)).toThrow(/coefficient of "x"/);
    expect(() => sum(x, undefined as never)).toThrow(/term 2/);
    expect(() => x.atMost(Number.NaN)).toThrow(InputError);
    expect(() => model.add(x as never)).toThrow(/expected a constraint/);
    expect(() => model.continuous('y', { lb: 1 } as never)).toThrow(/unknown option "lb"/);
    expect(() => model.use({ kind: 'cuts', name: 'c', separate: () => [] } as never)).toThrow(/needs a scope/);
    await expect(solve(model, { timelimit: 1 } as never)).rejects.toThrow(/unknown option "timelimit"/);
    await expect(solve(model, { timeLimit: -1 })).rejects.toThrow(/option "timeLimit"/);
    const tooLarge = model.add(x.times(1e21).atMost(1e21));
    await expect(solve(model)).rejects.toThrow(/HiGHS refused the model/);
    model.remove(tooLarge);
    model.maximize(x);
    expect((await solve(model)).objective).toBe(1);
  });
});
