// Finds the nodes and edges in the JSON of graphology, D3, NetworkX and Cytoscape.
import { InputError } from '../../support/errors.js';
import { errorAt, quote, type Warn } from '../input/messages.js';
import { spelled } from './json-text.js';

export type JsonObject = Readonly<Record<string, unknown>>;

/** An edge has a `source` and a `target`. */
export interface JsonLists {
  readonly nodes: readonly JsonObject[];
  readonly edges: readonly JsonObject[];
}

export function asObject(value: unknown): JsonObject {
  return typeof value === 'object' && value !== null ? (value as JsonObject) : {};
}

export function listsOf(document: JsonObject, warn: Warn): JsonLists {
  const elements = Array.isArray(document) ? document : document.elements;
  if (Array.isArray(elements) && elements.some((element) => asObject(element).data)) {
    const items = elements.map(unwrapped);
    const isEdge = (item: JsonObject): boolean => 'source' in item && 'target' in item;
    return { nodes: items.filter((item) => !isEdge(item)), edges: items.filter(isEdge) };
  }
  const holder = document.nodes === undefined && elements ? asObject(elements) : document;
  if (!Array.isArray(holder.nodes)) throw missingList('"nodes"', holder);
  const nodes = holder.nodes.map(unwrapped);
  const lists = [holder.edges, holder.links].filter(Array.isArray);
  const edges = lists.find(({ length }) => length > 0) ?? lists[0];
  const unread = ['edges', 'links', 'adjacency', 'hyperedges'].find(
    (name) => edges && holder[name] !== edges && Array.isArray(holder[name]) && holder[name].flat().length > 0,
  );
  if (unread) warn(`the list under ${quote(unread)} was skipped`);
  if (edges) return { nodes, edges: edges.map(unwrapped).map(withUsualEnds) };
  if (!Array.isArray(holder.adjacency)) throw missingList('"edges", "links" or "adjacency"', holder);
  return { nodes, edges: adjacencyEdges(nodes, holder.adjacency, document.directed === true) };
}

function missingList(names: string, holder: JsonObject): InputError {
  const keys = Array.isArray(holder) ? [] : Object.keys(holder).slice(0, 12);
  const found = keys.length > 0 ? `; the keys are ${keys.map(quote).join(', ')}` : '';
  return new InputError(`expected an object with a list under ${names}${found}`);
}

/** Cytoscape keeps everything, ids and ends too, under `data`. */
function unwrapped(value: unknown): JsonObject {
  const item = asObject(value);
  return item.data && (item.key ?? item.id ?? item.source) === undefined
    ? { position: item.position ?? null, ...asObject(item.data) }
    : item;
}

/** vis.js and GoJS call them `from` and `to`. */
function withUsualEnds(edge: JsonObject): JsonObject {
  return 'source' in edge || !('from' in edge) ? edge : { ...edge, source: edge.from, target: edge.to };
}

/** NetworkX lists the neighbours of each node in turn, and so an undirected edge from both ends. */
function adjacencyEdges(nodes: readonly JsonObject[], adjacency: readonly unknown[], directed: boolean): JsonObject[] {
  if (adjacency.length !== nodes.length) {
    throw new InputError(`"adjacency" needs a list for each of the ${nodes.length} nodes, but has ${adjacency.length}`);
  }
  const earlier = new Map<unknown, ReadonlySet<unknown>>();
  return adjacency.flatMap((list, position) => {
    const neighbours = Array.isArray(list) ? list.map(asObject) : undefined;
    if (!neighbours || neighbours.some(({ id }) => id === undefined)) {
      throw errorAt(`node ${position + 1}`, 'its "adjacency" must be a list of objects with an "id"');
    }
    const source = nodes[position].id;
    const unseen = neighbours.filter(({ id }) => !earlier.get(spelled(id))?.has(spelled(source)));
    if (!directed) earlier.set(spelled(source), new Set(neighbours.map(({ id }) => spelled(id))));
    return unseen.map((neighbour) => ({ ...neighbour, source, target: neighbour.id }));
  });
}
