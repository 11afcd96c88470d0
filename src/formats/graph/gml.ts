// GML: nested lists of keys and values. As in NetworkX, a node's label is its name.
import { errorAt, quote } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import { AttributedGraph } from './attributed.js';
import { type GraphDraft, pickInstance } from './draft.js';

const ENTITIES = new Map(Object.entries({ quot: '"', amp: '&', lt: '<', gt: '>', apos: "'" }));

interface List {
  readonly key: string;
  readonly line: number;
  readonly parent: List | undefined;
  readonly values: Map<string, string>;
}

export function read(text: string, context: ReadContext): GraphDraft {
  const newGraph = (): AttributedGraph =>
    new AttributedGraph(context, { edgeWeights: ['weight', 'value'], label: 'label' });
  const graphs: AttributedGraph[] = [];
  let graph = newGraph();
  for (const list of closedLists(text)) {
    const { key, line, parent, values } = list;
    if (key === 'graph' && !parent) {
      graph.directed = values.get('directed') === '1';
      graphs.push(graph);
      graph = newGraph();
    }
    if (parent?.key !== 'graph') continue;
    if (key === 'node') graph.addNode(required(list, 'id'), values, line);
    if (key === 'edge') graph.addEdge(required(list, 'source'), required(list, 'target'), values, line);
  }
  return graphs[pickInstance(graphs.length, context)].finish();
}

function required({ key, line, values }: List, name: string): string {
  const value = values.get(name);
  if (value === undefined) throw errorAt(line, `the ${key} has no "${name}"`);
  return value;
}

/** Each list with its plain values, as it closes. */
function* closedLists(text: string): Generator<List> {
  let list: List | undefined;
  let key: string | undefined;
  let line = 1;
  for (const [token] of text.matchAll(/\n|#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g)) {
    if (token === '\n') line++;
    if (token === '\n' || token.startsWith('#')) continue;
    if (key === undefined && token === ']' && list) {
      yield list;
      list = list.parent;
    } else if (key === undefined) {
      if (!/^[a-z_]/i.test(token)) throw errorAt(line, `expected a key, found ${quote(token)}`);
      key = token.toLowerCase();
    } else {
      if (token === ']') throw errorAt(line, `${quote(key)} has no value`);
      if (token === '[') list = { key, line, parent: list, values: new Map() };
      else list?.values.set(key, token.startsWith('"') ? unescaped(token.slice(1, -1)) : token);
      if (token.includes('\n')) line += token.split('\n').length - 1;
      key = undefined;
    }
  }
  if (list) throw errorAt(line, `the file is cut short: the ${quote(list.key)} of line ${list.line} is not closed`);
}

function unescaped(text: string): string {
  return text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]{2,4});/gi, (entity, name: string) =>
    name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES.get(name) ?? entity),
  );
}
