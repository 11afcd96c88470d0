import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complement } from '../../src/graph/compact-graph.js';
import { mycielskiBound } from '../../src/problems/coloring/bounds/mycielski.js';
import { Backends } from '../../src/solve/backends.js';
import { Run } from '../../src/support/run.js';
import { cycle, graphOf, graphs, graphWhere } from '../stable-set/graphs.js';
import { chromaticNumber, mycielskian, renumbered } from './support.js';

const boundOf = (graph) => mycielskiBound(graph, 0, { run: new Run(), backends: new Backends() }, 1e7);

describe('the Mycielski bound', () => {
  it('is valid on random graphs', () =>
    fc.assert(
      fc.asyncProperty(graphs(0, 16), async (graph) => {
        expect(await boundOf(graph)).toBeLessThanOrEqual(chromaticNumber(graph));
      }),
      { numRuns: 150 },
    ));

  it('is valid on Mycielskians, whole or with an edge missing', () =>
    fc.assert(
      fc.asyncProperty(graphs(2, 6), fc.integer({ min: 1, max: 4 }), fc.nat(80), async (base, layers, missing) => {
        const { vertexCount, tail, head } = mycielskian(base, layers);
        const edges = Array.from(tail, (u, edge) => [u, head[edge]]).filter((_, edge) => edge !== missing);
        const graph = renumbered(graphOf(vertexCount, edges), missing);
        expect(await boundOf(graph)).toBeLessThanOrEqual(chromaticNumber(graph));
      }),
      { numRuns: 150 },
    ));

  it('does not take a step of three layers to add a colour to any graph', async () => {
    const base = complement(cycle(7));
    const graph = mycielskian(base, 3);
    expect([chromaticNumber(base), chromaticNumber(graph), await boundOf(graph)]).toEqual([4, 4, 4]);
  });

  it.each([
    [2, [2, 2, 2, 2]],
    [2, [3, 3, 3]],
    [2, [6, 4, 5]],
    [2, [4, 2, 3, 2]],
    [4, [5, 3]],
  ])('is sharp on a %i-clique after steps with %j layers, however numbered', async (size, steps) => {
    const graph = steps.reduce(
      (base, layers) => mycielskian(base, layers),
      graphWhere(size, () => true),
    );
    for (const seed of [1, 2]) expect(await boundOf(renumbered(graph, seed))).toBe(size + steps.length);
  });
});
