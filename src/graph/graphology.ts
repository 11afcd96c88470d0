import type { AbstractGraph } from 'graphology-types';
import { InputError } from '../support/errors.js';
import type { NamedGraph } from './compact-graph.js';
import { simpleGraph } from './simple-graph.js';
import { AttributeColumns } from './vertex-attributes.js';

const DEFAULT_WEIGHT = 'weight';

/** Whose weights each problem uses. */
export const WEIGHTED_ITEMS = {
  'connected-cut': 'edge',
  'max-cut': 'edge',
  'stable-set': 'node',
  clique: 'node',
  'vertex-cover': 'node',
  color: null,
} as const;

/** The graph as a problem sees it. Weights that it does not use are not read, so they may hold anything. */
export function graphFor(
  problem: keyof typeof WEIGHTED_ITEMS,
  graph: AbstractGraph,
  weight: string | null = DEFAULT_WEIGHT,
): NamedGraph {
  const items = WEIGHTED_ITEMS[problem];
  return fromGraphology(graph, items === 'edge' ? weight : null, items === 'node' ? weight : null);
}

/**
 * The simple undirected graph beneath a graphology graph, by the rules of `simpleGraph`. A weight attribute counts as 1
 * where only some have it; `null` gives unit weights.
 */
export function fromGraphology(
  graph: AbstractGraph,
  edgeAttribute: string | null = DEFAULT_WEIGHT,
  nodeAttribute: string | null = DEFAULT_WEIGHT,
): NamedGraph {
  if (typeof graph?.forEachEdge !== 'function') throw new InputError('expected a graphology graph');
  const names = graph.nodes();
  const vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
  const vertexWeights = new WeightColumn(nodeAttribute, graph.order);
  const columns = new AttributeColumns();
  graph.forEachNode((name, attributes) => {
    vertexWeights.read(attributes, () => `node "${name}"`);
    for (const key in attributes) columns.put(vertexOf.get(name) as number, key, attributes[key]);
  });

  const tails: number[] = [];
  const heads: number[] = [];
  const edgeWeights = new WeightColumn(edgeAttribute, graph.size);
  graph.forEachEdge((_, attributes, source, target) => {
    tails.push(vertexOf.get(source) as number);
    heads.push(vertexOf.get(target) as number);
    edgeWeights.read(attributes, () => `edge "${source}" - "${target}"`);
  });

  const listing = { tails, heads, weights: edgeWeights.finish('edge'), undirected: graph.directedSize === 0 };
  const named = { ...simpleGraph(names.length, listing).graph, names, ...columns.asField() };
  const vertexWeight = vertexWeights.finish('node');
  return vertexWeight ? { ...named, vertexWeight } : named;
}

/** Collects one attribute over all nodes or all edges. */
class WeightColumn {
  /** Absent until an item has the attribute. */
  private values: Float64Array | undefined;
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

  /** A misspelt attribute must not pass for unit weights. */
  finish(item: 'node' | 'edge'): Float64Array | undefined {
    const { values, attribute, length } = this;
    if (values || length === 0 || attribute === null || attribute === DEFAULT_WEIGHT) return values;
    throw new InputError(`option "weight": no ${item} has the attribute "${attribute}"`);
  }
}
