// GraphML. A graph nested in a node is part of the graph around it.
import { errorAt } from '../input/messages.js';
import { required, walkXml, type XmlElement } from '../input/xml.js';
import type { ReadContext } from '../options.js';
import { AttributedGraph } from './attributed.js';
import { type GraphDraft, pickInstance } from './draft.js';
import { isTrue, XmlAttributes } from './xml-attributes.js';

export function read(text: string, context: ReadContext): GraphDraft {
  const graphs: AttributedGraph[] = [];
  const data = new XmlAttributes(context.warn);
  const idOfKey = (key: XmlElement): string => required(key, 'id');
  const hasChildren = new WeakSet<XmlElement>();
  walkXml(text, {
    open(element) {
      const { name, attributes, parent, line } = element;
      if (parent?.name === 'data') hasChildren.add(parent);
      if (name === 'hyperedge') throw errorAt(line, 'hyperedges are not supported');
      if (name === 'locator') throw errorAt(line, 'a part of the graph is in another file, which is not fetched');
      if (name === 'key') {
        const domain = attributes.get('for') ?? 'all';
        data.declare(domain, idOfKey(element), attributes.get('attr.name'), attributes.get('attr.type'));
      }
      // yEd draws a node as <data><y:ShapeNode><y:Geometry>.
      const drawn = parent?.parent?.parent;
      if (name === 'geometry' && drawn?.name === 'node') data.setPosition(drawn, element);
      if (/^(node|edge)$/.test(name) && /^(graphml|node|edge|nodes|edges)$/.test(parent?.name ?? '')) {
        throw errorAt(line, `<${name}> must stand directly in a <graph>`);
      }
      if (name === 'graph' && !parent?.parent) graphs.push(new AttributedGraph(context));
    },
    close(element, content) {
      const { name, attributes, parent, line } = element;
      const graph = graphs.at(-1);
      if (name === 'default' && parent?.name === 'key') {
        data.setDefault(parent.attributes.get('for') ?? 'all', idOfKey(parent), content);
      }
      if (name === 'data' && parent && (content !== '' || !hasChildren.has(element)))
        data.set(parent, required(element, 'key'), content);
      if (!graph || parent?.name !== 'graph') return;
      if (name === 'node') graph.addNode(required(element, 'id'), data.of(element), line);
      if (name !== 'edge') return;
      graph.addEdge(required(element, 'source'), required(element, 'target'), data.of(element), line);
      const directed = attributes.get('directed');
      graph.directed ||= directed ? isTrue(directed) : parent.attributes.get('edgedefault') === 'directed';
    },
  });
  return graphs[pickInstance(graphs.length, context)].finish();
}
