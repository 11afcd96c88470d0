// The JSON that graphology exports, and the forms of NetworkX, D3 and Cytoscape, whose attributes are not nested.
import type { AttributeValue } from '../../graph/vertex-attributes.js';
import type { ReadContext } from '../options.js';
import { AttributedGraph } from './attributed.js';
import type { GraphDraft } from './draft.js';
import { asObject, type JsonObject, listsOf } from './json-dialects.js';
import { idsOf } from './json-ids.js';
import { bareWord, parseJson } from './json-text.js';

export function read(text: string, context: ReadContext): GraphDraft {
  const document = asObject(parseJson(text));
  const { nodes, edges } = listsOf(document, context.warn);
  const ids = idsOf({ nodes, edges }, context.warn);
  const graph = new AttributedGraph(context);
  nodes.forEach((node, position) => {
    const attributes = attributesOf(node, ids.field === 'key' || ids.field === 'id' ? ids.field : undefined);
    for (const [axis, value] of coordinatesOf(node)) if (!attributes.has(axis)) attributes.set(axis, value);
    graph.addNode(ids.ofNodes[position], attributes, `node ${position + 1}`);
  });
  const { type } = asObject(document.options);
  const mayBeDirected = type === undefined ? document.directed === true : type !== 'undirected';
  edges.forEach((edge, position) => {
    const place = `edge ${position + 1}`;
    graph.addEdge(ids.ofEnd(edge, 'source', place), ids.ofEnd(edge, 'target', place), attributesOf(edge), place);
    graph.directed ||= mayBeDirected && edge.undirected !== true;
  });
  return graph.finish();
}

function attributesOf(item: JsonObject, idField?: string): Map<string, AttributeValue | null> {
  const values = new Map<string, AttributeValue | null>();
  for (const holder of [item, asObject(item.attributes)]) {
    for (const name in holder) {
      const value = holder[name];
      if (value === null || (holder === item && name === idField)) continue;
      values.set(name, typeof value === 'object' ? null : plain(value as AttributeValue));
    }
  }
  return values;
}

/** A long whole number stays a text, to keep its digits. */
function plain(value: AttributeValue): AttributeValue {
  const word = bareWord(value);
  return word === undefined ? value : /\d/.test(word) ? word : Number(word);
}

/** NetworkX's `pos` is a list, and Cytoscape's `position` an object. */
function coordinatesOf(node: JsonObject): [axis: string, value: number][] {
  const point = asObject(node.pos ?? node.position ?? asObject(node.attributes).pos);
  const values = ['x', 'y', 'z'].map((axis, position) => [axis, point[axis] ?? point[position]]);
  return values.filter((entry): entry is [string, number] => typeof entry[1] === 'number');
}
