// GraphML. A graph nested in a node is part of the graph around it.
import { errorAt } from '../input/messages.js';
import { required, walkXml, type XmlElement } from '../input/xml.js';
import type { ReadContext } from '../options.js';
import { AttributedGraph } from './attributed.js';
import { type GraphDraft, pickInstance } from './draft.js';
import { XmlAttributes } from './xml-attributes.js';

export function read(text: string, context: ReadContext): GraphDraft {
  const graphs: AttributedGraph[] = [];
  const data = new XmlAttributes();
  const idOfKey = (key: XmlElement): string => required(key, 'id');
  walkXml(text, {
    open(element) {
      const { name, attributes, parent, line } = element;
      if (name === 'hyperedge') throw errorAt(line, 'hyperedges are not supported');
      if (name === 'key') data.declare(attributes.get('for') ?? 'all', idOfKey(element), attributes.get('attr.name'));
      if (name === 'graph' && !parent?.parent) graphs.push(new AttributedGraph(context));
    },
    close(element, content) {
      const { name, attributes, parent, line } = element;
      const graph = graphs.at(-1);
      if (name === 'default' && parent?.name === 'key') {
        data.setDefault(parent.attributes.get('for') ?? 'all', idOfKey(parent), content);
      }
      if (name === 'data' && parent) data.set(parent, required(element, 'key'), content);
      if (!graph || parent?.name !== 'graph') return;
      if (name === 'node') graph.addNode(required(element, 'id'), data.of(element), line);
      if (name !== 'edge') return;
      graph.addEdge(required(element, 'source'), required(element, 'target'), data.of(element), line);
      const directed = attributes.get('directed');
      graph.directed ||= directed ? directed === 'true' : parent.attributes.get('edgedefault') === 'directed';
    },
  });
  return graphs[pickInstance(graphs.length, context)].finish();
}
