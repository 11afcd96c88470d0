// The JSON that graphology exports, and the node-link form of NetworkX and D3, whose attributes are not nested.
import { InputError } from '../../support/errors.js';
import { errorAt } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import { AttributedGraph, type Attributes } from './attributed.js';
import type { GraphDraft } from './draft.js';

type JsonObject = Readonly<Record<string, unknown>>;

export function read(text: string, context: ReadContext): GraphDraft {
  const document = asObject(parse(text));
  const { nodes, edges = document.links ?? [] } = document;
  if (!Array.isArray(nodes) || !Array.isArray(edges)) throw new InputError('expected the lists "nodes" and "edges"');
  const graph = new AttributedGraph(context);
  nodes.map(asObject).forEach((node, position) => {
    const place = `node ${position + 1}`;
    graph.addNode(keyOf(node.key ?? node.id, 'key', place), attributesOf(node), place);
  });
  const { type } = asObject(document.options);
  const mayBeDirected = type === undefined ? document.directed === true : type !== 'undirected';
  edges.map(asObject).forEach((edge, position) => {
    const place = `edge ${position + 1}`;
    graph.addEdge(keyOf(edge.source, 'source', place), keyOf(edge.target, 'target', place), attributesOf(edge), place);
    graph.directed ||= mayBeDirected && edge.undirected !== true;
  });
  return graph.finish();
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`the JSON is cut short or malformed: ${(error as Error).message}`);
  }
}

function asObject(value: unknown): JsonObject {
  return typeof value === 'object' && value !== null ? (value as JsonObject) : {};
}

function keyOf(value: unknown, field: string, place: string): string {
  if (typeof value !== 'string' && typeof value !== 'number')
    throw errorAt(place, `"${field}" must be a text or a number`);
  return String(value);
}

function attributesOf(item: JsonObject): Attributes {
  const values = new Map<string, string>();
  for (const [name, value] of Object.entries(asObject(item.attributes ?? item))) {
    if (value !== null) values.set(name.toLowerCase(), typeof value === 'object' ? '{...}' : String(value));
  }
  return values;
}
