// How long semidefinite solves and bounds of the largest orders run on after a time limit or a signal.
// npx tsx bench/sdp-limits.ts [--filter REGEX] [--delays SECONDS,SECONDS]
import Graph from 'graphology';
import type { Model, RunOptions } from '../src/index.js';
import { Random } from '../src/support/random.js';
import { benchOptions, figure, printRow, printTable, printTarget } from './support/index.js';

const { filter, delays } = benchOptions({ delays: '1,4,9' });
// The built package, as users get it.
const cutwork: typeof import('../src/index.js') = await import(new URL('../dist/src/index.js', import.meta.url).href);
const { builtinSdp }: typeof import('../adapters/builtin-sdp/index.js') = await import(
  new URL('../dist/adapters/builtin-sdp/index.js', import.meta.url).href
);

/** A cycle with random chords. */
function randomGraph(order: number, degree: number): Graph {
  const random = new Random(order);
  const graph = new Graph({ type: 'undirected' });
  for (let v = 0; v < order; v++) graph.mergeEdge(v, (v + 1) % order);
  while (2 * graph.size < degree * order) {
    const v = random.below(order);
    graph.mergeEdge(v, (v + 1 + random.below(order - 1)) % order);
  }
  return graph;
}

function cutRelaxation(graph: Graph): Model {
  const model = new cutwork.Model();
  const x = model.psdMatrix('X', graph.order);
  for (let v = 0; v < graph.order; v++) model.add(x.at(v, v).equals(1));
  model.minimize(cutwork.sum(graph.mapEdges((_edge, _attributes, u, v) => x.at(Number(u), Number(v)))));
  return model;
}

/** Each builds its input, and returns the call to time. */
const tasks = new Map<string, () => (options: RunOptions) => Promise<{ status: string; bound: number | null }>>();
for (const [order, degree] of [
  [2000, 3],
  [6000, 6],
]) {
  for (const method of ['interior-point', 'splitting'] as const) {
    tasks.set(`solve ${order} ${method}`, () => {
      const model = cutRelaxation(randomGraph(order, degree));
      return (options) => cutwork.solve(model, { ...options, backend: builtinSdp({ method }) });
    });
  }
}
for (const problem of ['max-cut', 'stable-set', 'color'] as const) {
  for (const relaxation of ['th', 'auto'] as const) {
    tasks.set(`bound 2000 ${problem} ${relaxation}`, () => {
      const graph = randomGraph(2000, 20);
      return (options) => cutwork.bound(graph, { ...options, problem, relaxation });
    });
  }
}
tasks.set('maxCut 2000 auto', () => {
  const graph = randomGraph(2000, 20);
  return (options) => cutwork.maxCut(graph, { ...options, relaxation: 'auto' });
});

let latest = { name: '', seconds: -Infinity };
printTable(['task', 'limit', 'after s', 'status', 'bound', 'late by s']);
for (const [name, prepare] of tasks) {
  if (!filter.test(name)) continue;
  const call = prepare();
  for (const [turn, delay] of delays.split(',').map(Number).entries()) {
    const startedAt = performance.now();
    const isSignal = turn % 2 === 1;
    const { status, bound } = await call(
      isSignal ? { signal: AbortSignal.timeout(1000 * delay) } : { timeLimit: delay },
    );
    const seconds = (performance.now() - startedAt) / 1000 - delay;
    if (seconds > latest.seconds) latest = { name, seconds };
    printRow([name, isSignal ? 'signal' : 'time', delay, status, bound, seconds]);
  }
}
printTarget('must', 'limits act within a second', latest.seconds <= 1, `${figure(latest.seconds)} s on ${latest.name}`);
