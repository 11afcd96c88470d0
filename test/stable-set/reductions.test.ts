import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neighbors } from '../../src/graph/compact-graph.js';
import { weightOf } from '../../src/graph/weights.js';
import { fixByLp } from '../../src/problems/stable-set/reductions/half-integral.js';
import { settleLowDegrees, takeIfHeavy } from '../../src/problems/stable-set/reductions/low-degree.js';
import { reduce } from '../../src/problems/stable-set/reductions/reduce.js';
import { ShrinkingGraph } from '../../src/problems/stable-set/reductions/shrinking-graph.js';
import { applyStruction } from '../../src/problems/stable-set/reductions/struction.js';
import { ConfinementTest } from '../../src/problems/stable-set/reductions/unconfined.js';
import type { Kernel } from '../../src/problems/stable-set/task.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import {
  agree,
  aHeaviestStableSet,
  graphs,
  graphWhere,
  heaviestStableSet,
  isStable,
  positivelyWeighted,
  weighted,
} from './graphs.js';

const run = new Run();

/** Also, any other set of the kernel is lifted to one that is worth the offset more, as a stopped solve needs. */
function expectOptimumKept(graph, { reduced, offset, lift }: Kernel) {
  const optimum = heaviestStableSet(graph, graph.vertexWeight);
  const best = aHeaviestStableSet(reduced.graph, reduced.weights);
  expect(reduced.weights.every((weight) => weight > 0)).toBe(true);
  expect(agree(offset + weightOf(best, reduced.weights), optimum)).toBe(true);
  for (const set of [best, best.slice(1), []]) {
    const [found, promised] = [weightOf(lift(set), graph.vertexWeight), offset + weightOf(set, reduced.weights)];
    expect(isStable(graph, lift(set))).toBe(true);
    expect(found >= promised || agree(found, promised)).toBe(true);
  }
}

/** Graphs in which the last few vertices have the neighbours of the first, or of the second. */
const withTwins = fc.tuple(graphs(4, 18, [0.15, 0.25, 0.4]), fc.nat(4)).map(([graph, twins]) => {
  const modelOf = (vertex: number) => (vertex < graph.vertexCount ? vertex : vertex % 2);
  return graphWhere(graph.vertexCount + twins, (u, v) => neighbors(graph, modelOf(u)).includes(modelOf(v)));
});

describe('reductions', () => {
  it('keep the optimum', () =>
    fc.assert(
      fc.asyncProperty(
        weighted(fc.oneof(graphs(0, 28, [0.08, 0.12, 0.16, 0.22, 0.3, 0.5, 0.9]), withTwins)),
        async (graph) => expectOptimumKept(graph, await reduce(graph, graph.vertexWeight, run)),
      ),
      { numRuns: 600 },
    ));

  it.each([
    ['low degrees', (graph) => settleLowDegrees(graph)],
    ['heavy vertices', takeIfHeavy],
    ['unconfined vertices', (graph, vertex) => new ConfinementTest(graph).removeIfUnconfined(vertex)],
    ['struction', (graph, vertex) => applyStruction(graph, vertex, false)],
    ['struction that keeps weights equal', (graph, vertex) => applyStruction(graph, vertex, true)],
  ])('keep the optimum by %s alone', (_, rule) => {
    let applied = 0;
    fc.assert(
      fc.property(positivelyWeighted(fc.oneof(graphs(3, 20, [0.15, 0.25, 0.4]), withTwins)), (graph) => {
        const shrinking = new ShrinkingGraph(graph, graph.vertexWeight);
        for (const vertex of [0, 1, 2, graph.vertexCount, graph.vertexCount + 1]) {
          if (vertex < shrinking.adjacent.length && !shrinking.removed[vertex]) rule(shrinking, vertex);
        }
        applied += Number(shrinking.removed.includes(1));
        expectOptimumKept(graph, shrinking.kernel());
      }),
      { numRuns: 300 },
    );
    expect(applied).toBeGreaterThan(30);
  });

  it('keep the optimum when the LP acts alone', async () => {
    let fixed = 0;
    await fc.assert(
      fc.asyncProperty(positivelyWeighted(graphs(1, 22, [0.1, 0.15, 0.25])), async (graph) => {
        const kernel = await fixByLp(graph, graph.vertexWeight, run);
        if (!kernel) return;
        fixed++;
        expectOptimumKept(graph, kernel);
      }),
      { numRuns: 200 },
    );
    expect(fixed).toBeGreaterThan(100);
  });

  it('keep equal weights equal, which the clique partition needs', () =>
    fc.assert(
      fc.asyncProperty(graphs(60, 120, [0.04, 0.06]), async (graph) => {
        const { reduced } = await reduce(graph, new Float64Array(graph.vertexCount).fill(3), run);
        expect(reduced.weights.filter((weight) => weight !== 3)).toHaveLength(0);
      }),
      { numRuns: 50 },
    ));

  it('leave nothing of a bipartite graph', async () => {
    const random = new Random(2);
    const graph = graphWhere(30, (u, v) => (u + v) % 2 === 1 && random.next() < 0.5);
    const weights = new Float64Array(30).fill(1);
    const kernel = await reduce(graph, weights, run);
    expect([kernel.reduced.graph.vertexCount, kernel.offset]).toEqual([0, heaviestStableSet(graph, weights)]);
  });
});
