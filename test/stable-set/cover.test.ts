import fc from 'fast-check';
import Graph from 'graphology';
import { expect, it } from 'vitest';
import { toGraphology } from '../../src/graph/to-graphology.js';
import { type Progress, reportHtml, vertexCover } from '../../src/index.js';
import { solveVertexCover } from '../../src/problems/stable-set/index.js';
import { cycle, graphOf, graphs, graphWhere, lightestCover, randomGraph, weighted } from './graphs.js';

const covers = (graph, names: string[]) =>
  graph.tail.every((u, edge) => names.includes(String(u)) || names.includes(String(graph.head[edge])));

it.each([{}, { heuristics: false }, { relaxation: 'th' }, { milp: true }])('matches enumeration with %j', (options) =>
  fc.assert(
    fc.asyncProperty(weighted(graphs(0, 12)), async (graph) => {
      const { status, objective, bound, solution } = await solveVertexCover(graph, options);
      const optimum = lightestCover(graph, graph.vertexWeight);
      expect([status, bound, covers(graph, solution.vertices)]).toEqual(['optimal', objective, true]);
      const weight = solution.vertices.reduce((total, name) => total + graph.vertexWeight[name], 0);
      for (const value of [objective, weight]) {
        expect(Math.abs(value - optimum)).toBeLessThanOrEqual(1e-13 * Math.abs(optimum));
      }
    }),
    { numRuns: 40 },
  ),
);

it('takes every node of negative weight, and none of weight 0 that no edge needs', async () => {
  const graph = { ...graphOf(5, [[0, 1]]), vertexWeight: Float64Array.of(0, 2.5, 0, -0.25, 1) };
  expect(await solveVertexCover(graph)).toMatchObject({ objective: -0.25, solution: { vertices: ['0', '3'] } });
});

it('loses no light weight beside a huge one that it avoids', async () => {
  const graph = { ...cycle(5), vertexWeight: Float64Array.of(1e12, 0.01, 0.03, 0.02, 0.01) };
  expect(await solveVertexCover(graph)).toMatchObject({ status: 'optimal', objective: 0.04, bound: 0.04 });
});

it('reads a graphology graph, and has a report', async () => {
  const graph = toGraphology(cycle(4));
  graph.mergeNodeAttributes('1', { cost: -1 });
  const result = await vertexCover(graph, { weight: 'cost' });
  expect(result).toMatchObject({ objective: 0, solution: { vertices: ['1', '3'] } });
  expect(reportHtml(graph, result)).toContain('Chosen');
  expect(await vertexCover(new Graph())).toMatchObject({ status: 'optimal', objective: 0, bound: 0 });
});

it.each([
  ['node-limit', { nodeLimit: 200 }],
  ['gap-limit', { gap: 0.25 }],
])('says %s with a lower bound, and reports progress in weights of covers', async (status, options) => {
  // The vertices from 50 on are a cover.
  const source = randomGraph(400, 0.1, 1);
  const edges = new Set(Array.from(source.tail, (u, edge) => `${u} ${source.head[edge]}`));
  const graph = graphWhere(400, (u, v) => v >= 50 && edges.has(`${u} ${v}`));
  const history: Progress[] = [];
  const result = await solveVertexCover(graph, { ...options, onProgress: (progress) => history.push(progress) });
  expect([result.status, covers(graph, result.solution.vertices)]).toEqual([status, true]);
  expect(result.objective - result.bound).toBeLessThanOrEqual((options.gap ?? 1) * result.objective);
  for (const { objective, bound } of [...history, result]) {
    expect(bound).toBeGreaterThanOrEqual(200);
    expect(bound).toBeLessThanOrEqual(Math.min(350, objective));
  }
});
