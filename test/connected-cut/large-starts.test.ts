import { expect, it } from 'vitest';
import { compactGraph } from '../../src/graph/compact-graph.js';
import { fromGraphology } from '../../src/graph/graphology.js';
import { cutWeight } from '../../src/graph/weights.js';
import { CliqueFinder } from '../../src/problems/connected-cut/bounds/cliques.js';
import { growParts } from '../../src/problems/connected-cut/heuristics/growth.js';
import { invade, withOneMorePart } from '../../src/problems/connected-cut/heuristics/invasion.js';
import { routeParts } from '../../src/problems/connected-cut/heuristics/routing.js';
import { FREE, isConnectedPartition } from '../../src/problems/connected-cut/partition.js';
import { Random } from '../../src/support/random.js';
import { graphWhere, grid, WEIGHTS } from './graphs.js';

const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 1));

it('routing, growing, invading and splitting all keep the parts connected', () => {
  let routed = 0;
  for (let round = 0; round < 200; round++) {
    const weigh = Object.values(WEIGHTS)[round % Object.keys(WEIGHTS).length];
    const graph = fromGraphology(
      graphWhere(50, (u, v) => (v - u === 1 && 1) || (random.next() < (v - u < 5 ? 0.3 : 0.01) && weigh(random))),
    );
    const parts = 2 + random.below(4);
    const cliques = Array.from(new CliqueFinder(graph, random).largerThan(2), ({ members }) => members);
    const begun = routeParts(graph, parts, cliques, random);
    routed += Number(begun.filter((label) => label !== FREE).length > 2 * parts);
    const grown = growParts(graph, parts, random, begun);
    const invaded = invade(graph, parts, grown);
    expect([grown, invaded].map((labels) => isConnectedPartition(graph, labels, parts))).toEqual([true, true]);
    expect(cutWeight(graph, invaded)).toBeGreaterThanOrEqual(cutWeight(graph, grown));
    expect(isConnectedPartition(graph, withOneMorePart(graph, parts, invaded), parts + 1)).toBe(true);
  }
  expect(routed).toBeGreaterThan(100);
});

it('an invasion comes near the bound m - n + k on a mesh, however that is numbered', () => {
  const { vertexCount, edgeCount, tail, head } = fromGraphology(grid(50, 70));
  const image = random.shuffle(Int32Array.from({ length: vertexCount }, (_, vertex) => vertex));
  const graph = compactGraph(
    vertexCount,
    tail.map((end) => image[end]),
    head.map((end) => image[end]),
  );
  const labels = invade(graph, 3, growParts(graph, 3, random));
  expect(cutWeight(graph, labels)).toBeGreaterThan(0.9 * (edgeCount - vertexCount + 3));
});
