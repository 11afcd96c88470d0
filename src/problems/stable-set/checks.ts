import { type CompactGraph, inducedSubgraph } from '../../graph/compact-graph.js';

export function isStableSet(graph: CompactGraph, candidate: unknown): candidate is readonly number[] {
  return isVertexSet(graph, candidate) && inducedSubgraph(graph, candidate).edgeCount === 0;
}

export function isClique(graph: CompactGraph, candidate: unknown): candidate is readonly number[] {
  if (!isVertexSet(graph, candidate)) return false;
  return inducedSubgraph(graph, candidate).edgeCount === (candidate.length * (candidate.length - 1)) / 2;
}

function isVertexSet({ vertexCount }: CompactGraph, candidate: unknown): candidate is readonly number[] {
  return (
    Array.isArray(candidate) &&
    new Set(candidate).size === candidate.length &&
    candidate.every((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount)
  );
}
