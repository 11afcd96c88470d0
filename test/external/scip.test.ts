import { expect, it } from 'vitest';
import { scip } from '../../adapters/scip/index.js';
import { runConformance } from '../../src/conformance/index.js';
import { HardSplit, SmallSplit } from '../../src/conformance/support/market-split.js';
import { knapsack } from '../../src/conformance/support/models.js';
import { BackendError, dot, InputError, Model, type NodeView, type Progress, solve } from '../../src/index.js';
import { expectConformance } from '../backends/conforms.js';
import { expectLoadedToAgree } from '../support/loaded.js';
import { runModule } from './child.js';
import { describeExternal, missingBackend } from './external.js';

const backend = scip();

const PRELUDE = `
  import { Model, solve, sum } from 'cutwork';
  import { scip } from 'cutwork/scip';
  import { HardSplit, SmallSplit } from './dist/src/conformance/support/market-split.js';
  import * as plugins from './dist/src/conformance/support/plugins.js';
  const backend = scip();
  const hard = new HardSplit();
  const watching = (watch) => ({ kind: 'propagator', name: 'watch', propagate: (node) => (watch(node), []) });
`;

describeExternal('SCIP', await missingBackend(backend), () => {
  it('conforms', () => expectConformance(backend));

  it('keeps an LP loaded through any changes', async () => {
    for (let seed = 0; seed < 25; seed++) await expectLoadedToAgree(backend, seed);
  });

  it('takes parameters of every type, and names a wrong one', async () => {
    const parameters = {
      'limits/solutions': 1,
      'limits/absgap': 0.5,
      'lp/presolving': false,
      'lp/pricing': 'd',
      'visual/vbcfilename': '-',
    };
    const stopped = await solve(new HardSplit().model, { backend: scip({ parameters }) });
    expect(stopped).toMatchObject({ status: 'interrupted', objective: expect.any(Number) });
    const { model } = knapsack();
    await expect(solve(model, { backend: scip({ parameters: { 'limits/patience': 1 } }) })).rejects.toThrow(InputError);
    await expect(solve(model, { backend: scip({ parameters: { 'limits/nodes': 'many' } }) })).rejects.toThrow(
      'limits/nodes',
    );
  });

  it('refuses numbers that SCIP would take for infinite', async () => {
    const { model, items } = knapsack();
    model.add(items[0].times(1e21).atMost(5));
    await expect(solve(model, { backend })).rejects.toThrow(BackendError);
  });

  it.each([
    (model: Model) => model.continuous('x', { lower: 1e21 }),
    (model: Model) => model.add(model.continuous('x').atLeast(1e21)),
  ])('refuses a value that SCIP would take for a contradiction (%#)', async (demand) => {
    const model = new Model();
    demand(model);
    model.minimize(model.variable('x'));
    await expect(solve(model, { backend })).rejects.toThrow('SCIP takes no values of');
  });

  it('leaves presolve beside a propagator, with equations that it may not aggregate', async () => {
    for (const [a, b] of [2, 3, 4].flatMap((a) => [-3, -1, 5].map((b) => [a, b]))) {
      const model = new Model();
      const variables = [model.continuous('x', { upper: 9 }), ...['y', 'z'].map((y) => model.integer(y, { upper: 9 }))];
      model.add(dot([a, b, 1], variables).equals(1));
      model.maximize(dot([1, 2, -1], variables));
      const { objective } = await solve(model);
      model.use({ kind: 'propagator', name: 'idle', propagate: () => [] });
      expect(await solve(model, { backend, timeLimit: 20 })).toMatchObject({
        status: 'optimal',
        objective: expect.closeTo(Number(objective), 6),
      });
    }
  });

  it('keeps the optimum of a narrow ranged row on integers', async () => {
    const model = new Model();
    const ranges = [
      [-2, 2],
      [1, 2],
      [-1, 0],
    ];
    const variables = ranges.map(([lower, upper]) => model.integer(undefined, { lower, upper }));
    model.add(dot([5, 6, -5], variables).between(12, 13));
    model.minimize(dot([-9, 3, -6], variables));
    expect((await solve(model, { backend })).objective).toBe(6);
  });

  it('shows its log', async () => {
    const lines: string[] = [];
    await solve(knapsack().model, { backend, onLog: (line) => lines.push(line) });
    expect(lines).toContainEqual(expect.stringMatching(/^SCIP Status +: problem is solved/));
  });

  it('repeats a search exactly, and reports progress during it', async () => {
    const reports: Progress[] = [];
    const first = await solve(new SmallSplit(4).model, { backend, seed: 3 });
    const second = await solve(new SmallSplit(4).model, {
      backend,
      seed: 3,
      onProgress: (progress) => reports.push(progress),
    });
    expect(second.nodes).toBe(first.nodes);
    expect(new Set(reports.map(({ objective }) => objective)).size).toBeGreaterThan(2);
  });

  it("passes on a progress listener's error", async () => {
    const onProgress = () => {
      throw new RangeError('from the listener');
    };
    await expect(solve(new HardSplit().model, { backend, onProgress })).rejects.toThrow('from the listener');
  });

  it('refuses to read a node after the call that showed it', async () => {
    const { model, items } = new SmallSplit(0);
    const kept: NodeView[] = [];
    model.use({ kind: 'branching', name: 'hoarder', branch: (node) => void kept.push(node) });
    await solve(model, { backend });
    expect(() => kept[0].lower(items[0])).toThrow('only during the call');
  });

  it('survives a search thousands of nodes deep', async () => {
    const { code, stdout } = await runModule(`${PRELUDE}
      const ladder = hard.model.integer('ladder', { upper: 1e6 });
      const controller = new AbortController();
      hard.model.use({
        kind: 'branching',
        name: 'ladder',
        branch({ lower, depth }) {
          if (depth === 3000) controller.abort();
          return [[ladder.atLeast(lower(ladder) + 1)], [ladder.atMost(-1)]];
        },
      });
      const { status, nodes } = await solve(hard.model, { backend, signal: controller.signal });
      console.log(status, nodes >= 3000);`);
    expect({ code, stdout }).toEqual({ code: 0, stdout: 'interrupted true' });
  });

  it("turns a plug-in's stack overflow into a rejection, and prints nothing", async () => {
    const outcome = await runModule(`${PRELUDE}
      const endless = () => 1 + endless();
      hard.model.use(watching(({ depth }) => depth > 3 && endless()));
      console.log(await solve(hard.model, { backend }).catch((error) => error.name));`);
    expect(outcome).toEqual({ code: 0, stdout: 'RangeError', stderr: '' });
  });

  it("leaves Ctrl-C to the program's handler, keeps the solution, and lets the process end", async () => {
    const outcome = await runModule(`${PRELUDE}
      const controller = new AbortController();
      process.on('SIGINT', () => controller.abort());
      let sent = false;
      const onProgress = ({ objective }) => (sent ||= objective !== null && process.kill(process.pid, 'SIGINT'));
      const { status, solution } = await solve(hard.model, { backend, signal: controller.signal, onProgress });
      console.log(status, solution.size);`);
    expect(outcome).toEqual({ code: 0, stdout: 'interrupted 64', stderr: '' });
  });

  it.each([
    ['a plug-in', 'hard.model.use(watching(({ depth }) => depth > 3 && process.exit(7)));'],
    ['a timer', 'await backend.version(); setTimeout(() => process.exit(7), 500);'],
  ])('lets %s end the process in mid-search', async (_, setUp) => {
    expect(await runModule(`${PRELUDE} ${setUp} await solve(hard.model, { backend });`)).toEqual({
      code: 7,
      stdout: '',
      stderr: '',
    });
  });

  it('does not grow over 200 solves with all five kinds of plug-in, some of which throw', async () => {
    const { stdout } = await runModule(`${PRELUDE}
      const split = new SmallSplit(0);
      let round = 0;
      const suggest = () => {
        if (round % 4 === 0) throw new Error('on purpose');
      };
      split.model.use(
        plugins.always(sum(split.items).atLeast(1)),
        plugins.localOptimumCuts(split),
        plugins.localOptimumFixing(split, 1),
        plugins.firstFractional(split),
        { kind: 'heuristic', name: 'moody', suggest },
      );
      const quick = scip({ parameters: { 'separating/maxroundsroot': 1 } });
      const megabytesAfter = async (rounds) => {
        for (; round < rounds; round++) await solve(split.model, { backend: quick }).catch((error) => error.message === 'on purpose' || process.exit(1));
        gc();
        return process.memoryUsage.rss() / 2 ** 20;
      };
      const warm = await megabytesAfter(40);
      console.log((await megabytesAfter(240)) - warm);`);
    // A SCIP that is never freed takes more than 1 MB, so a leak of them would add over 200.
    expect(Number.parseFloat(stdout)).toBeLessThan(40);
  });
});

const library = process.env.CUTWORK_SCIP9_LIBRARY;

describeExternal('SCIP 9', library ? undefined : 'CUTWORK_SCIP9_LIBRARY is not set', () => {
  it('passes the cases that depend on its own statuses and events, and runs every plug-in', async () => {
    const only = ['lp', 'duals', 'limits', 'milp/infeasible-with-ray', 'lazy/survives-presolve', 'plugins'];
    const report = await runConformance(scip({ library }), { only });
    expect(report.cases.filter(({ status }) => status !== 'passed')).toEqual([]);
    expect(report.backendVersion).toMatch(/^9\./);
  });
});
