import { dot, sum } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import { Random } from '../../support/random.js';
import { area } from '../case.js';
import { expectAnswer, expectOptimal, expectStatus, expectValues } from '../support/expect.js';
import { FREE } from '../support/models.js';
import { always } from '../support/plugins.js';
import { forEachInstance, RandomProgram } from '../support/random-program.js';

const indicator = area('indicator', 'milp');
const sos = area('sos', 'milp');

export const conditionCases = [
  indicator('both-values', 'a row holds where its binary has the value, and only there', async ({ solve }) => {
    const model = new Model();
    const [open, flow] = [model.binary('open'), model.continuous('flow', { upper: 10 })];
    model.addIndicator(open, 0, flow.atMost(2));
    model.addIndicator(open, 1, flow.between(4, 7));
    model.maximize(flow.minus(open.times(3)));
    expectValues(await solve(model), [open, flow], [1, 7]);
    model.maximize(flow.minus(open.times(6)));
    expectValues(await solve(model), [open, flow], [0, 2]);
  }),

  indicator('no-bounds', 'a variable without bounds may lie further out than any big M', async ({ solve }) => {
    const model = new Model();
    const [open, flow] = [model.binary('open'), model.continuous('flow', FREE)];
    model.addIndicator(open, 0, flow.equals(0));
    const least = model.addIndicator(open, 1, flow.atLeast(3e9));
    model.add(flow.atLeast(1));
    model.minimize(flow.plus(open));
    expectOptimal(await solve(model), 3e9 + 1, 1e-12);
    model.remove(least);
    expectOptimal(await solve(model), 2);
    model.maximize(flow);
    expectStatus(await solve(model), 'unbounded');
  }),

  indicator('schedule', 'jobs without deadlines take turns, shortest first', async ({ solve }) => {
    const lengths = [7, 2, 9, 4];
    const model = new Model();
    const starts = model.reals('start', lengths.length);
    for (const [i, first] of starts.entries()) {
      for (const [j, second] of starts.slice(0, i).entries()) {
        const before = model.binary();
        model.addIndicator(before, 1, first.plus(lengths[i]).atMost(second));
        model.addIndicator(before, 0, second.plus(lengths[j]).atMost(first));
      }
    }
    model.minimize(sum(starts));
    expectOptimal(await solve(model), 0 + 2 + 6 + 13);
  }),

  area('indicator', 'milp', 'lazy')('lazy', 'a lazy constraint may be all that bounds its row', async ({ solve }) => {
    const model = new Model();
    const [open, flow] = [model.binary('open'), model.continuous('flow')];
    model.addIndicator(open, 0, flow.atMost(2));
    model.use(always(flow.atMost(9)));
    model.maximize(flow.minus(open.times(3)));
    expectOptimal(await solve(model), 6);
  }),

  sos('one', 'at most one member of an SOS1 is not 0, with or without bounds', async ({ solve }) => {
    for (const bounds of [{ lower: -9, upper: 9 }, FREE]) {
      const model = new Model();
      const x = model.reals('x', 3, bounds);
      model.add([dot([1, -1, 1], x).atMost(4), dot([1, 1, -2], x).between(-6, 6)]);
      model.addSos1(x);
      model.maximize(dot([2, -3, 3], x));
      expectValues(await solve(model), x, [0, -4, 0]);
    }
  }),

  sos('two', 'an SOS2 follows a piecewise linear function that is not convex', async ({ solve }) => {
    const model = new Model();
    const shares = model.reals('share', 4);
    model.add([sum(shares).equals(1), dot([0, 1, 2, 4], shares).equals(3)]);
    model.addSos2(shares);
    model.minimize(dot([0, 8, 10, 2], shares));
    expectOptimal(await solve(model), 6);
  }),

  area('random', 'milp')(
    'conditions',
    'random programs with indicators and ordered sets agree with enumeration',
    async ({ solve, seed }) => {
      const random = new Random(seed);
      await forEachInstance(15, async (index) => {
        const program = new RandomProgram(random, 'integer');
        const { model, variables, rows } = program;
        // With a binary of its own for each row, and a count of those, at most one row may fail.
        const kept = program.constraints.map((row) => {
          const binary = model.binary();
          model.addIndicator(binary, index % 2 === 0 ? 1 : 0, row);
          return index % 2 === 0 ? binary : sum(1).minus(binary);
        });
        model.add(sum(kept).atLeast(rows.length - 1));
        const type = 1 + (index % 3 === 0 ? 0 : 1);
        model[type === 1 ? 'addSos1' : 'addSos2'](variables.slice(0, 3));
        const best = program.bestAmong((point) => {
          const head = point.slice(0, 3);
          return (
            program.rowsMetBy(point) >= rows.length - 1 && head.findLastIndex(Boolean) - head.findIndex(Boolean) < type
          );
        });
        expectAnswer(await solve(model), best[0]);
      });
    },
  ),
];
