// GasLib networks: every node is a vertex, and every connection (pipe, valve, compressor and so on) an edge.
import { InputError } from '../../support/errors.js';
import { numberOrText } from '../input/numbers.js';
import { required, walkXml } from '../input/xml.js';
import { checkLimit } from '../limits.js';
import { GraphDraft } from './draft.js';
import { VertexNames } from './vertex-names.js';

const RENAMED = new Map([
  ['geowgs84long', 'longitude'],
  ['geowgs84lat', 'latitude'],
]);

export function read(text: string): GraphDraft {
  const nodes = new VertexNames();
  const draft = new GraphDraft();
  draft.names = nodes.names;
  draft.direction = 'undirected';
  walkXml(text, {
    open(element) {
      const { spelling, attributes, parent, line } = element;
      const keep = (name: string, value: string | undefined): void =>
        draft.attributes.put(nodes.names.length - 1, RENAMED.get(name) ?? name, value && numberOrText(value));
      if (parent?.name === 'nodes') {
        nodes.declare(required(element, 'id'), line);
        keep('type', spelling);
        for (const [name, value] of attributes) if (name !== 'id') keep(name, value);
      }
      if (parent?.parent?.name === 'nodes') keep(spelling, attributes.get('value'));
      checkLimit('attribute values', nodes.names.length * draft.attributes.size);
      if (parent?.name !== 'connections') return;
      draft.addEdge(nodes.find(required(element, 'from'), line), nodes.find(required(element, 'to'), line));
    },
  });
  if (nodes.names.length === 0) throw new InputError('the file has no GasLib nodes');
  return draft;
}
