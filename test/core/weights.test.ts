import { UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { readGraph } from '../../src/formats/index.js';
import {
  bound,
  clique,
  cliqueModel,
  color,
  connectedCut,
  connectedCutModel,
  InputError,
  type Model,
  maxCut,
  maxCutModel,
  type Outcome,
  solve,
  stableSet,
  stableSetModel,
  verifyCertificate,
} from '../../src/index.js';

type Call = (graph: UndirectedGraph, options: { weight?: string }) => Promise<Outcome>;

function oneEdge(onNodes: object, onEdge: object): UndirectedGraph {
  const graph = new UndirectedGraph();
  graph.addEdge(graph.addNode('a', { ...onNodes }), graph.addNode('b', { ...onNodes }), { ...onEdge });
  return graph;
}

const solved = ({ model }: { model: Model }): Promise<Outcome> => solve(model);

describe.each<[string, 'edge' | 'node', number, Call]>([
  ['maxCut', 'edge', 5, maxCut],
  ['maxCutModel', 'edge', 5, async (graph, options) => solved(maxCutModel(graph, options))],
  ['connectedCut', 'edge', 5, (graph, options) => connectedCut(graph, { ...options, k: 2 })],
  ['connectedCutModel', 'edge', 5, async (graph, options) => solved(connectedCutModel(graph, { ...options, k: 2 }))],
  ['bound on max-cut', 'edge', 5, (graph, options) => bound(graph, { ...options, problem: 'max-cut' })],
  ['stableSet', 'node', 5, stableSet],
  ['stableSetModel', 'node', 5, async (graph, options) => solved(stableSetModel(graph, options))],
  ['clique', 'node', 10, clique],
  ['cliqueModel', 'node', 10, async (graph, options) => solved(cliqueModel(graph, options))],
  ['bound on clique', 'node', 10, (graph, options) => bound(graph, { ...options, problem: 'clique' })],
])('%s', (_, item, optimum, call) => {
  const graph = (used: object, other: object) => (item === 'node' ? oneEdge(used, other) : oneEdge(other, used));

  it(`refuses an attribute that no ${item} has`, async () => {
    await expect(call(graph({ cots: 5 }, { cost: 5 }), { weight: 'cost' })).rejects.toThrow(
      new InputError(`option "weight": no ${item} has the attribute "cost"`),
    );
  });

  it(`reads ${item} weights only`, async () => {
    expect((await call(graph({ cost: 5 }, { cost: 'high' }), { weight: 'cost' })).objective).toBe(optimum);
    expect((await call(graph({ weight: 5 }, { weight: 'high' }), {})).objective).toBe(optimum);
    expect((await call(graph({}, {}), { weight: 'weight' })).objective).toBe(optimum / 5);
  });
});

it('a certificate is checked with the weights of its problem', async () => {
  const graph = oneEdge({ cost: 'high' }, { cost: 5 });
  const { certificate } = await bound(graph, { problem: 'max-cut', weight: 'cost' });
  expect(verifyCertificate(graph, certificate, { weight: 'cost' }).valid).toBe(true);
  expect(() => verifyCertificate(graph, certificate, { weight: 'cots' })).toThrow(/no edge has the attribute "cots"/);
});

it('colouring reads no weights', async () => {
  const graph = oneEdge({ weight: 'high' }, { weight: 'low' });
  const { certificate } = await bound(graph, { problem: 'color' });
  expect([(await color(graph)).objective, verifyCertificate(graph, certificate).valid]).toEqual([2, true]);
});

it('a graph that was read has its weights under the default name', async () => {
  const graph = await readGraph('from,to,km\na,b,5\nb,c,7\n', { weight: 'km' });
  expect((await maxCut(graph)).objective).toBe(12);
  await expect(maxCut(graph, { weight: 'km' })).rejects.toThrow(InputError);
});

it('a graph without edges lacks no attribute', async () => {
  const graph = new UndirectedGraph();
  expect((await stableSet(graph, { weight: 'cost' })).objective).toBe(0);
  graph.addNode('a');
  expect((await maxCut(graph, { weight: 'cost' })).objective).toBe(0);
});
