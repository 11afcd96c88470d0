import type { NamedGraph } from '../graph/compact-graph.js';
import { spellingOf } from '../graph/vertex-attributes.js';
import { InputError } from '../support/errors.js';
import { formatOf, isBinaryDimacs } from './graph/detect.js';
import { type GraphDraft, pickInstance } from './graph/draft.js';
import type { Qubo } from './graph/qubo-answer.js';
import type { VertexTable } from './graph/vertex-table.js';
import { decodeText } from './input/decode.js';
import { inFile } from './input/messages.js';
import { unpack } from './input/unpack.js';
import type { FileContent, GraphFormat, ReadContext, ReadGraphOptions, TextFormat } from './options.js';

/** A graph, and what reading it showed. */
export interface GraphFile {
  readonly graph: NamedGraph;
  readonly format: GraphFormat;
  readonly warnings: readonly string[];
  /** Set when the graph is the Max-Cut form of a QUBO. */
  readonly qubo?: Qubo;
}

const FORMAT_OPTIONS = ['source', 'target', 'weight', 'label', 'decimal', 'instance'] as const;

interface Reader {
  readonly load: () => Promise<{ read(text: string, context: ReadContext): GraphDraft | Promise<GraphDraft> }>;
  /** The options that mean something to it. */
  readonly takes?: readonly (typeof FORMAT_OPTIONS)[number][];
}

const TABLE = ['source', 'target', 'weight', 'decimal'] as const;
const ATTRIBUTES = ['weight', 'label', 'instance'] as const;

const csv: Reader = { load: () => import('./graph/csv.js'), takes: TABLE };
const dimacs: Reader = { load: () => import('./graph/dimacs.js') };
const edgeList: Reader = { load: () => import('./graph/edge-list.js'), takes: TABLE };
const nauty: Reader = { load: () => import('./graph/nauty.js'), takes: ['instance'] };

const READERS: Record<TextFormat, Reader> = {
  'adjacency-matrix': { load: () => import('./graph/adjacency-matrix.js'), takes: ['decimal'] },
  coo: { load: () => import('./graph/dwave.js') },
  csv,
  dimacs,
  dot: { load: () => import('./graph/dot.js'), takes: ATTRIBUTES },
  'edge-list': edgeList,
  gaslib: { load: () => import('./graph/gaslib.js') },
  gexf: { load: () => import('./graph/gexf.js'), takes: ATTRIBUTES },
  gml: { load: () => import('./graph/gml.js'), takes: ATTRIBUTES },
  graph6: nauty,
  graphml: { load: () => import('./graph/graphml.js'), takes: ATTRIBUTES },
  graphology: { load: () => import('./graph/graphology-json.js'), takes: ['weight', 'label'] },
  matpower: { load: () => import('./graph/matpower.js') },
  'matrix-market': { load: () => import('./graph/matrix-market.js') },
  metis: { load: () => import('./graph/metis.js') },
  opb: { load: () => import('./graph/opb.js') },
  pace: dimacs,
  pajek: { load: () => import('./graph/pajek.js'), takes: ['label', 'instance'] },
  qubo: { load: () => import('./graph/qubo.js'), takes: ['instance'] },
  rudy: { load: () => import('./graph/rudy.js') },
  snap: edgeList,
  sparse6: nauty,
  steinlib: { load: () => import('./graph/steinlib.js') },
  tsplib: { load: () => import('./graph/tsplib.js') },
  tsv: csv,
};

/** `readGraph` without graphology, for callers that have checked their options. */
export async function readNamedGraph(
  content: FileContent,
  options: ReadGraphOptions = {},
  tableName = 'the table of vertices',
): Promise<GraphFile> {
  const { fileName, vertices } = options;
  const warnings: string[] = [];
  const tableContext: ReadContext = { ...options, warn: (message) => warnings.push(`${tableName}: ${message}`) };
  const table = vertices === undefined ? undefined : await inFile(tableName, () => readTable(vertices, tableContext));
  const weighsVertices = table?.weightHeading !== undefined;
  const context: ReadContext = { ...options, weighsVertices, warn: (message) => warnings.push(message) };
  const [format, draft] = await inFile(fileName, async () => readDraft(await unpack(content), context));
  const takes = format === 'dimacs-binary' ? [] : (READERS[format].takes ?? []);
  await inFile(tableName, async () => table?.addTo(draft, takes === TABLE));
  return inFile(fileName, async () => {
    const weight = table?.weightHeading ?? (takes.includes('weight') ? undefined : namedWeight(draft, format, context));
    if (weight !== undefined) draft.weighVerticesBy(weight);
    return { graph: draft.finish(context), format, warnings, qubo: draft.qubo };
  });
}

async function readTable(content: FileContent, context: ReadContext): Promise<VertexTable> {
  const [{ VertexTable }, { tableOf }] = await Promise.all([
    import('./graph/vertex-table.js'),
    import('./graph/any-table.js'),
  ]);
  return new VertexTable(await tableOf(decodeText(await unpack(content), context.encoding, context.warn)), context);
}

async function readDraft(content: string | Uint8Array, context: ReadContext): Promise<[GraphFormat, GraphDraft]> {
  const { format: stated, encoding, warn } = context;
  const mayBeBinary = stated === undefined || stated === 'dimacs';
  if (stated === 'dimacs-binary' || (mayBeBinary && typeof content !== 'string' && isBinaryDimacs(content))) {
    if (typeof content === 'string') throw new InputError('binary DIMACS must be given as bytes, not as text');
    refuseIdleOptions('dimacs-binary', [], context);
    const { readBytes } = await import('./graph/dimacs-binary.js');
    return ['dimacs-binary', readBytes(content, context)];
  }
  const text = decodeText(content, encoding, warn);
  const format = await formatOf(text, stated, context);
  const { load, takes = [] } = READERS[format];
  refuseIdleOptions(format, takes, context);
  return [format, await (await load()).read(text, context)];
}

/** In a format whose edges have no named attributes, `weight` can only name one of the vertices. */
function namedWeight({ attributes }: GraphDraft, format: GraphFormat, { weight }: ReadContext): string | undefined {
  if (!weight || weight === 'weight') return undefined;
  const attribute = spellingOf(weight, attributes);
  if (attribute !== undefined) return attribute;
  const known = attributes.size > 0 ? `, except for one of ${[...attributes.keys()].slice(0, 20).join(', ')}` : '';
  throw new InputError(`--weight does not apply to the format ${format}${known}`);
}

/** An option that would have no effect must not pass for having had one. */
function refuseIdleOptions(format: GraphFormat, takes: NonNullable<Reader['takes']>, context: ReadContext): void {
  for (const option of FORMAT_OPTIONS) {
    const value = context[option];
    const isForVertices = option === 'weight' || (option === 'decimal' && context.vertices !== undefined);
    if (value === undefined || takes.includes(option) || isForVertices) continue;
    if (option === 'instance') pickInstance(1, context);
    else throw new InputError(`--${option} does not apply to the format ${format}`);
  }
}
