// What a tree search relies on: the forecast, and states handed from parent to child.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import type { Backend, Formulation } from '../../src/backend/index.js';
import { forecast } from '../../src/esc/cycles.js';
import {
  type BoundRequest,
  computeBound,
  contractState,
  maxCutRelaxation,
  type Relaxation,
  restrictState,
  stableSetRelaxation,
} from '../../src/esc/index.js';
import { type CompactGraph, inducedSubgraph, neighbors } from '../../src/graph/compact-graph.js';
import { simpleGraph } from '../../src/graph/simple-graph.js';
import { Run } from '../../src/support/run.js';
import { graphs, randomGraph } from '../stable-set/graphs.js';
import { optimumOf, RELAXATION_OF } from './optima.js';

const backend = builtinSdp();
const boundOf = (relaxation: Relaxation, request: Partial<BoundRequest> = {}) =>
  computeBound(relaxation, { method: 'auto', backend, run: new Run(), ...request });

/** The child in which the last vertex has joined vertex `into`, on its side or the opposite one. */
function merged(graph: CompactGraph, into: number, sign: number) {
  const last = graph.vertexCount - 1;
  const image = Array.from({ length: last + 1 }, (_, v) => (v === last ? into : v));
  const signs = image.map((_, v) => (v === last ? sign : 1));
  const { tail, head } = graph;
  const weights = graph.weight.map((weight, edge) => weight * signs[tail[edge]] * signs[head[edge]]);
  const listing = { tails: tail.map((v) => image[v]), heads: head.map((v) => image[v]), weights, undirected: true };
  return { child: simpleGraph(last, listing).graph, image, signs };
}

it('the forecast takes three quarters of the average gain', () => {
  expect(forecast([30], Infinity, 5)).toBe(-Infinity);
  expect(forecast([30, 27, 26], Infinity, 5)).toBe(26 - 5 * 0.75 * 2);
  expect(forecast([30, 27, 26], 1, 5)).toBe(26 - 5 * 0.75);
});

describe('the cycles', () => {
  const graph = randomGraph(30, 0.5, 1);
  const relaxation = maxCutRelaxation(graph);

  it('stop at once on reaching the target, and soon when it is out of reach', async () => {
    expect(await boundOf(relaxation, { method: 'sh', target: 1000 })).toMatchObject({ reachedTarget: true, cycles: 1 });
    expect(await boundOf(relaxation, { method: 'sh', target: 0 })).toMatchObject({ reachedTarget: false, cycles: 2 });
  });

  it('follow a target that the hook moves', async () => {
    const result = await boundOf(relaxation, { onCycle: ({ cycle }) => (cycle === 3 ? 1000 : undefined) });
    expect(result).toMatchObject({ reachedTarget: true, cycles: 3 });
  });

  it('add 3n constraints at a time, and drop inactive ones', async () => {
    const cutCounts: number[] = [];
    const solveSdp: Backend['solveSdp'] = (formulation: Formulation, request) => {
      cutCounts.push(formulation.rows.count - 30);
      return backend.solveSdp?.(formulation, request) as never;
    };
    await boundOf(relaxation, { method: 'sh', backend: { ...backend, solveSdp }, maxCycles: 3 });
    expect(cutCounts.slice(0, 2)).toEqual([0, 90]);
    expect(cutCounts[2]).toBeGreaterThan(90);
    expect(cutCounts[2]).toBeLessThan(180);
  });
});

describe('an inherited state', () => {
  const parents = fc.tuple(graphs(8, 12, [0.25, 0.4, 0.6]), fc.nat(6), fc.boolean());
  const stateOf = async (relaxation: Relaxation) => {
    const { state } = await boundOf(relaxation, { maxCycles: 7 });
    if (!state) throw new Error('no state');
    return structuredClone(state);
  };

  it('keeps a stable set child valid', () =>
    fc.assert(
      fc.asyncProperty(parents, async ([graph, vertex, isChosen]) => {
        const gone = [vertex, ...(isChosen ? neighbors(graph, vertex) : [])];
        const kept = [...graph.names.keys()].filter((v) => !gone.includes(v)).reverse();
        const child = inducedSubgraph(graph, kept);
        const state = restrictState(await stateOf(stableSetRelaxation(graph)), kept, isChosen ? [vertex] : []);
        const { bound } = await boundOf(stableSetRelaxation(child), { state, maxCycles: 3 });
        expect(bound).toBeGreaterThanOrEqual(optimumOf('stable-set', child));
      }),
      { numRuns: 40 },
    ));

  it.each(['max-cut', 'color'] as const)('keeps a contracted %s child valid', (problem) =>
    fc.assert(
      fc.asyncProperty(parents, async ([graph, vertex, isOpposite]) => {
        fc.pre(problem === 'max-cut' || !neighbors(graph, vertex).includes(graph.vertexCount - 1));
        const { child, image, signs } = merged(graph, vertex, problem === 'max-cut' && isOpposite ? -1 : 1);
        const parent = await stateOf(RELAXATION_OF[problem](graph));
        const state = contractState(parent, image, problem === 'max-cut' ? signs : undefined);
        const relaxation = RELAXATION_OF[problem](child);
        const { bound } = await boundOf(relaxation, { state, maxCycles: 3 });
        expect(relaxation.sign * (bound - optimumOf(problem, child))).toBeGreaterThanOrEqual(0);
      }),
      { numRuns: 25 },
    ),
  );

  it('gives a better bound in one cycle than a cold start does in two', async () => {
    const graph = randomGraph(50, 0.5, 2);
    const { child, image, signs } = merged(graph, 0, -1);
    const state = contractState(await stateOf(maxCutRelaxation(graph)), image, signs);
    const warm = await boundOf(maxCutRelaxation(child), { state, maxCycles: 1 });
    const cold = await boundOf(maxCutRelaxation(child), { maxCycles: 2 });
    expect(warm.bound).toBeLessThan(cold.bound);
  });
});
