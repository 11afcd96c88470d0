// SteinLib's STP format. Only the Graph section matters: terminals and coordinates are skipped.
import { Lines } from '../input/lines.js';
import { quote } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { NumberedGraph } from './numbered.js';

export function read(text: string, { warn }: ReadContext): GraphDraft {
  const lines = new Lines(text, /^#/);
  skipTo(lines, 'SECTION Graph');
  const [nodesKeyword, nodeCount] = lines.expect('"Nodes"');
  if (!/^nodes$/i.test(nodesKeyword)) throw lines.error(`expected "Nodes", found ${quote(nodesKeyword)}`);
  const [edgesKeyword, edgeCount] = lines.expect('"Edges"');
  if (!/^(edges|arcs)$/i.test(edgesKeyword)) throw lines.error(`expected "Edges", found ${quote(edgesKeyword)}`);
  const graph = new NumberedGraph(lines, nodeCount, edgeCount);
  for (;;) {
    const [keyword, tail, head, weight] = lines.expect('the END of the Graph section');
    if (/^end$/i.test(keyword)) break;
    if (!/^[ea]$/i.test(keyword)) throw lines.error(`expected an edge or END, found ${quote(keyword)}`);
    graph.addEdge(tail, head, weight);
  }
  graph.checkEdgeCount(warn);
  const draft = graph.finish();
  if (/^arcs$/i.test(edgesKeyword)) draft.direction = 'directed';
  skipTo(lines, 'EOF');
  return draft;
}

function skipTo(lines: Lines, marker: string): void {
  while (lines.expect(`"${marker}"`).join(' ').toLowerCase() !== marker.toLowerCase());
}
