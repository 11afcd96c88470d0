// Knapsacks of several dimensions, which need a tree however they are cut, with a plug-in of every kind that leaves
// something in its nodes.
import { dot, Model, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';

export function knapsack(items: number, seed: number, { plugins = true, unit = 1 } = {}) {
  const random = new Random(seed);
  const weights = Array.from({ length: 4 }, () => Array.from({ length: items }, () => 1 + random.below(99)));
  const rooms = weights.map((row) => row.reduce((total, weight) => total + weight) >> 1);
  const gains = weights[0].map((_, item) => weights.reduce((total, row) => total + row[item], random.below(40)));

  const model = new Model();
  const x = gains.map((_, item) => model.binary(`x${item}`));
  model.maximize(dot(gains, x).times(unit));
  const rows = weights.map((row, at) => dot(row, x).atMost(rooms[at]));
  model.add(plugins ? rows.slice(1) : rows);
  if (!plugins) return { model, weights, rooms, gains };

  model.use({
    kind: 'lazy',
    name: 'first dimension',
    separate: ({ value }) => (value(dot(weights[0], x)) > rooms[0] + 0.5 ? [rows[0]] : []),
  });
  model.use({
    kind: 'cuts',
    name: 'what still fits',
    scope: 'local',
    *separate({ lower, upper }) {
      const free = [...x.keys()].filter((item) => lower(x[item]) < upper(x[item]));
      let room = weights[1].reduce((rest, weight, item) => rest - weight * lower(x[item]), rooms[1]);
      const lightest = free.map((item) => weights[1][item]).sort((a, b) => a - b);
      const fitting = lightest.filter((weight) => {
        room -= weight;
        return room >= 0;
      });
      yield sum(free.map((item) => x[item])).atMost(fitting.length);
    },
  });
  model.use({
    kind: 'branching',
    name: 'count of the first half',
    branch({ value }) {
      const count = sum(x.slice(items >> 1));
      const below = Math.floor(value(count));
      return Math.abs(value(count) - below - 0.5) < 0.45
        ? [[count.atMost(below)], [count.atLeast(below + 1)]]
        : undefined;
    },
  });
  return { model, weights, rooms, gains };
}

export function bestByEnumeration({ weights, rooms, gains }: ReturnType<typeof knapsack>) {
  const total = (row: number[], set: number) => row.reduce((sum, each, item) => sum + each * ((set >> item) & 1), 0);
  let best = 0;
  for (let set = 0; set < 2 ** gains.length; set++) {
    if (total(gains, set) > best && weights.every((row, at) => total(row, set) <= rooms[at])) best = total(gains, set);
  }
  return best;
}
