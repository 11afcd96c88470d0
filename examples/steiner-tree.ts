// The Steiner tree problem by directed cuts: in a tree that points away from one terminal, an arc enters each set of
// nodes that holds another terminal.
import { Model, type Result, type SolveOptions, solve, sum } from 'cutwork';
import { Network } from 'cutwork/graph';
import { DirectedGraph } from 'graphology';
import type { AbstractGraph } from 'graphology-types';

/** Takes what `readGraph` makes of a SteinLib file: nodes with `terminal`, and edges with a positive `weight`. */
export async function steinerTree(
  graph: AbstractGraph,
  options: SolveOptions = {},
): Promise<Result & { tree: string[] | null }> {
  const [root, ...terminals] = graph.filterNodes((_, { terminal }) => terminal);
  const arcs = new DirectedGraph<object, { edge: string; weight: number }>();
  for (const node of graph.nodes()) arcs.addNode(node);
  graph.forEachEdge((edge, { weight = 1 }, u, v) => {
    if (v !== root) arcs.addEdge(u, v, { edge, weight });
    if (u !== root) arcs.addEdge(v, u, { edge, weight });
  });

  const model = new Model();
  const used = model.binaries('used', arcs.edges());
  const usedAmong = (some: readonly string[]) => sum(some.map((arc) => used[arc]));
  model.minimize(sum(arcs.mapEdges((arc, { weight }) => used[arc].times(weight))));
  graph.forEachNode((node, { terminal }) => {
    const entering = usedAmong(arcs.inEdges(node));
    if (terminal && node !== root) model.add(entering.equals(1));
    // No other node is a leaf of a lightest tree.
    if (!terminal) model.add([entering.atMost(1), entering.atMost(usedAmong(arcs.outEdges(node)))]);
  });

  model.use({
    kind: 'lazy',
    name: 'directed-cuts',
    fractional: true,
    *separate({ value, tolerance }) {
      const network = new Network(arcs, (arc) => value(used[arc]));
      for (const terminal of terminals) {
        // Cutting from both ends takes far fewer rounds.
        for (const nearest of ['source', 'sink'] as const) {
          const cut = network.minimumCut(root, terminal, nearest);
          if (cut.value < 1 - tolerance) yield usedAmong(cut.edges).atLeast(1);
        }
      }
    },
  });

  const result = await solve(model, options);
  const chosen = result.solution && arcs.filterEdges((arc) => result.value(used[arc]) === 1);
  return { ...result, tree: chosen?.map((arc) => arcs.getEdgeAttribute(arc, 'edge')) ?? null };
}
