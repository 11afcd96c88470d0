import { describe, expect, it } from 'vitest';
import { dot, Model, type Plugin, PluginError, type SolveMethod, solve, sum, type Variable } from '../../src/index.js';

/** The optimum is 15, at (1, 0, 1, 1, 0); the LP optimum is fractional. */
function knapsack() {
  const model = new Model();
  const x = ['a', 'b', 'c', 'd', 'e'].map((name) => model.binary(name));
  model.add(dot([4, 7, 3, 4, 9], x).atMost(12));
  model.maximize(dot([6, 8, 4, 5, 9], x));
  return { model, x, optimum: [0, 2, 3].map((i) => [x[i], 1] as const) };
}

describe.each<SolveMethod>(['branch-and-cut', 'solve-again'])('lazy constraints by %s', (method) => {
  it('bind a variable that is in no row, even a free one', async () => {
    for (const lower of [0, -Infinity]) {
      const model = new Model();
      const x = model.integer('x', { lower });
      model.minimize(x);
      model.use({ kind: 'lazy', name: 'floor', separate: () => [x.atLeast(1)] });
      expect(await solve(model, { method })).toMatchObject({ status: 'optimal', objective: 1 });
    }
  });

  it('may leave a model unbounded, or show that it has no solution', async () => {
    const model = new Model();
    const [x, y] = [model.integer('x'), model.binary('y')];
    model.maximize(x);
    model.use({ kind: 'lazy', name: 'one', separate: () => [y.atLeast(1)] });
    expect((await solve(model, { method })).status).toBe('unbounded');
    model.use({ kind: 'lazy', name: 'zero', separate: () => [y.atMost(0)] });
    expect((await solve(model, { method })).status).toBe('infeasible');
  });

  it('may squeeze the model to a single point', async () => {
    const model = new Model();
    const [x, y] = [model.integer(), model.integer()];
    model.add(x.plus(y).atMost(10));
    model.minimize(x.plus(y));
    model.use({ kind: 'lazy', name: 'floors', separate: () => [x.atLeast(5), y.atLeast(5)] });
    expect(await solve(model, { method })).toMatchObject({ status: 'optimal', objective: 10 });
  });

  it('end although the same satisfied row keeps coming', async () => {
    const model = new Model();
    const [x, y] = [model.integer(), model.continuous()];
    model.add(dot([3, 2], [x, y]).atMost(10));
    model.maximize(dot([3, 1], [x, y]));
    model.use({ kind: 'lazy', name: 'always', separate: () => [x.times(6).atMost(18)] });
    expect(await solve(model, { method })).toMatchObject({ status: 'optimal', objective: 9.5 });
  });

  it('work without rows, variables or objective', async () => {
    const model = new Model();
    model.use({ kind: 'lazy', name: 'idle', separate: () => [] });
    expect(await solve(model, { method })).toMatchObject({ status: 'optimal', objective: 0 });
    const x = model.binary();
    expect(await solve(model, { method })).toMatchObject({ status: 'optimal', objective: 0 });
    model.maximize(x);
    expect(await solve(model, { method })).toMatchObject({ status: 'optimal', objective: 1 });
  });

  it('refuse a start and a heuristic that break them', async () => {
    const { model, x, optimum } = knapsack();
    model.use({ kind: 'lazy', name: 'apart', separate: () => [x[0].plus(x[2]).atMost(1)] });
    model.use({ kind: 'heuristic', name: 'unaware', suggest: () => optimum });
    const result = await solve(model, { method, start: optimum });
    expect(result.objective).toBe(14);
    expect(result.warnings).toEqual(['the start was ignored: it violates a lazy constraint']);
    expect(result.plugins.unaware).toMatchObject({ results: 0, skipped: method === 'solve-again' });
  });
});

describe('a known solution', () => {
  const faulty = (x: ReturnType<typeof knapsack>['x']): Plugin[] => [
    { kind: 'lazy', name: 'bad-lazy', separate: () => [sum(x).atMost(2)] },
    { kind: 'cuts', name: 'bad-global', scope: 'global', separate: () => [sum(x).atMost(2)] },
    { kind: 'cuts', name: 'bad-local', scope: 'local', separate: () => [sum(x).atMost(2)] },
    { kind: 'propagator', name: 'bad-fixing', propagate: () => [x[3].atMost(0)] },
    { kind: 'propagator', name: 'bad-verdict', propagate: () => 'infeasible' },
    { kind: 'branching', name: 'bad-split', branch: () => [[x[0].atMost(0)], [x[1].atLeast(1)]] },
  ];

  it.each([0, 1, 2, 3, 4, 5])('names the plug-in that removes it (%i)', async (index) => {
    const { model, x, optimum } = knapsack();
    const plugin = faulty(x)[index];
    model.use({ kind: 'cuts', name: 'innocent', scope: 'global', separate: () => [x[1].plus(x[4]).atMost(1)] }, plugin);
    const error = await solve(model, { knownSolution: optimum }).catch((cause) => cause);
    expect(error).toBeInstanceOf(PluginError);
    expect(error.plugin).toBe(plugin.name);
  });

  it('must itself be feasible', async () => {
    const { model, x } = knapsack();
    await expect(solve(model, { knownSolution: x.map((v) => [v, 1]) })).rejects.toThrow(/violates row "r0" by 15/);
  });
});

it('an exception in any kind of plug-in reaches the caller and leaves the back end usable', async () => {
  const fault = new Error('mine');
  const fail = () => {
    throw fault;
  };
  for (const kind of ['lazy', 'cuts', 'propagator', 'branching', 'heuristic']) {
    const { model } = knapsack();
    const plugin = { kind, name: kind, scope: 'global', separate: fail, propagate: fail, branch: fail, suggest: fail };
    model.use(plugin as Plugin);
    await expect(solve(model)).rejects.toBe(fault);
    model.remove(plugin);
    expect((await solve(model, { method: 'branch-and-cut' })).objective).toBe(15);
  }
});

it('a branching rule that makes no progress is passed over', async () => {
  const { model, x } = knapsack();
  model.use({ kind: 'branching', name: 'idle', branch: () => [[sum(x).atMost(4)], [sum(x).atLeast(5)]] });
  expect(await solve(model)).toMatchObject({ status: 'optimal', objective: 15 });
});

it.each(['lazy', 'cuts', 'propagator', 'branching', 'heuristic'])(
  'a wrong answer of kind %s is refused by name',
  async (kind) => {
    const refusal = (answer: (x: Variable) => unknown): Promise<string> => {
      const { model, x } = knapsack();
      const call = () => answer(x[0]);
      model.use({
        kind,
        name: 'odd',
        scope: 'global',
        separate: call,
        propagate: call,
        branch: call,
        suggest: call,
      } as Plugin);
      return solve(model).then(({ status }) => status, String);
    };
    const wrongShape = /^PluginError: plug-in "odd" must return [^;]*$/;
    expect(await refusal(async (x) => x.atMost(0))).toMatch(wrongShape);
    expect(await refusal((x) => x.atMost(0))).toMatch(wrongShape);
    expect(await refusal(() => undefined)).toMatch(
      kind === 'branching' || kind === 'heuristic' ? 'optimal' : wrongShape,
    );
  },
);

it.each<[string, (model: Model, x: Variable) => unknown, RegExp]>([
  ['add', (model, x) => model.add(x.atMost(0)), /"meddler" calls model.add\(\).*return the row/],
  ['setBounds', (model, x) => model.setBounds(x, { upper: 0 }), /model.setBounds\(\).*return the bound/],
  ['minimize', (model, x) => model.minimize(x), /model.minimize\(\)/],
  ['remove', (model) => model.remove(model.plugins[0]), /model.remove\(\)/],
])('a plug-in that calls model.%s is an error, and the model stays usable', async (_, change, message) => {
  const model = new Model();
  const x = model.binary();
  model.maximize(x);
  model.use({
    kind: 'lazy',
    name: 'meddler',
    *separate() {
      yield x.atMost(1);
      change(model, x);
    },
  });
  await expect(solve(model)).rejects.toThrow(message);
  model.remove(model.plugins[0]);
  expect((await solve(model)).objective).toBe(1);
});
