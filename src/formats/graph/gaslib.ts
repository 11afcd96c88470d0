// GasLib networks: every node is a vertex, and every connection (pipe, valve, compressor and so on) an edge.
import { InputError } from '../../support/errors.js';
import { required, walkXml } from '../input/xml.js';
import { GraphDraft } from './draft.js';
import { VertexNames } from './vertex-names.js';

export function read(text: string): GraphDraft {
  const nodes = new VertexNames();
  const draft = new GraphDraft();
  draft.names = nodes.names;
  draft.direction = 'undirected';
  walkXml(text, {
    open(element) {
      const { parent, line } = element;
      if (parent?.name === 'nodes') nodes.declare(required(element, 'id'), line);
      if (parent?.name !== 'connections') return;
      draft.addEdge(nodes.find(required(element, 'from'), line), nodes.find(required(element, 'to'), line));
    },
  });
  if (nodes.names.length === 0) throw new InputError('the file has no GasLib nodes');
  return draft;
}
