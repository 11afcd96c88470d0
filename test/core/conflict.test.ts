import { expect, it } from 'vitest';
import { knapsack } from '../../src/conformance/support/models.js';
import { type Conflict, dot, Model, solve, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';

it.each(['continuous', 'integer'] as const)(
  'the conflicts of random %s models are infeasible and irreducible',
  async (type) => {
    const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 0));
    let explained = 0;
    for (let instance = 0; instance < 12; instance++) {
      const rows = Array.from({ length: 9 }, () =>
        [0, 1, 2, 3, 4].map(() => (random.below(3) ? random.below(9) - 4 : 0)),
      );
      const build = (keeps: (name: string) => boolean) => {
        const model = new Model();
        const x = ['a', 'b', 'c', 'd'].map((name) =>
          model[type](name, keeps(name) ? { upper: 3 } : { lower: -Infinity }),
        );
        for (const [position, [side, ...row]] of rows.entries()) {
          if (keeps(`r${position}`)) model.add(dot(row, x).atMost(side + 0.5), `r${position}`);
        }
        return model;
      };
      const { status, conflict } = await solve(
        build(() => true),
        { explain: true },
      );
      expect(conflict === null).toBe(status === 'optimal');
      if (!conflict?.irreducible) continue;
      explained++;
      const members = [...conflict.rows, ...conflict.bounds];
      for (const left of [undefined, ...members]) {
        const rest = await solve(build((name) => members.includes(name) && name !== left));
        expect(rest.status, `instance ${instance} without ${left}`).toBe(left ? 'optimal' : 'infeasible');
      }
    }
    expect(explained).toBeGreaterThan(3);
  },
);

it('names crossed bounds, and only the side of a bound that matters', async () => {
  const model = new Model();
  const [x, y] = [model.continuous('x', { lower: 1, upper: 2 }), model.integer('y', { lower: 0.2, upper: 0.8 })];
  expect((await solve(model, { explain: true })).conflict).toMatchObject({ rows: [], bounds: ['y'] });
  model.setBounds(y, { upper: 5 });
  model.add(sum(x, y).atLeast(8), 'demand');
  expect((await solve(model, { explain: true })).conflict?.constraints).toEqual([
    'demand: x + y >= 8',
    'x <= 2',
    'y <= 5',
  ]);
  expect((await solve(model)).conflict).toBeNull();
});

it('finds a short cycle among thousands of rows in few solves, and stopped early still gives a conflict', async () => {
  const model = new Model();
  const time = model.reals('time', 3000);
  model.add(
    time.slice(1).map((later, step) => later.atLeast(time[step].plus(1))),
    'after',
  );
  model.add(time[1203].atMost(time[1200].plus(2)), 'deadline');
  const names = ['after[1200]', 'after[1201]', 'after[1202]', 'deadline'];
  const { conflict, backendCalls } = await solve(model, { explain: true });
  expect(conflict).toMatchObject({ rows: names, bounds: [], irreducible: true });
  expect(backendCalls.highs).toBeLessThan(30);

  const controller = new AbortController();
  const onLog = (line: string) => line.includes('ended with infeasible') && controller.abort();
  const early = (await solve(model, { explain: true, signal: controller.signal, onLog })).conflict as Conflict;
  expect([early.irreducible, early.rows]).toEqual([false, expect.arrayContaining(names)]);
});

it('blames a plug-in when the rows have a solution', async () => {
  const { model } = knapsack();
  model.use({ kind: 'propagator', name: 'gloomy', propagate: () => 'infeasible' });
  expect(await solve(model, { explain: true })).toMatchObject({
    conflict: null,
    warnings: [expect.stringMatching(/plug-in/)],
  });
});

it('explains an SDP', async () => {
  const model = new Model();
  const matrix = model.psdMatrix('X', 3);
  model.add([matrix.trace().atMost(2), matrix.at(0, 2).atMost(5), matrix.at(0, 1).atLeast(1.5)], 'row');
  expect((await solve(model, { explain: true })).conflict).toMatchObject({
    rows: ['row[0]', 'row[2]'],
    irreducible: true,
  });
});
