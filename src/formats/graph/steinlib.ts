// SteinLib's STP format: the graph, with its terminals, prizes and coordinates as attributes of the vertices.
import { Lines } from '../input/lines.js';
import { quote, type Warn } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { NumberedGraph } from './numbered.js';

/** Sections that say nothing about the instance. */
const REMARKS = /^(comments?|tree decomposition)$/;

export function read(text: string, { warn }: ReadContext): GraphDraft {
  const lines = new Lines(text, /^#/);
  let graph: NumberedGraph | undefined;
  let directed = false;
  for (let section = nextSection(lines, warn); section !== undefined; section = nextSection(lines, warn)) {
    if (section === 'graph') {
      if (graph) throw lines.error('a second Graph section');
      ({ graph, directed } = readGraph(lines, warn));
    } else if (graph && section === 'terminals') {
      readTerminals(lines, graph);
    } else if (graph && section === 'coordinates') {
      for (const [, vertex, ...point] of entriesOf(lines, section)) graph.placeVertex(vertex, point);
    } else {
      if (!REMARKS.test(section)) warn(`line ${lines.number}: the section ${quote(section)} was skipped`);
      for (const _ of entriesOf(lines, section));
    }
  }
  if (!graph) throw lines.error('the file ends before "SECTION Graph"');
  const draft = graph.finish();
  if (directed) draft.direction = 'directed';
  for (const name of ['terminal', 'root']) draft.fillAttribute(name, false);
  draft.fillAttribute('prize', 0);
  return draft;
}

/** Its name in lower case; none at the end of the file. */
function nextSection(lines: Lines, warn: Warn): string | undefined {
  for (let warned = false; ; ) {
    const [keyword, ...name] = lines.expect('"EOF"');
    if (/^section$/i.test(keyword)) return name.join(' ').toLowerCase();
    if (/^eof$/i.test(keyword)) {
      if (lines.next()) warn(`line ${lines.number} and all else after EOF was skipped`);
      return undefined;
    }
    if (warned || /^33D32945$/i.test(keyword)) continue;
    warn(`line ${lines.number} is in no section, and was skipped`);
    warned = true;
  }
}

function* entriesOf(lines: Lines, section: string): Generator<string[]> {
  for (;;) {
    const fields = lines.expect(`the END of the section ${quote(section)}`);
    if (/^end$/i.test(fields[0])) return;
    if (/^section$/i.test(fields[0])) throw lines.error(`the section ${quote(section)} has no END`);
    yield fields;
  }
}

function readGraph(lines: Lines, warn: Warn): { graph: NumberedGraph; directed: boolean } {
  const [nodesKeyword, nodeCount] = lines.expect('"Nodes"');
  if (!/^nodes$/i.test(nodesKeyword)) throw lines.error(`expected "Nodes", found ${quote(nodesKeyword)}`);
  const [edgesKeyword, edgeCount] = lines.expect('"Edges"');
  if (!/^(edges|arcs)$/i.test(edgesKeyword)) throw lines.error(`expected "Edges", found ${quote(edgesKeyword)}`);
  const graph = new NumberedGraph(lines, nodeCount, edgeCount);
  let directed = /^arcs$/i.test(edgesKeyword);
  let firstLongLine: number | undefined;
  for (const [keyword, tail, head, weight, surplus] of entriesOf(lines, 'Graph')) {
    if (!/^[ea]$/i.test(keyword)) throw lines.error(`expected an edge or END, found ${quote(keyword)}`);
    graph.addEdge(tail, head, weight);
    directed ||= /a/i.test(keyword);
    if (surplus !== undefined && !surplus.startsWith('#')) firstLongLine ??= lines.number;
  }
  if (firstLongLine) warn(`line ${firstLongLine}: of the numbers after an edge's ends, only the first was read`);
  graph.checkEdgeCount(warn);
  return { graph, directed };
}

function readTerminals(lines: Lines, graph: NumberedGraph): void {
  for (const [word, vertex, prize] of entriesOf(lines, 'Terminals')) {
    const keyword = word.toLowerCase();
    if (!/^(tp?|rootp?)$/.test(keyword)) continue;
    graph.describeVertex(vertex, 'terminal', true);
    if (keyword.startsWith('root')) graph.describeVertex(vertex, 'root', true);
    else if (prize !== undefined && prize[0] !== '#')
      graph.describeVertex(vertex, 'prize', lines.real(prize, 'a prize'));
  }
}
