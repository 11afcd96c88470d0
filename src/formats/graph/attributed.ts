import { InputError } from '../../support/errors.js';
import { type Place, quote } from '../input/messages.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { type Attributes, AttributeWeights, attributeOf } from './attribute-weights.js';
import { GraphDraft } from './draft.js';
import { VertexNames } from './vertex-names.js';

interface PendingEdge {
  readonly source: string;
  readonly target: string;
  readonly weight: number | undefined;
  readonly place: Place;
}

/** What a format uses when the caller names nothing. */
interface Conventions {
  /** The first of these that an edge has is its weight. */
  readonly edgeWeights?: readonly string[];
  /** Names the vertices, if all have distinct values. */
  readonly label?: string;
  /** A number as an edge's label is often meant as its weight. */
  readonly labelsMayWeigh?: boolean;
}

/** A graph of nodes and edges with named attributes, as in GML, GraphML, GEXF and JSON. Edges may come first. */
export class AttributedGraph {
  directed = false;
  private readonly ids = new VertexNames();
  private readonly labels: (string | undefined)[] = [];
  private readonly edges: PendingEdge[] = [];
  private readonly draft = new GraphDraft();
  private edgeValueCount = 0;
  private readonly weights: AttributeWeights;

  constructor(
    private readonly context: ReadContext,
    private readonly conventions: Conventions = {},
  ) {
    this.weights = new AttributeWeights(context, conventions.edgeWeights, conventions.labelsMayWeigh);
  }

  addNode(id: string, attributes: Attributes, place: Place): void {
    const vertex = this.ids.declare(id, place);
    const label = this.context.label ?? this.conventions.label ?? 'id';
    this.labels.push(label.toLowerCase() === 'id' ? id : attributeOf(attributes, label)?.toString());
    for (const [name, value] of attributes) this.draft.attributes.put(vertex, name, value);
    checkLimit('attribute values', (vertex + 1) * this.draft.attributes.size);
    const weight = this.weights.ofVertex(attributes, place);
    if (weight !== undefined) this.draft.vertexWeights.set(vertex, weight);
  }

  addEdge(source: string, target: string, attributes: Attributes, place: Place): void {
    checkLimit('edges', this.edges.length + 1);
    this.edgeValueCount += attributes.size;
    checkLimit('attribute values', this.edgeValueCount);
    const weight = this.weights.ofEdge(attributes, place);
    this.edges.push({ source, target, weight, place });
  }

  finish(): GraphDraft {
    const { draft, ids, edges } = this;
    for (const { source, target, weight, place } of edges) {
      draft.addEdge(ids.find(source, place), ids.find(target, place), weight);
    }
    this.weights.reportMissing();
    draft.names = labelsOrIds(this.labels, ids.names, this.context);
    draft.direction = this.directed ? 'directed' : 'undirected';
    return draft;
  }
}

/** The labels name the vertices if all have one and no two are the same. */
export function labelsOrIds(labels: readonly (string | undefined)[], ids: string[], context: ReadContext): string[] {
  const distinct = new Set(labels.filter((label) => label !== undefined));
  if (distinct.size === ids.length) return [...distinct];
  if (context.label !== undefined) {
    throw new InputError(`the attribute ${quote(context.label)} cannot name the vertices: it is missing or repeats`);
  }
  if (distinct.size > 0) context.warn('some labels are missing or repeat, so the vertices are named by their ids');
  return ids;
}
