// Async plug-ins. A back end whose own search cannot wait passes these by one of the core's methods.
import { type AsyncPlugin, PLUGIN_METHODS, type Plugin } from '../../model/plugin.js';
import type { SolveOptions } from '../../solve/solve.js';
import { area, type CaseContext } from '../case.js';
import { expectOptimal, expectRejection } from '../support/expect.js';
import { smallSplits } from '../support/market-split.js';
import { knapsack } from '../support/models.js';
import { oneOfEachKind } from '../support/plugins.js';

const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The same plug-in, which looks at its view only after a turn of the event loop. Its function is not declared `async`. */
function delayed(plugin: Plugin): AsyncPlugin {
  const method = PLUGIN_METHODS[plugin.kind];
  return { ...plugin, [method]: (view: unknown) => nextTurn().then(() => Reflect.get(plugin, method)(view)) };
}

function methodFor({ backend }: CaseContext): SolveOptions {
  return backend.solveWithCallbacks && !backend.solveWithAsyncCallbacks ? { method: 'auto' } : {};
}

const lazyCase = area('async', 'milp', 'lazy');

export const asyncCases = [
  lazyCase('nested-solve', 'an async lazy constraint may solve another model on the same back end', async (context) => {
    for (const split of smallSplits(2)) {
      const [best] = split.ranking;
      const rest = split.ranking.find((choice) => choice[0] !== best[0]) as number[];
      split.model.use({
        kind: 'lazy',
        name: 'nested',
        fractional: true,
        async *separate() {
          expectOptimal(await context.solve(knapsack().model, { method: 'auto' }), 21);
          yield split.items[0].equals(rest[0]);
        },
      });
      expectOptimal(await context.solve(split.model, methodFor(context)), split.lossOf(rest));
    }
  }),

  lazyCase('rejection', "an async plug-in's error ends the solve and reaches the caller", async (context) => {
    const { model } = knapsack();
    const error = new Error('thrown on purpose');
    model.use({ kind: 'lazy', name: 'failing', separate: () => nextTurn().then(() => Promise.reject(error)) });
    await expectRejection(context.solve(model, methodFor(context)), error);
  }),

  area(
    'async',
    'milp',
    'lazy',
    'cuts',
    'propagator',
    'branching',
    'heuristic',
  )('all-kinds', 'all five kinds may answer later, and their views last until then', async (context) => {
    for (const split of smallSplits(2)) {
      const [best] = split.ranking;
      split.model.use(...oneOfEachKind(split).map(delayed));
      const options = { ...methodFor(context), knownSolution: split.assignment(best) };
      expectOptimal(await context.solve(split.model, options), split.optimum);
    }
  }),
];
