// Cytoscape's SIF: a vertex, a kind of relation and any number of neighbours, or a vertex alone.
import { Lines, splitFields } from '../input/lines.js';
import { GraphDraft } from './draft.js';
import { VertexNames } from './vertex-names.js';

export function readSif(text: string): GraphDraft {
  const vertices = new VertexNames();
  const draft = new GraphDraft();
  draft.names = vertices.names;
  // Names may have spaces only in a file with tabs.
  const hasTabs = text.includes('\t');
  const lines = new Lines(text, /^(#\s|$)/);
  for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
    const fields = hasTabs ? line.split('\t').map((field) => field.trim()) : splitFields(line);
    const [name, relation, ...neighbours] = fields.filter(Boolean);
    if (relation && neighbours.length === 0) throw lines.error('a line of SIF needs a vertex after the relation');
    const vertex = vertices.mention(name);
    for (const neighbour of neighbours) draft.addEdge(vertex, vertices.mention(neighbour));
  }
  return draft;
}
