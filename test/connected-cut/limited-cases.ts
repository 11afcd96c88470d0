// Small instances with random mixes of limits, and their optima by enumeration.
import { UndirectedGraph } from 'graphology';
import type { PartitionOptions } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { anyWeights, enumerate, graphWhere, grid } from './graphs.js';

const SIZES = [
  () => 1,
  (random: Random) => random.below(9),
  (random: Random) => 1 + random.below(5),
  (random: Random) => (1 + random.below(40)) / 10,
  (random: Random) => random.below(10) - 3,
  (random: Random) => 0.5 + random.next(),
  (random: Random) => 1e9 * (1 + random.below(3)) + random.below(3),
];

export type Limited = PartitionOptions & { k: number };

export const sizeOf = (graph: UndirectedGraph, part: string[], { size }: PartitionOptions) =>
  part.reduce((total, node) => total + (size ? graph.getNodeAttribute(node, size) : 1), 0);

export function meets(graph: UndirectedGraph, options: Limited) {
  const { k, minSize = -Infinity, maxSize = Infinity, balance, together = [], apart = [] } = options;
  const mean = sizeOf(graph, graph.nodes(), options) / k;
  const spread = balance === undefined ? Infinity : balance * Math.abs(mean);
  const slack = 1e-13 * (10 + Math.abs(mean));
  return (parts: string[][]) => {
    const partsOf = (group: readonly (string | number)[]) =>
      new Set(group.map((node) => parts.findIndex((part) => part.includes(String(node))))).size;
    return (
      parts
        .map((part) => sizeOf(graph, part, options))
        .every(
          (size) =>
            size >= Math.max(minSize, mean - spread) - slack && size <= Math.min(maxSize, mean + spread) + slack,
        ) &&
      together.every((group) => partsOf(group) === 1) &&
      apart.every((group) => partsOf(group) === group.length)
    );
  };
}

export const optimumOf = (graph: UndirectedGraph, options: Limited) =>
  enumerate(graph, options.k, meets(graph, options), options.minimize ? -1 : 1);

export function limitedCase(random: Random, order = 5 + random.below(3), k = 1 + Math.ceil(3 * random.next() - 0.1)) {
  const [weigh, density] = [anyWeights(random), 0.3 + 0.4 * random.next()];
  const graph = graphWhere(order, () => random.next() < density && weigh(random));
  const draw = SIZES[random.below(SIZES.length)];
  for (const node of graph.nodes()) graph.setNodeAttribute(node, 'load', draw(random));
  const size = draw === SIZES[0] ? undefined : 'load';
  const sometimes = <Value>(chance: number, value: Value) => (random.next() < chance ? value : undefined);
  const groups = () =>
    Array.from({ length: 1 + random.below(2) }, () => random.shuffle(graph.nodes()).slice(0, 2 + random.below(1.3)));
  // Limits that some sets of vertices meet exactly.
  const ends = [0.7, 1.5].map((share) =>
    sizeOf(graph, random.shuffle(graph.nodes()).slice(0, Math.round((share * order) / k)), { size }),
  );
  const options: Limited = {
    k,
    size,
    minimize: random.next() < 0.6,
    minSize: sometimes(0.3, Math.min(...ends)),
    maxSize: sometimes(0.3, Math.max(...ends)),
    balance: sometimes(0.5, [0, 0.1, 0.2, 0.25, 0.4, 0.5, 0.75][random.below(7)]),
    together: sometimes(0.3, groups()),
    apart: sometimes(0.3, groups()),
  };
  return { graph, options };
}

/** A grid with some diagonals, whose nodes are added in a random order if `shuffler` is given. Its sizes are `load`. */
export function landscape(rows: number, columns: number, seed: number, shuffler?: Random) {
  const random = new Random(seed);
  const source = grid(rows, columns);
  for (let vertex = columns; vertex < rows * columns; vertex++)
    if (vertex % columns > 0 && random.next() < 0.4) source.addEdge(vertex, vertex - columns - 1);
  source.updateEachNodeAttributes(() => ({ load: 10 + random.below(90) }));
  source.updateEachEdgeAttributes(() => ({ weight: 1 + random.below(4) }));
  const { nodes, edges, options } = source.export();
  return UndirectedGraph.from({
    options,
    nodes: shuffler?.shuffle(nodes) ?? nodes,
    edges: shuffler?.shuffle(edges) ?? edges,
  });
}
