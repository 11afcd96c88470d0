import { UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { scip } from '../../adapters/scip/index.js';
import { shortestTour } from '../../examples/tour.js';
import { solve } from '../../src/index.js';
import { type ConnectedCutOptions, connectedCut } from '../../src/problems/connected-cut/index.js';
import { Random } from '../../src/support/random.js';
import { loadModelInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';
import { tsplibDistances } from '../support/tsplib.js';
import { describeExternal, missingBackend } from './external.js';

const backend = scip();

function randomGraph(seed: number): UndirectedGraph {
  const random = new Random(seed);
  const graph = new UndirectedGraph();
  const order = 9;
  for (let vertex = 1; vertex < order; vertex++) graph.mergeEdge(vertex, random.below(vertex));
  while (graph.size < 16) {
    const [u, v] = [random.below(order), random.below(order)];
    if (u !== v) graph.mergeEdge(u, v);
  }
  // Even seeds keep unit weights, which leaves symmetries.
  if (seed % 2 === 1) graph.updateEachEdgeAttributes(() => ({ weight: random.below(12) - 2 }));
  return graph;
}

describeExternal('SCIP agrees with HiGHS and with published optima', await missingBackend(backend), () => {
  const variants: Omit<ConnectedCutOptions, 'k'>[] = [
    { preset: 'auto' },
    { preset: 'paper', formulation: 'cut' },
    { preset: 'paper', formulation: 'flow' },
    { preset: 'reference', formulation: 'cut' },
    { preset: 'reference', formulation: 'flow' },
  ];
  it.each(variants)('connected max-k-cut with %j', async (variant) => {
    for (const seed of [0, 1, 2, 3]) {
      const options = { ...variant, k: 2 + (seed >> 1) };
      const { objective } = await connectedCut(randomGraph(seed), { ...options, backend: highs() });
      const result = await connectedCut(randomGraph(seed), { ...options, backend });
      expect(result).toMatchObject({ status: 'optimal', objective, backend: 'scip' });
    }
  });

  it('the tour example on random cities', async () => {
    const random = new Random(1);
    const cities = Array.from({ length: 30 }, () => [random.below(1000), random.below(1000)]);
    const distance = cities.map(([x, y]) => cities.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
    const { objective } = await shortestTour(distance, { backend: highs() });
    expect(await shortestTour(distance, { backend })).toMatchObject({
      status: 'optimal',
      objective,
      tour: { length: 30 },
    });
  });

  describe.skipIf(!hasInstances)('public instances', () => {
    it.each([
      ['berlin52', 7542],
      ['eil76', 538],
    ])('the tour of %s', async (name, objective) => {
      expect(await shortestTour(tsplibDistances(name), { backend })).toMatchObject({ status: 'optimal', objective });
    });

    const known = instanceTable('known.tsv').filter(({ file }) => file.startsWith('milp/'));
    it.each(known)('$file: $value', async ({ file, value }) => {
      const { status, objective } = await solve(await loadModelInstance(file), { backend });
      expect(status).toBe(Number.isNaN(Number(value)) ? value : 'optimal');
      if (objective !== null) expect(objective / Number(value)).toBeCloseTo(1, 6);
    });

    // These two have no published value.
    it.each(['milp/exmip1.lp', 'milp/exmip1.mps'])('%s as on HiGHS', async (file) => {
      const model = await loadModelInstance(file);
      expect((await solve(model, { backend })).objective).toBeCloseTo((await solve(model)).objective ?? Number.NaN, 6);
    });
  });
});
