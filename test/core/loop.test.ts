import { expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { highs } from '../../adapters/highs/index.js';
import { toGraphology } from '../../src/graph/to-graphology.js';
import { color, connectedCut, maxCut, stableSet } from '../../src/index.js';
import { sumOf, worstOf } from '../../src/loop/decomposition.js';
import { unsplit } from '../../src/loop/reduction.js';
import { conclude, solveInTurns } from '../../src/loop/solve.js';
import { Task } from '../../src/loop/task.js';
import { Run } from '../../src/support/run.js';
import { cycle } from '../connected-cut/graphs.js';
import { torus } from '../max-cut/graphs.js';
import { randomGraph } from '../stable-set/graphs.js';
import { contextFor } from '../support/trees.js';

/** A task whose solutions are their own values. */
function numberTask(context, value: number, bound: number) {
  const task = new Task(context, {}, (solution: number) => solution, bound);
  task.offer(value);
  return task;
}

function solveOne(bound: number, methods, options = {}) {
  const context = contextFor(Float64Array.of(1), true, new Run(options));
  const task = numberTask(context, 0, bound);
  return solveInTurns(context, sumOf(context, unsplit(task), [task]), methods).then((answer) => ({
    task,
    answer,
    context,
  }));
}

const idle = (name: string, share = 1) => ({ name, share: () => share, run: async () => ({}) });
const lowering = { ...idle('lowering'), run: async (task) => task.tighten(task.bound - 1) ?? {} };

it('effort grows, and goes to the method that narrows the gap', async () => {
  const { task, answer, context } = await solveOne(20, [idle('idle'), lowering, idle('unsuited', 0)]);
  const spent = (name) => task.records.get(name)?.spent;
  expect([answer.proven, [...context.contributors], spent('unsuited')]).toEqual([true, ['lowering'], undefined]);
  expect(spent('lowering')).toBeGreaterThan(8 * spent('idle'));
  expect(spent('idle')).toBeGreaterThan(1e9);
});

/** A search that notes its turns, and stays in the background for as long as it is asked to. */
const noting = (log: string[], afterwards = () => {}) => ({
  name: 'search',
  resumes: true,
  share: () => 1 / 64,
  usesWorkers: () => true,
  async run(_, { alongside }) {
    log.push(alongside ? '(' : 'S');
    if (alongside) await alongside.then(() => log.push(')')).then(afterwards);
    return { state: 'under way' };
  },
});

it('with two threads, a search goes on during the turns of other methods, and pauses for its own', async () => {
  const log: string[] = [];
  const serial = { ...lowering, run: (task) => log.push('m') && lowering.run(task) };
  await solveOne(12, [noting(log), serial], { threads: 2 });
  expect(log.join('')).toMatch(/^(S+|\(m+\))+$/);
  expect(log.join('')).toContain('mm');
});

it('an error of a search in the background ends the solve', async () => {
  const fail = () => {
    throw new RangeError('broken');
  };
  await expect(solveOne(12, [noting([], fail), lowering], { threads: 2 })).rejects.toThrow(RangeError);
});

it('a task that no method can close ends inaccurate, with its bound', async () => {
  const once = { ...lowering, run: async (task) => task.tighten(3.7) ?? { finished: true } };
  const { answer, context } = await solveOne(20, [once]);
  expect(conclude(context, answer, 0, 'milp')).toMatchObject({ status: 'inaccurate', objective: 0, bound: 3 });
});

it("a task that has reached another's bound is left alone when the worst task counts", async () => {
  const context = contextFor(Float64Array.of(1));
  const tasks = [numberTask(context, 5, 9), numberTask(context, 2, 9)];
  const decomposition = worstOf(context, unsplit(0), tasks, 9);
  tasks[1].tighten(4);
  expect([decomposition.openTasks(), context.totals]).toEqual([[tasks[1]], { objective: 2, bound: 4 }]);
});

const renamed = (backend, name: string) => ({ ...backend, name });
const backend = [renamed(highs(), 'linear'), renamed(builtinSdp(), 'conic')];

it('each LP and SDP of a graph problem goes to the first back end that can serve it', async () => {
  const graph = toGraphology(randomGraph(30, 0.3, 1));
  const served = async (result) => Object.keys((await result).backendCalls);
  expect(await served(maxCut(toGraphology(torus(4, 'whole', 1)), { backend, milp: true }))).toEqual(['linear']);
  expect(await served(maxCut(graph, { backend, threads: 2 }))).toEqual(['conic']);
  expect(await served(stableSet(graph, { backend, milp: true }))).toEqual(['linear']);
  expect(await served(stableSet(graph, { backend: backend[0], relaxation: 'th' }))).toEqual(['builtin-sdp']);
  expect(await served(color(graph, { backend, milp: true }))).toEqual(['linear']);
  expect(await served(connectedCut(cycle(6), { k: 2, backend: backend[1], preset: 'paper' }))).toEqual(['highs']);
});

it('naming a back end switches no method off', async () => {
  const graph = toGraphology(randomGraph(90, 0.3, 1));
  const { objective, methods } = await stableSet(graph);
  expect(await stableSet(graph, { backend: highs() })).toMatchObject({ objective, methods, backendCalls: {} });
});

it('a plug-in that was switched on and has no model to join is listed as skipped', async () => {
  const { plugins } = await connectedCut(cycle(6), {
    k: 2,
    preset: 'paper',
    formulation: 'edge',
    techniques: { 'leaf-cuts': true },
  });
  expect([plugins['leaf-cuts'].skipped, plugins.cycles.skipped]).toEqual([true, false]);
});
