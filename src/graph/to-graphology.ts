import { UndirectedGraph } from 'graphology';
import type { AbstractGraph } from 'graphology-types';
import { InputError } from '../support/errors.js';
import type { NamedGraph } from './compact-graph.js';

/** An undirected graph whose nodes have their attributes. `weight` holds the weights that were read, and no others. */
export function toGraphology(named: NamedGraph): AbstractGraph {
  const { names, vertexWeight, vertexAttributes, tail, head, weight } = named;
  const graph = new UndirectedGraph();
  const columns = [...(vertexAttributes ?? [])].filter(([key]) => key !== 'weight');
  names.forEach((name, vertex) => {
    const entries = columns.flatMap(([key, column]) => (column[vertex] === undefined ? [] : [[key, column[vertex]]]));
    if (vertexWeight) entries.push(['weight', vertexWeight[vertex]]);
    graph.addNode(name, Object.fromEntries(entries));
  });
  if (names.some((name) => name in Object.prototype)) clearAdjacencyPrototypes(graph);
  for (let edge = 0; edge < named.edgeCount; edge++) {
    graph.addEdge(names[tail[edge]], names[head[edge]], { weight: weight[edge] });
  }
  return graph;
}

/** graphology keeps neighbours in plain objects, where a node named `constructor` seems adjacent to every other. */
function clearAdjacencyPrototypes(graph: AbstractGraph): void {
  if (graph.hasNode('hasOwnProperty')) throw new InputError('graphology cannot hold a node named "hasOwnProperty"');
  const onlyWhatItCalls = { __proto__: null, hasOwnProperty: Object.prototype.hasOwnProperty };
  const nodes: Map<string, { undirected: object }> = Reflect.get(graph, '_nodes');
  for (const node of nodes.values()) Object.setPrototypeOf(node.undirected, onlyWhatItCalls);
}
