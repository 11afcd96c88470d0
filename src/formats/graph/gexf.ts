// GEXF. Times are ignored, so a dynamic graph is the union of its states.
import { required, walkXml } from '../input/xml.js';
import type { ReadContext } from '../options.js';
import { AttributedGraph } from './attributed.js';
import { type GraphDraft, pickInstance } from './draft.js';
import { XmlAttributes } from './xml-attributes.js';

const TIMES = ['start', 'end', 'startopen', 'endopen', 'timestamp', 'timestamps', 'intervals'];

export function read(text: string, context: ReadContext): GraphDraft {
  const graphs: AttributedGraph[] = [];
  const values = new XmlAttributes(context.warn);
  let defaultEdgeType: string | undefined;
  let domain = 'node';
  let hasTimes = false;
  walkXml(text, {
    open(element) {
      const { name, attributes, parent } = element;
      if (name === 'graph') {
        graphs.push(new AttributedGraph(context, { edgeWeights: ['weight', 'cardinal'] }));
        defaultEdgeType = attributes.get('defaultedgetype');
      }
      if (name === 'attributes') domain = attributes.get('class') ?? 'node';
      if (name === 'attribute') {
        // The id `weight` is kept for a weight that changes over time, whatever its title.
        const id = required(element, 'id');
        values.declare(domain, id, id === 'weight' ? id : attributes.get('title'), attributes.get('type'));
      }
      if (name === 'position' && parent?.name === 'node') values.setPosition(parent, element);
      hasTimes ||= /^(node|edge|spell|slice)$/.test(name) && TIMES.some((time) => attributes.has(time));
      const owner = parent?.name === 'attvalues' ? parent.parent : parent;
      if (name === 'attvalue' && owner) {
        values.set(owner, attributes.get('for') ?? required(element, 'id'), required(element, 'value'));
      }
    },
    close(element, content) {
      const { name, attributes, parent, line } = element;
      const graph = graphs.at(-1);
      if (name === 'default' && parent?.name === 'attribute')
        values.setDefault(domain, required(parent, 'id'), content);
      if (graph && name === 'node') graph.addNode(required(element, 'id'), values.of(element), line);
      if (!graph || name !== 'edge') return;
      graph.addEdge(required(element, 'source'), required(element, 'target'), values.of(element), line);
      graph.directed ||= (attributes.get('type') ?? defaultEdgeType) === 'directed';
    },
  });
  if (hasTimes) context.warn('the graph changes over time; the nodes and edges of all times were read as one graph');
  return graphs[pickInstance(graphs.length, context)].finish();
}
