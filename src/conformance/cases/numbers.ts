import { dot, sum } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import { area } from '../case.js';
import { expectClose, expectOptimal, expectThat, expectValues } from '../support/expect.js';

const lp = area('numbers', 'lp');
const milp = area('numbers', 'milp');

export const numberCases = [
  lp('all-digits', 'values come back with all their digits', async ({ solve }) => {
    const model = new Model();
    const x = model.continuous();
    model.add(x.times(24).atMost(3005));
    model.maximize(x);
    expectOptimal(await solve(model), 3005 / 24, 1e-12);
  }),

  lp('exact-input', 'coefficients go in with all their digits', async ({ solve }) => {
    const model = new Model();
    const x = model.continuous();
    model.add(x.times(Math.PI).atMost(Math.E));
    model.maximize(x);
    expectOptimal(await solve(model), Math.E / Math.PI, 1e-12);
  }),

  lp('wide-range', 'coefficients from 1e-7 to 1e9 are kept', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous(), model.continuous()];
    model.add(x.times(1e-7).atMost(1));
    model.add(y.times(1e9).atMost(3e9));
    model.maximize(sum(x, y));
    expectValues(await solve(model), [x, y], [1e7, 3]);
  }),

  lp('large-bounds', 'a large bound is not infinite, and an infinite one is not large', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous('x', { upper: 1e12 }), model.continuous('y')];
    model.add(y.minus(x.times(2)).atMost(0));
    model.maximize(y);
    expectOptimal(await solve(model), 2e12);
  }),

  lp('awkward-names', 'no name can confuse the engine', async ({ solve }) => {
    const names = [
      '',
      ' ',
      'e1',
      '1e5',
      'end',
      'free',
      'inf',
      'a b',
      'a_b',
      '"',
      '\\',
      'x\nEND',
      '__proto__',
      'größe',
      'x'.repeat(300),
    ];
    const model = new Model();
    const variables = names.map((name) => model.continuous(name));
    for (const [position, variable] of variables.entries()) model.add(variable.atMost(position), names[position]);
    model.maximize(sum(variables));
    expectValues(await solve(model), variables, [...names.keys()]);
  }),

  lp('long-row', 'a row may have thousands of terms', async ({ solve }) => {
    const model = new Model();
    const variables = Array.from({ length: 3000 }, () => model.continuous(undefined, { upper: 1 }));
    model.add(sum(variables).atMost(2.5));
    model.maximize(dot([...variables.keys()], variables));
    expectOptimal(await solve(model), 2999 + 2998 + 2997 / 2);
  }),

  milp('large-integers', 'integers may exceed 32 bits', async ({ solve }) => {
    const model = new Model();
    const x = model.integer('x', { upper: 5_000_000_001 });
    model.maximize(x);
    expectOptimal(await solve(model), 5_000_000_001, 1e-12);
  }),

  milp('tiny-costs', 'tiny costs still decide', async ({ solve }) => {
    const model = new Model();
    const items = [model.binary(), model.binary(), model.binary()];
    model.add(sum(items).equals(1));
    model.maximize(dot([1e-9, 3e-9, 2e-9], items));
    expectValues(await solve(model), items, [0, 1, 0]);
  }),

  milp('tiny-coefficient', 'a tiny coefficient on a wide range is kept', async ({ solve }) => {
    for (const coefficient of [1e-10, 1e-14]) {
      const model = new Model();
      const [y, x] = [model.integer(), model.continuous('x', { upper: 10 / coefficient })];
      model.add(y.atMost(x.times(coefficient)));
      model.maximize(y);
      expectOptimal(await solve(model), 10);
    }
  }),

  milp('narrow-range', 'a narrow range keeps its worth, also where a chain of rows implies it', async ({ solve }) => {
    for (const links of [0, 1, 3, 24]) {
      const model = new Model();
      const ratio = links && 5e-7 ** (1 / links);
      let x = model.continuous(undefined, { upper: links ? 1 : 5e-7 });
      for (let link = 0; link < links; link++) {
        const next = model.continuous();
        model.add(next.atMost(x.times(ratio)));
        x = next;
      }
      const z = model.integer('z', { upper: 3 });
      model.add(sum(x, z).atLeast(0.5));
      model.minimize(z.minus(x.times(1e9)));
      expectOptimal(await solve(model), -499);
    }
  }),

  milp('huge-penalty', 'a huge penalty does not drown the other costs', async ({ solve }) => {
    const model = new Model();
    const [amount, shortfall] = [model.integer('amount', { upper: 5 }), model.continuous()];
    model.add(sum(amount, shortfall).atLeast(3));
    model.minimize(amount.plus(shortfall.times(1e20)));
    expectOptimal(await solve(model), 3);
  }),

  milp('big-m', 'a nearly closed switch is never passed off as closed', async ({ solve }) => {
    const model = new Model();
    const [open, flow] = [model.binary(), model.continuous('flow', { upper: 5 })];
    model.add(flow.atMost(open.times(1e8)));
    model.maximize(flow.minus(open.times(2)));
    const result = await solve(model);
    if (result.status === 'optimal') expectClose('the objective', result.objective, 3);
    else expectThat(result.status === 'inaccurate', `the status is ${result.status}`);
  }),
];
