// GML: nested lists of keys and values. As in NetworkX, a node's label is its name.
import type { AttributeValue } from '../../graph/vertex-attributes.js';
import { errorAt, quote, type Warn } from '../input/messages.js';
import { numberOrText } from '../input/numbers.js';
import type { ReadContext } from '../options.js';
import { attributeOf } from './attribute-weights.js';
import { AttributedGraph } from './attributed.js';
import { type GraphDraft, pickInstance } from './draft.js';
import { unescaped } from './gml-entities.js';

const STRUCTURAL = /^(id|source|target|label)$/i;

interface List {
  /** In lower case. */
  readonly key: string;
  readonly line: number;
  readonly parent: List | undefined;
  readonly values: Map<string, AttributeValue | null>;
}

export function read(text: string, context: ReadContext): GraphDraft {
  const newGraph = (): AttributedGraph =>
    new AttributedGraph(context, { edgeWeights: ['weight', 'value'], label: 'label' });
  const graphs: AttributedGraph[] = [];
  let graph = newGraph();
  let unnamed = 0;
  for (const list of closedLists(text, context.warn)) {
    const { key, line, parent, values } = list;
    if (key === 'graph' && !parent) {
      graph.directed = Number(attributeOf(values, 'directed')) === 1;
      graphs.push(graph);
      graph = newGraph();
    }
    if (key === 'graphics' && parent?.key === 'node') {
      for (const axis of 'xyz') {
        const value = attributeOf(values, axis);
        if (value !== undefined && !parent.values.has(axis)) parent.values.set(axis, value);
      }
    }
    if (key !== 'node' && key !== 'edge') continue;
    if (!parent || parent.key === 'node' || parent.key === 'edge') {
      throw errorAt(line, `the ${key} is not directly in a graph; is a bracket misplaced?`);
    }
    if (parent.key !== 'graph') continue;
    // A node without edges needs no id.
    if (key === 'node') graph.addNode(values.has('id') ? taken(list, 'id') : `unnamed ${++unnamed}`, values, line);
    else graph.addEdge(taken(list, 'source'), taken(list, 'target'), values, line);
  }
  return graphs[pickInstance(graphs.length, context)].finish();
}

/** Removes a value that must be there. */
function taken({ key, line, values }: List, name: string): string {
  const value = values.get(name);
  if (value === undefined || value === null) throw errorAt(line, `the ${key} has no "${name}"`);
  values.delete(name);
  return String(value);
}

/** Each list with its plain values, as it closes. */
function* closedLists(text: string, warn: Warn): Generator<List> {
  const repeated = new Set<string>();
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
      key = STRUCTURAL.test(token) ? token.toLowerCase() : token;
    } else {
      if (token === ']') throw errorAt(line, `${quote(key)} has no value`);
      const value = token === '[' ? null : parseValue(token, key);
      const isOfItem = list?.key === 'node' || list?.key === 'edge';
      if (isOfItem && (list?.values.get(key) ?? value) !== value && !repeated.has(key)) {
        if (/^(id|source|target)$/.test(key)) throw errorAt(line, `the ${list?.key} has a second "${key}"`);
        repeated.add(key);
        warn(`line ${line}: the ${list?.key} has several values of ${quote(key)}; the last counts`);
      }
      list?.values.set(key, value);
      if (token === '[') list = { key: key.toLowerCase(), line, parent: list, values: new Map() };
      if (token.includes('\n')) line += token.split('\n').length - 1;
      key = undefined;
    }
  }
  if (list) throw errorAt(line, `the file is cut short: the ${quote(list.key)} of line ${list.line} is not closed`);
}

/** Names keep their spelling. Texts hold the character entities of HTML. */
function parseValue(token: string, key: string): AttributeValue {
  if (token.startsWith('"')) return unescaped(token.slice(1, -1));
  return STRUCTURAL.test(key) ? token : numberOrText(token);
}
