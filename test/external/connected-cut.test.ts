import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { scip } from '../../adapters/scip/index.js';
import { automorphismGenerators } from '../../src/graph/automorphisms.js';
import { type CompactGraph, neighbors } from '../../src/graph/compact-graph.js';
import { fromGraphology } from '../../src/graph/graphology.js';
import { connectedCut } from '../../src/problems/connected-cut/index.js';
import { MODEL_TECHNIQUES } from '../../src/problems/connected-cut/techniques.js';
import { Random } from '../../src/support/random.js';
import { expectOptimum, graphWhere, grid, only, randomGraph, SYMMETRIC, WEIGHTS } from '../connected-cut/graphs.js';
import { describeExternal, missingBackend, missingCommand } from './external.js';

/** The order of the group by nauty. Each edge becomes a vertex whose colour is its weight. */
function nautyGroupSize(graph: CompactGraph) {
  const { vertexCount, edgeCount, tail, head, weight } = graph;
  const edges = [...weight.keys()];
  const lists = edges.map((edge) => `${vertexCount + edge}: ${tail[edge]} ${head[edge]}`).join('; ');
  const cells = [...new Set(weight)].map((value) =>
    edges.filter((edge) => weight[edge] === value).map((edge) => vertexCount + edge),
  );
  const partition = [`0:${vertexCount - 1}`, ...cells.map((cell) => cell.join(','))].join('|');
  const input = `n=${vertexCount + edgeCount} g ${lists}. f=[${partition}] -a -m x q`;
  return Number(execFileSync('dreadnaut', { input, encoding: 'utf8' }).match(/grpsize=([\d.e]+)/)?.[1]);
}

function generatedGroupSize(order: number, generators: Int32Array[]) {
  const identity = Int32Array.from({ length: order }, (_, vertex) => vertex);
  const group = new Map([[identity.join(), identity]]);
  for (const element of group.values()) {
    for (const product of generators.map((generator) => element.map((vertex) => generator[vertex])))
      group.set(product.join(), product);
  }
  return group.size;
}

describeExternal('automorphisms against nauty', missingCommand('dreadnaut'), () => {
  const random = new Random(1);
  const torusStep = (u: number, v: number) => `${(4 + (v >> 2) - (u >> 2)) % 4}${(4 + (v & 3) - (u & 3)) % 4}`;
  const graphs = {
    ...SYMMETRIC,
    grid: grid(6, 6),
    petersen: graphWhere(
      10,
      (u, v) => v - u === 5 || (v < 5 ? [1, 4].includes(v - u) : u >= 5 && [2, 3].includes(v - u)),
    ),
    'Paley graph': graphWhere(17, (u, v) => [1, 2, 4, 8, 9, 13, 15, 16].includes(v - u)),
    // Two strongly regular graphs that refinement alone cannot tell apart.
    'rook graph': graphWhere(16, (u, v) => torusStep(u, v).includes('0')),
    'Shrikhande graph': graphWhere(16, (u, v) => ['01', '03', '10', '30', '11', '33'].includes(torusStep(u, v))),
    'hexagon and two triangles': graphWhere(12, (u, v) => (v < 6 ? [1, 5].includes(v - u) : u >= 6 && u % 2 === v % 2)),
    ...Object.fromEntries(
      Array.from({ length: 20 }, (_, round) => [`random graph ${round}`, randomGraph(random, 7, WEIGHTS.unit)]),
    ),
  };

  it.each(Object.entries(graphs))('the generators of the %s are automorphisms, and generate them all', (_, source) => {
    const graph = fromGraphology(source);
    const generators = automorphismGenerators(graph);
    for (const image of generators) {
      for (const [edge, weight] of graph.weight.entries()) {
        const [u, v] = [image[graph.tail[edge]], image[graph.head[edge]]];
        expect(neighbors(graph, u)).toContain(v);
        expect(source.getEdgeAttribute(u, v, 'weight')).toBe(weight);
      }
    }
    expect(generatedGroupSize(graph.vertexCount, generators)).toBe(nautyGroupSize(graph));
  });
});

describeExternal('connected max-k-cut on SCIP', await missingBackend(scip()), () => {
  it.each(['cut', 'flow'] as const)(
    'the presets and random techniques match enumeration on the %s formulation',
    async (formulation) => {
      const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 1));
      for (let round = 0; round < 24; round++) {
        const graph = round < 10 ? Object.values(SYMMETRIC)[round] : randomGraph(random, 7);
        const k = 2 + random.below(2);
        const choice = [
          { preset: 'paper' },
          { preset: 'reference' },
          { techniques: only(...MODEL_TECHNIQUES.filter(() => random.next() < 0.5)) },
        ] as const;
        expectOptimum(graph, k, await connectedCut(graph, { k, formulation, backend: scip(), ...choice[round % 3] }));
      }
    },
  );
});
