// The exports; ../engine.ts describes them.

import { Integers, Words } from '../../../../support/assembly/bits';
import { BitGraph } from './bit-graph';
import { Slice } from './slice';

export function newGraph(order: i32): BitGraph {
  heap.reset();
  return new BitGraph(order);
}

export function rowsOf(graph: BitGraph): Words {
  return graph.rows;
}

export function weightsOf(graph: BitGraph): StaticArray<f64> {
  return graph.weights;
}

export function originalOf(graph: BitGraph): Integers {
  return graph.original;
}

export function search(graph: BitGraph, complemented: bool, weight: f64, cutoff: f64, nodes: f64, work: f64): Slice {
  if (complemented) graph.complement();
  const slice = new Slice(graph.renumbered(), cutoff, nodes, work);
  slice.explore(0, weight);
  return slice;
}

export function nodesOf(slice: Slice): i32 {
  return slice.nodes;
}

export function workOf(slice: Slice): f64 {
  return <f64>slice.work;
}
