// The conformance kit has the cases for back ends that can wait. These are for one whose search cannot.
import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { dot, Model, PluginError, solve } from '../../src/index.js';
import { withRows } from '../../src/model/formulation.js';

/** Its search calls the lazy constraints, and cannot wait for them. */
const prompt = {
  name: 'prompt',
  version: async () => '1',
  callbackKinds: [],
  async solveWithCallbacks(formulation, callbacks, request) {
    for (let current = formulation; ; ) {
      const result = await highs().solveMilp(current, { run: request.run });
      const rows = result.values ? callbacks.lazy(result.values) : [];
      if (rows.length === 0) return result;
      current = withRows(current, rows);
    }
  },
};

function modelWith(separateBy) {
  const model = new Model();
  const x = model.binaries('x', 4);
  model.maximize(dot([5, 4, 3, 1], x));
  model.use({ kind: 'lazy', name: 'pair', separate: separateBy([x[0].plus(x[1]).atMost(1)], model) });
  return model;
}

describe.each([
  ['an async function', (rows) => async () => rows, []],
  ['a function that returns a promise', (rows) => () => Promise.resolve(rows), ['callbacks']],
  // biome-ignore lint/suspicious/noThenProperty: other libraries' promises are no instances of Promise
  ['a function that returns a thenable', (rows) => () => ({ then: (resolve) => resolve(rows) }), ['callbacks']],
])('%s', (_, separateBy, tried) => {
  it.each([
    ['solve-again', prompt],
    ['branch-and-cut', { ...prompt, openLp: highs().openLp }],
  ])('goes to %s', async (method, backend) => {
    const result = await solve(modelWith(separateBy), { backend });
    expect(result).toMatchObject({ status: 'optimal', objective: 9, methods: [...tried, method] });
  });

  it('is refused for a method that cannot wait', async () => {
    await expect(solve(modelWith(separateBy), { backend: prompt, method: 'callbacks' })).rejects.toThrow(
      /async plug-ins/,
    );
  });
});

it('a plug-in may not change the model after it has waited, and the model is free again afterwards', async () => {
  const model = modelWith((rows, own) => async () => {
    await Promise.resolve();
    own.add(rows);
    return [];
  });
  await expect(solve(model)).rejects.toThrow(PluginError);
  expect(model.add(model.variables[0].atMost(0))).toBeDefined();
});
