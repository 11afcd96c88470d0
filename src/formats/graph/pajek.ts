// Pajek's networks (.net), and its projects (.paj), whose partitions and vectors become attributes of the vertices.
import { Lines } from '../input/lines.js';
import { quote, type Warn } from '../input/messages.js';
import { isReal, numberOrText } from '../input/numbers.js';
import type { ReadContext } from '../options.js';
import { labelsOrIds } from './attributed.js';
import { type GraphDraft, pickInstance } from './draft.js';
import { NumberedGraph } from './numbered.js';

const SHAPE = /^(ellipse|box|diamond|triangle|cross|empty|house|man|woman)$/i;
const TIMES = /^\[[\d*]/;

export function read(text: string, context: ReadContext): GraphDraft {
  const file = new PajekFile(text, context.warn);
  const networks = file.read();
  return networks[pickInstance(networks.length, context, 'network')].finish(context);
}

class PajekFile {
  private readonly lines: Lines;
  private readonly networks: Network[] = [];
  private readonly warned = new Set<string>();
  /** The line that ended the last section. */
  private heading: string[] | undefined;

  constructor(
    text: string,
    private readonly warn: Warn,
  ) {
    this.lines = new Lines(text, /^(%|#|\/\*)/);
  }

  read(): Network[] {
    for (const _ of this.rows()) this.warnOnce('is in no section, and was skipped');
    while (this.heading) {
      const [keyword, ...rest] = this.heading;
      this.readSection(keyword.slice(1).toLowerCase(), rest);
    }
    return this.networks;
  }

  /** The words and quoted texts of each line up to the next heading. */
  private *rows(): Generator<string[]> {
    this.heading = undefined;
    for (let line = this.lines.nextLine(); line !== undefined; line = this.lines.nextLine()) {
      const words = line.match(/"[^"\\]*(?:\\.[^"\\]*){0,99}"(?!\S)|"[^"]*"|\S+/g);
      if (words?.[0].startsWith('*')) {
        this.heading = words;
        return;
      }
      if (!words) continue;
      if (words.some((word) => TIMES.test(word))) this.warnOnce('has times; all times were read as one graph');
      yield words.filter((word) => !TIMES.test(word));
    }
  }

  private readSection(section: string, rest: readonly string[]): void {
    const { lines, networks } = this;
    const network = networks.at(-1);
    if (section === 'vertices') {
      networks.push(new Network(lines, rest[0], rest[1]));
      for (const words of this.rows()) networks[networks.length - 1].addVertex(words);
    } else if (/^((arc|edge)s(list)?|matrix)$/.test(section)) {
      if (!network) throw lines.error('expected "*Vertices" before the edges');
      if (section === 'matrix') network.readMatrix(this.rows());
      else for (const words of this.rows()) this.readEdges(network, section, words);
    } else if (/^(partition|vector|permutation|cluster|hierarchy)$/.test(section)) {
      this.readValues(section, rest.map(unquoted).join(' ') || section, network);
    } else {
      for (const _ of this.rows()) this.warnOnce(`and the rest of the section ${quote(`*${section}`)} were skipped`);
    }
  }

  private readEdges(network: Network, section: string, words: string[]): void {
    // In a network with several relations, a line may start with the number of its own.
    const [tail, ...rest] = /^\d+:$/.test(words[0]) ? words.slice(1) : words;
    network.directed ||= section.startsWith('arc');
    if (section.endsWith('list')) {
      for (const head of rest) network.graph.addEdge(tail, head.replace(/^-/, ''));
      return;
    }
    const [head, weight, surplus] = rest;
    const hasWeight = weight !== undefined && /^([-+.\d\u2212]|nan$|inf)/i.test(weight);
    network.graph.addEdge(tail, head, hasWeight ? weight : undefined);
    if (hasWeight && isReal(surplus ?? '')) this.warnOnce('has numbers after the weight, which were skipped');
  }

  /** Such a section has a `*Vertices` line of its own, and then a value for each. */
  private readValues(section: string, name: string, network: Network | undefined): void {
    const values = [...this.rows()];
    if (values.length === 0 && this.heading?.[0].toLowerCase() === '*vertices') {
      for (const words of this.rows()) values.push(words);
    }
    if (!/^(partition|vector)$/.test(section) || values.length !== network?.graph.vertexCount) {
      this.warn(`the ${section} ${quote(name)} was skipped`);
      return;
    }
    const attribute = name.replace(/\.(clu|vec)$/i, '');
    for (const [position, [value]] of values.entries()) {
      network.graph.describeVertex(String(position + network.graph.firstNumber), attribute, numberOrText(value ?? ''));
    }
  }

  private warnOnce(predicate: string): void {
    if (!this.warned.has(predicate)) this.warn(`line ${this.lines.number} ${predicate}`);
    this.warned.add(predicate);
  }
}

class Network {
  readonly graph: NumberedGraph;
  directed = false;
  /** In a network of two modes, the number of vertices of the first. */
  private readonly firstMode: number;
  private readonly described = new Set<number>();
  private hasMatrix = false;

  constructor(
    private readonly lines: Lines,
    vertexCount: string | undefined,
    firstMode = '0',
  ) {
    this.graph = new NumberedGraph(lines, vertexCount, '0');
    this.firstMode = lines.whole(firstMode, 'the number of vertices of the first mode');
    if (this.firstMode > this.graph.vertexCount) throw lines.error('the first mode has more vertices than the network');
  }

  /** A number, a label, up to three coordinates, a shape, and then pairs of a name and a value. */
  addVertex([number, label, ...rest]: readonly string[]): void {
    const { graph, described } = this;
    if (described.has(graph.vertex(number))) {
      throw this.lines.error(`vertex ${number} is listed twice; is "*Edges" missing?`);
    }
    described.add(graph.vertex(number));
    if (label !== undefined) graph.describeVertex(number, 'label', unquoted(label));
    let next = 0;
    while (next < 3 && isReal(rest[next] ?? '')) next++;
    graph.placeVertex(number, rest.slice(0, next));
    if (SHAPE.test(rest[next] ?? '')) graph.describeVertex(number, 'shape', rest[next++]);
    for (; next + 1 < rest.length; next += 2) {
      graph.describeVertex(number, unquoted(rest[next]), numberOrText(unquoted(rest[next + 1])));
    }
  }

  /** With two modes, the rows are the first and the columns the second. */
  readMatrix(rows: Iterable<readonly string[]>): void {
    const { graph, firstMode, lines } = this;
    const width = graph.vertexCount - firstMode;
    const size = (firstMode || width) * width;
    let entry = 0;
    for (const words of rows) {
      for (const word of words) {
        if (entry >= size) throw lines.error(`the matrix has more than its ${size} entries`);
        const [row, column] = [Math.floor(entry / width) + 1, firstMode + (entry++ % width) + 1];
        if (lines.real(word, 'an entry of the matrix') !== 0) graph.addEdge(String(row), String(column), word);
      }
    }
    if (entry < size) throw lines.error(`the matrix is cut short after ${entry} of its ${size} entries`);
    this.hasMatrix = true;
  }

  finish(context: ReadContext): GraphDraft {
    const draft = this.graph.finish();
    draft.expectsMirrors = this.hasMatrix;
    if (this.directed) draft.direction = 'directed';
    else if (!this.hasMatrix) draft.direction = 'undirected';
    if (context.label?.toLowerCase() === 'id') return draft;
    const column = draft.attributes.get(context.label ?? 'label');
    const labels = draft.names.map((_, vertex) => column?.[vertex]?.toString());
    draft.names = labelsOrIds(labels, draft.names, context);
    return draft;
  }
}

function unquoted(word: string): string {
  return /^".*"$/.test(word) ? word.slice(1, -1).replaceAll('\\"', '"') : word;
}
