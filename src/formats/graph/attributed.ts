import { InputError } from '../../support/errors.js';
import { errorAt, type Place, quote } from '../input/messages.js';
import { parseReal } from '../input/numbers.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { GraphDraft } from './draft.js';
import { VertexNames } from './vertex-names.js';

/** By name in lower case. */
export type Attributes = Pick<ReadonlyMap<string, string>, 'get'>;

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
}

/** A graph of nodes and edges with named attributes, as in GML, GraphML, GEXF and JSON. Edges may come first. */
export class AttributedGraph {
  directed = false;
  private readonly ids = new VertexNames();
  private readonly labels: (string | undefined)[] = [];
  private readonly edges: PendingEdge[] = [];
  private readonly draft = new GraphDraft();

  constructor(
    private readonly context: ReadContext,
    private readonly conventions: Conventions = {},
  ) {}

  addNode(id: string, attributes: Attributes, place: Place): void {
    const vertex = this.ids.declare(id, place);
    const label = (this.context.label ?? this.conventions.label ?? 'id').toLowerCase();
    this.labels.push(label === 'id' ? id : attributes.get(label));
    const weight = this.weightIn(attributes, ['weight'], place);
    if (weight !== undefined) this.draft.vertexWeights.set(vertex, weight);
  }

  addEdge(source: string, target: string, attributes: Attributes, place: Place): void {
    checkLimit('edges', this.edges.length + 1);
    const weight = this.weightIn(attributes, this.conventions.edgeWeights ?? ['weight'], place);
    this.edges.push({ source, target, weight, place });
  }

  finish(): GraphDraft {
    const { draft, ids, edges, context } = this;
    for (const { source, target, weight, place } of edges) {
      draft.addEdge(ids.find(source, place), ids.find(target, place), weight);
    }
    const hasWeights = draft.vertexWeights.size > 0 || edges.some(({ weight }) => weight !== undefined);
    if (context.weight && context.weight !== 'weight' && !hasWeights) {
      throw new InputError(`no node or edge has the attribute ${quote(context.weight)}`);
    }
    draft.names = this.names();
    draft.direction = this.directed ? 'directed' : 'undirected';
    return draft;
  }

  private names(): string[] {
    const { labels, ids, context } = this;
    const distinct = new Set(labels.filter((label) => label !== undefined));
    if (distinct.size === labels.length) return [...distinct];
    if (context.label !== undefined) {
      throw new InputError(`the attribute ${quote(context.label)} cannot name the vertices: it is missing or repeats`);
    }
    if (distinct.size > 0) context.warn('some labels are missing or repeat, so the vertices are named by their ids');
    return ids.names;
  }

  private weightIn(attributes: Attributes, defaults: readonly string[], place: Place): number | undefined {
    const { weight } = this.context;
    if (weight === null) return undefined;
    const key = weight?.toLowerCase() ?? defaults.find((name) => attributes.get(name));
    const text = key && attributes.get(key);
    if (!text) return undefined;
    const value = parseReal(text.trim());
    if (Number.isNaN(value)) {
      throw errorAt(place, `the ${key} ${quote(text)} is not a number; see --weight and --unweighted`);
    }
    return value;
  }
}
