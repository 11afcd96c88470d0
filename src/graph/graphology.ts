import type { AbstractGraph } from 'graphology-types';
import { InputError } from '../support/errors.js';
import type { NamedGraph } from './compact-graph.js';
import { simpleGraph } from './simple-graph.js';

/**
 * The simple undirected graph beneath a graphology graph, by the rules of `simpleGraph`. The attribute `weight` gives
 * edge and vertex weights, and counts as 1 where only some have it; `null` ignores all weights.
 */
export function fromGraphology(graph: AbstractGraph, weight: string | null = 'weight'): NamedGraph {
  if (typeof graph?.forEachEdge !== 'function') throw new InputError('expected a graphology graph');
  const names = graph.nodes();
  const vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
  const vertexWeights = new WeightColumn(weight, graph.order);
  graph.forEachNode((name, attributes) => vertexWeights.read(attributes, () => `node "${name}"`));

  const tails: number[] = [];
  const heads: number[] = [];
  const edgeWeights = new WeightColumn(weight, graph.size);
  graph.forEachEdge((_, attributes, source, target) => {
    tails.push(vertexOf.get(source) as number);
    heads.push(vertexOf.get(target) as number);
    edgeWeights.read(attributes, () => `edge "${source}" - "${target}"`);
  });

  const listing = { tails, heads, weights: edgeWeights.values, undirected: graph.directedSize === 0 };
  const named = { ...simpleGraph(names.length, listing).graph, names };
  return vertexWeights.values ? { ...named, vertexWeight: vertexWeights.values } : named;
}

/** Collects one attribute over all nodes or all edges. */
class WeightColumn {
  /** Absent until an item has the attribute. */
  values: Float64Array | undefined;
  private position = 0;

  constructor(
    private readonly attribute: string | null,
    private readonly length: number,
  ) {}

  read(attributes: Record<string, unknown>, subject: () => string): void {
    const position = this.position++;
    if (this.attribute === null || !Object.hasOwn(attributes, this.attribute)) return;
    const value = attributes[this.attribute];
    if (value === undefined || value === null) return;
    if (typeof value !== 'number' || !Number.isFinite(value)) {
      const shown = typeof value === 'string' ? `the text "${value}"` : String(value);
      throw new InputError(`the "${this.attribute}" of ${subject()} must be a finite number, not ${shown}`);
    }
    this.values ??= new Float64Array(this.length).fill(1);
    this.values[position] = value;
  }
}
