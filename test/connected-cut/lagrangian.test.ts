import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromGraphology } from '../../src/graph/graphology.js';
import { CliqueFinder } from '../../src/problems/connected-cut/bounds/cliques.js';
import { forestBounds } from '../../src/problems/connected-cut/bounds/forest.js';
import { emptyRelaxation, VolumeAlgorithm } from '../../src/problems/connected-cut/bounds/lagrangian.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { complete, enumerate, graphOf, randomGraph } from './graphs.js';

/** It aims below the optimum, so that a row that is not valid shows. */
async function relaxed(source, parts: number, target: number, random = new Random(1)) {
  const graph = fromGraphology(source);
  const volume = new VolumeAlgorithm(graph, emptyRelaxation(graph));
  const cliques = [...new CliqueFinder(graph, random).largerThan(3)];
  for (let round = 0; round < 40; round++) await volume.round({ parts, target, cliques, run: new Run(), random });
  return { volume, forest: forestBounds(graph) };
}

describe('the Lagrangian forest bound', () => {
  it('holds for every number of parts, whichever it was improved for', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), fc.integer({ min: 2, max: 4 }), async (seed, parts) => {
        const random = new Random(seed);
        const graph = randomGraph(random, 8);
        const optimum = enumerate(graph, parts);
        fc.pre(optimum !== null);
        const { volume, forest } = await relaxed(graph, parts, optimum - 0.1 * Math.abs(optimum) - 1, random);
        expect(volume.bound(parts)).toBeLessThanOrEqual(forest[parts] + 1e-6);
        for (const k of [2, 3, 4, 5]) expect(volume.bound(k)).toBeGreaterThanOrEqual(enumerate(graph, k) ?? -Infinity);
      }),
      { numRuns: 60 },
    ));

  it("reaches Turán's count on a clique", async () => {
    const { volume, forest } = await relaxed(complete(9), 3, 25);
    expect([forest[3], Math.floor(volume.bound(3))]).toEqual([30, 27]);
  });

  it('sees that the lightest forest spans a cycle', async () => {
    const graph = graphOf(4, [
      [0, 1, 10],
      [1, 2, 10],
      [0, 2, 14],
      [2, 3, 13],
      [0, 3, 13],
    ]);
    const { volume, forest } = await relaxed(graph, 2, 35);
    expect([forest[2], Math.floor(volume.bound(2)), enumerate(graph, 2)]).toEqual([40, 37, 37]);
  });
});
