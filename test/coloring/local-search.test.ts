import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { largeClique } from '../../src/problems/coloring/bounds/clique.js';
import { colorCount } from '../../src/problems/coloring/colors.js';
import { ConflictWeighting } from '../../src/problems/coloring/heuristics/conflict-weighting.js';
import { descend } from '../../src/problems/coloring/heuristics/descent.js';
import { dsatur } from '../../src/problems/coloring/heuristics/dsatur.js';
import { PartialTabu } from '../../src/problems/coloring/heuristics/partial-tabu.js';
import { ClashRemoval } from '../../src/problems/coloring/heuristics/tabu.js';
import { Backends } from '../../src/solve/backends.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { graphs, graphWhere } from '../stable-set/graphs.js';
import { chromaticNumber, isProper, queens } from './support.js';

const control = (work: number, target = 0) => ({ run: new Run(), random: new Random(1), work, target });

async function expectToReach(kind, graph, target) {
  const start = dsatur(graph);
  const colors = await descend(kind, graph, control(2e8, target), start);
  expect([colorCount(start) > target, colorCount(colors), isProper(graph, colors)]).toEqual([true, target, true]);
}

describe('local search for colourings', () => {
  it.each([ClashRemoval, PartialTabu, ConflictWeighting])('finds the optimum of small graphs (%#)', (kind) =>
    fc.assert(
      fc.asyncProperty(graphs(2, 12), async (graph) => {
        const start = Int32Array.from(graph.names.keys());
        const colors = await descend(kind, graph, control(1e5), start);
        expect(isProper(graph, colors)).toBe(true);
        expect(Math.max(2, colorCount(colors))).toBe(Math.max(2, chromaticNumber(graph)));
        expect([...start]).toEqual([...start.keys()]);
      }),
      { numRuns: 60 },
    ),
  );

  it('colours a board of queens by TabuCol', () => expectToReach(ClashRemoval, queens(7), 7));

  it('finds a hidden colouring by PartialCol', () => {
    const random = new Random(2);
    return expectToReach(
      PartialTabu,
      graphWhere(200, (u, v) => u % 15 !== v % 15 && random.next() < 0.53),
      15,
    );
  });

  it('colours a geometric graph with as many colours as its largest clique has, by conflict weighting', async () => {
    const random = new Random(3);
    const points = Array.from({ length: 250 }, () => [random.next(), random.next()]);
    const graph = graphWhere(250, (u, v) => Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]) < 0.5);
    const { vertices } = await largeClique(graph, { run: new Run(), backends: new Backends() }, {});
    await expectToReach(ConflictWeighting, graph, vertices.length);
  });
});
