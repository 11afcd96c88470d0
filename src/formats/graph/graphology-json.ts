// The JSON that graphology exports, and the forms of NetworkX, D3 and Cytoscape, whose attributes are not nested.
import { InputError } from '../../support/errors.js';
import { errorAt } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import type { Attributes } from './attribute-weights.js';
import { AttributedGraph } from './attributed.js';
import type { GraphDraft } from './draft.js';
import { asObject, type JsonObject, listsOf } from './json-dialects.js';

export function read(text: string, context: ReadContext): GraphDraft {
  const document = asObject(parse(text));
  const { nodes, edges } = listsOf(document);
  // Where nodes have no ids, D3 links them by position.
  const byPosition =
    nodes.every((node) => (node.key ?? node.id) === undefined && Object.keys(node).length > 0) &&
    typeof edges[0]?.source === 'number';
  const graph = new AttributedGraph(context);
  nodes.forEach((node, position) => {
    const place = `node ${position + 1}`;
    graph.addNode(keyOf(byPosition ? position : (node.key ?? node.id), 'key', place), attributesOf(node), place);
  });
  const { type } = asObject(document.options);
  const mayBeDirected = type === undefined ? document.directed === true : type !== 'undirected';
  edges.forEach((edge, position) => {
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
