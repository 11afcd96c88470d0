import { UndirectedGraph } from 'graphology';
import type { AbstractGraph } from 'graphology-types';
import { InputError } from '../support/errors.js';
import type { NamedGraph } from './compact-graph.js';

/** An undirected graph whose edges, and nodes if they have weights, carry the attribute `weight`. */
export function toGraphology(named: NamedGraph): AbstractGraph {
  const { names, vertexWeight, tail, head, weight } = named;
  const graph = new UndirectedGraph();
  names.forEach((name, vertex) => {
    graph.addNode(name, vertexWeight ? { weight: vertexWeight[vertex] } : {});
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
