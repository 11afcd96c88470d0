// What holds for every kind of plug-in, and for all of them together.
import { PLUGIN_METHODS, type Plugin, type PluginKind } from '../../model/plugin.js';
import { area, type ConformanceCase } from '../case.js';
import { expectOptimal, expectRejection, expectStatus } from '../support/expect.js';
import { HardSplit, smallSplits } from '../support/market-split.js';
import { knapsack } from '../support/models.js';
import { oneOfEachKind } from '../support/plugins.js';

const KINDS = Object.keys(PLUGIN_METHODS) as PluginKind[];

/** A plug-in that calls `action` and has nothing to add. */
function acting(kind: PluginKind, action: () => void): Plugin {
  const nothing = kind === 'branching' || kind === 'heuristic' ? undefined : [];
  const method = (): unknown => {
    action();
    return nothing;
  };
  return { kind, name: kind, scope: 'global', [PLUGIN_METHODS[kind]]: method } as unknown as Plugin;
}

function errorCase(kind: PluginKind): ConformanceCase {
  return area(kind, 'milp', kind)(
    'error',
    "a plug-in's error ends the solve and reaches the caller",
    async ({ solve }) => {
      const { model } = kind === 'lazy' ? knapsack() : new HardSplit();
      const error = new Error('thrown on purpose');
      model.use(
        acting(kind, () => {
          throw error;
        }),
      );
      await expectRejection(solve(model, { nodeLimit: 200 }), error);
      expectOptimal(await solve(knapsack().model), 21);
    },
  );
}

function abortCase(kind: PluginKind): ConformanceCase {
  return area(kind, 'milp', kind)('abort', 'a plug-in can abort the solve that called it', async ({ solve }) => {
    const { model } = new HardSplit();
    const controller = new AbortController();
    model.use(acting(kind, () => controller.abort()));
    expectStatus(await solve(model, { signal: controller.signal, timeLimit: 10 }), 'interrupted');
  });
}

const together = area('plugins', 'milp', ...KINDS);

export const pluginCases = [
  ...KINDS.map(errorCase),
  ...KINDS.filter((kind) => kind !== 'lazy').map(abortCase),

  together(
    'all-kinds',
    'the five kinds work together, and none is blamed for losing a known solution',
    async ({ solve }) => {
      for (const split of smallSplits(3)) {
        const [best] = split.ranking;
        split.model.use(...oneOfEachKind(split));
        expectOptimal(await solve(split.model, { knownSolution: split.assignment(best) }), split.optimum);
      }
    },
  ),
];
