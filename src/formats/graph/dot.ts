// Graphviz's DOT. Subgraphs are flattened; as the end of an edge, one stands for each of its nodes.
import type { AttributeValue } from '../../graph/vertex-attributes.js';
import { errorAt } from '../input/messages.js';
import { numberOrText, parseReal } from '../input/numbers.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { AttributedGraph } from './attributed.js';
import { DotTokens } from './dot-tokens.js';
import { type GraphDraft, pickInstance } from './draft.js';

type Values = Map<string, AttributeValue>;

/** A graph or subgraph, with the defaults that it adds to those around it. */
interface Scope {
  readonly parent: Scope | undefined;
  readonly depth: number;
  readonly defaults: { readonly node: Values; readonly edge: Values };
  readonly members: Set<string>;
  readonly subgraphs: Map<string, Scope>;
}

interface Item {
  readonly values: Values;
  readonly line: number;
}

export function read(text: string, context: ReadContext): GraphDraft {
  const tokens = new DotTokens(text);
  const graphs: AttributedGraph[] = [];
  while (tokens.kind !== '') {
    graphs.push(new DotGraph(tokens, context).read());
    tokens.accept(';');
  }
  return graphs[pickInstance(graphs.length, context)].finish();
}

function scopeIn(parent: Scope | undefined): Scope {
  const depth = parent ? parent.depth + 1 : 0;
  checkLimit('nested subgraphs', depth);
  return { parent, depth, defaults: { node: new Map(), edge: new Map() }, members: new Set(), subgraphs: new Map() };
}

function assign(values: Values, others: Values): Values {
  for (const [name, value] of others) values.set(name, value);
  return values;
}

class DotGraph {
  private readonly graph: AttributedGraph;
  private readonly nodes = new Map<string, Item>();
  /** In a strict graph, a repeated edge only changes the attributes of the first. */
  private strictEdges: Map<string, Item & { readonly ends: readonly [string, string] }> | undefined;
  private edgeCount = 0;
  private valueCount = 0;

  constructor(
    private readonly tokens: DotTokens,
    context: ReadContext,
  ) {
    this.graph = new AttributedGraph(context, { labelsMayWeigh: true });
  }

  read(): AttributedGraph {
    const { tokens, graph } = this;
    if (tokens.accept('strict')) this.strictEdges = new Map();
    graph.directed = tokens.accept('digraph');
    if (!graph.directed) tokens.expect('graph');
    if (tokens.kind === 'id') tokens.id();
    this.readBody(scopeIn(undefined));
    for (const [id, { values, line }] of this.nodes) graph.addNode(id, withCoordinates(values), line);
    for (const { ends, values, line } of this.strictEdges?.values() ?? []) graph.addEdge(...ends, values, line);
    return graph;
  }

  private readBody(scope: Scope): void {
    const { tokens } = this;
    tokens.expect('{');
    while (!tokens.accept('}')) {
      if (tokens.accept('node')) assign(scope.defaults.node, this.readAttributes());
      else if (tokens.accept('edge')) assign(scope.defaults.edge, this.readAttributes());
      else if (tokens.accept('graph')) this.readAttributes();
      else if (!tokens.accept(';')) this.readStatement(scope);
    }
  }

  /** A setting of the graph, some nodes, or a chain of edges. */
  private readStatement(scope: Scope): void {
    const { tokens } = this;
    const { line } = tokens;
    const id = tokens.kind === 'id' ? tokens.id() : undefined;
    if (id !== undefined && tokens.accept('=')) {
      tokens.id();
      return;
    }
    const chain = [this.readEnds(scope, id)];
    const [arrow, otherArrow] = this.graph.directed ? ['->', '--'] : ['--', '->'];
    while (tokens.accept(arrow)) chain.push(this.readEnds(scope));
    if (tokens.kind === otherArrow) throw errorAt(tokens.line, `the edges of this kind of graph are written ${arrow}`);
    const given = this.readAttributes();
    if (chain.length === 1 && id !== undefined) {
      for (const node of chain[0]) this.merge(this.nodes.get(node)?.values as Values, given);
    }
    for (let link = 1; link < chain.length; link++) this.connect(chain[link - 1], chain[link], given, scope, line);
  }

  private readEnds(scope: Scope, first?: string): ReadonlySet<string> {
    const { tokens } = this;
    if (first === undefined && tokens.kind !== 'id') return this.readSubgraph(scope);
    const ids = new Set<string>();
    for (let id = first ?? tokens.id(); ; id = tokens.id()) {
      this.mention(id, scope);
      ids.add(id);
      // Ports say where on a node the edge is drawn.
      while (tokens.accept(':')) tokens.id();
      if (!tokens.accept(',')) return ids;
    }
  }

  private readSubgraph(parent: Scope): ReadonlySet<string> {
    const { tokens } = this;
    if (!['subgraph', '{'].includes(tokens.kind)) throw tokens.unexpected('a node or a subgraph');
    const name = tokens.accept('subgraph') && tokens.kind === 'id' ? tokens.id() : undefined;
    const scope = (name !== undefined && parent.subgraphs.get(name)) || scopeIn(parent);
    if (name !== undefined) parent.subgraphs.set(name, scope);
    if (name === undefined || tokens.kind === '{') this.readBody(scope);
    return scope.members;
  }

  private readAttributes(): Values {
    const { tokens } = this;
    const values: Values = new Map();
    while (tokens.accept('[')) {
      while (!tokens.accept(']')) {
        const name = tokens.id();
        const value = tokens.accept('=') ? tokens.id() : 'true';
        values.set(name, name === 'label' ? value : numberOrText(value));
        if (!tokens.accept(',')) tokens.accept(';');
      }
    }
    return values;
  }

  private mention(id: string, scope: Scope): void {
    if (!this.nodes.has(id)) {
      checkLimit('vertices', this.nodes.size + 1);
      this.nodes.set(id, { values: this.defaultsIn(scope, 'node'), line: this.tokens.line });
    }
    for (let holder = scope; holder.parent && !holder.members.has(id); holder = holder.parent) holder.members.add(id);
  }

  private connect(
    tails: ReadonlySet<string>,
    heads: ReadonlySet<string>,
    given: Values,
    scope: Scope,
    line: number,
  ): void {
    const { strictEdges, graph } = this;
    if (heads.size === 0) return;
    this.edgeCount += tails.size * heads.size;
    checkLimit('edges', this.edgeCount);
    const values = this.merge(this.defaultsIn(scope, 'edge'), given);
    for (const tail of tails) {
      for (const head of heads) {
        if (!strictEdges) {
          graph.addEdge(tail, head, values, line);
          continue;
        }
        const key = graph.directed || tail < head ? `${tail}\0${head}` : `${head}\0${tail}`;
        const earlier = strictEdges.get(key);
        if (earlier) this.merge(earlier.values, given);
        else strictEdges.set(key, { ends: [tail, head], values: this.merge(new Map(), values), line });
      }
    }
  }

  private defaultsIn(scope: Scope, item: 'node' | 'edge'): Values {
    return this.merge(scope.parent ? this.defaultsIn(scope.parent, item) : new Map(), scope.defaults[item]);
  }

  /** A few statements can give many attributes to many items, so the copies count against the limit. */
  private merge(values: Values, others: Values): Values {
    this.valueCount += others.size;
    checkLimit('attribute values', this.valueCount);
    return assign(values, others);
  }
}

/** `pos` is `x,y`, with a `!` if the node is pinned. */
function withCoordinates(values: Values): Values {
  const point = String(values.get('pos')).replace(/!$/, '').split(',', 3);
  for (const [axis, text] of point.entries()) {
    const value = parseReal(text.trim());
    if (!Number.isNaN(value) && !values.has('xyz'[axis])) values.set('xyz'[axis], value);
  }
  return values;
}
