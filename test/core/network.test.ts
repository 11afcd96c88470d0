import fc from 'fast-check';
import { DirectedGraph, MultiGraph, UndirectedGraph } from 'graphology';
import { expect, it } from 'vitest';
import { Network } from '../../src/graph/index.js';
import { InputError } from '../../src/index.js';

/** With loops, parallel edges and both kinds of edge. The weights add up exactly. */
const graphs = fc
  .integer({ min: 2, max: 7 })
  .chain((order) => {
    const node = fc.nat(order - 1).map(String);
    const edges = fc.array(fc.tuple(node, node, fc.nat(8), fc.boolean()), { maxLength: 24, size: 'max' });
    return fc.tuple(fc.constant(order), edges, fc.constantFrom(1 / 8, 2 ** -50, 2 ** 40));
  })
  .map(([order, edges, unit]) => {
    const graph = new MultiGraph();
    for (let node = 0; node < order; node++) graph.addNode(node);
    for (const [u, v, weight, undirected] of edges) {
      graph[undirected ? 'addUndirectedEdge' : 'addDirectedEdge'](u, v, { weight: weight * unit });
    }
    return graph;
  });

const weightOf = (graph: MultiGraph, edges: readonly string[]) =>
  edges.reduce((total, edge) => total + graph.getEdgeAttribute(edge, 'weight'), 0);

function allCuts(graph: MultiGraph) {
  return Array.from({ length: 2 ** graph.order - 2 }, (_, mask) => {
    const side = new Set(graph.nodes().filter((node) => ((mask + 1) >> Number(node)) & 1));
    const edges = graph.filterEdges(
      (edge, _, u, v) => (side.has(u) && !side.has(v)) || (graph.isUndirected(edge) && side.has(v) && !side.has(u)),
    );
    return { value: weightOf(graph, edges), side, edges };
  });
}

it('cuts are the lightest of all, and nearest to the end that is asked for', () => {
  fc.assert(
    fc.property(graphs, (graph) => {
      const network = new Network(graph);
      const cuts = allCuts(graph).sort((a, b) => a.value - b.value || a.side.size - b.side.size);
      const between = cuts.filter(({ side }) => side.has('0') && !side.has('1'));
      expect(network.minimumCut(0, 1)).toEqual(between[0]);
      expect(network.minimumCut('0', '1', 'sink')).toEqual(between.findLast(({ value }) => value === between[0].value));
      expect(cuts.filter(({ value }) => value === cuts[0].value)).toContainEqual(network.globalMinimumCut());
    }),
  );
});

it('a flow keeps the capacities, is conserved, and fills a cut', () => {
  fc.assert(
    fc.property(graphs, (graph) => {
      const network = new Network(graph);
      const { value, edges } = network.maximumFlow(0, 1);
      const excess = graph.nodes().map(() => 0);
      for (const [edge, amount] of edges) {
        expect(graph.isDirected(edge) ? amount : Math.abs(amount)).toBeGreaterThan(0);
        expect(Math.abs(amount)).toBeLessThanOrEqual(weightOf(graph, [edge]));
        excess[Number(graph.source(edge))] -= amount;
        excess[Number(graph.target(edge))] += amount;
      }
      expect(excess).toEqual(excess.map((_, node) => [0 - value, value][node] ?? 0));
      expect(value).toBe(network.minimumCut(0, 1).value);
    }),
  );
});

it('paths agree with Bellman and Ford', () => {
  fc.assert(
    fc.property(graphs, (graph) => {
      const least = new Map([['0', 0]]);
      const relax = (u: string, v: string, weight: number) => {
        const through = (least.get(u) ?? Infinity) + weight;
        if (through < (least.get(v) ?? Infinity)) least.set(v, through);
      };
      for (const _ of graph.nodes()) {
        graph.forEachEdge((edge, { weight }, u, v) => {
          relax(u, v, weight);
          if (graph.isUndirected(edge)) relax(v, u, weight);
        });
      }
      const network = new Network(graph);
      expect(network.distances(0)).toEqual(least);
      for (const node of graph.nodes()) {
        const path = network.shortestPath(0, node);
        expect(path?.length).toBe(least.get(node));
        if (!path) continue;
        expect([path.nodes[0], path.nodes.at(-1), weightOf(graph, path.edges)]).toEqual(['0', node, path.length]);
        for (const [step, edge] of path.edges.entries()) {
          expect(graph.outboundEdges(path.nodes[step], path.nodes[step + 1])).toContain(edge);
        }
      }
    }),
  );
});

it("components leave out an LP's noise, or all up to a threshold", () => {
  const graph = new DirectedGraph();
  const values = { ab: 1, cb: 0.4, cd: 1e-9, de: -1e-9 };
  for (const edge of Object.keys(values)) graph.mergeEdgeWithKey(edge, edge[0], edge[1]);
  const network = new Network(graph, (edge) => values[edge as keyof typeof values]);
  expect(network.components()).toEqual([['a', 'b', 'c'], ['d'], ['e']]);
  expect(network.components(0.5)).toEqual([['a', 'b'], ['c'], ['d'], ['e']]);
});

it('takes infinite capacities and paths of any length', () => {
  const graph = new UndirectedGraph();
  for (let node = 0; node < 30_000; node++) graph.mergeEdge(node, node + 1, { room: node === 7 ? 2 : Infinity });
  const network = new Network(graph, 'room');
  expect(network.minimumCut(0, 30_000).edges).toEqual([graph.edge(7, 8)]);
  expect(new Set(network.maximumFlow(30_000, 0).edges.values())).toEqual(new Set([-2]));
  expect(() => network.maximumFlow(0, 7)).toThrow('infinite weight');
  expect(new Network(graph).shortestPath(0, 30_000)?.length).toBe(30_000);
});

it('names what is wrong', () => {
  const graph = new UndirectedGraph();
  graph.mergeEdge('a', 'b');
  expect(() => new Network({} as never)).toThrow(InputError);
  expect(() => new Network(graph, 'wieght')).toThrow('edge "a" - "b" must be a number from 0 up, not undefined');
  expect(() => new Network(graph, () => -1)).toThrow('not -1');
  expect(() => new Network(graph).minimumCut('a', 'c')).toThrow('no node "c"');
  expect(() => new Network(graph).maximumFlow('a', 'a')).toThrow('both the source and the sink');
  expect(() => new Network(new UndirectedGraph()).globalMinimumCut()).toThrow('two nodes');
});
