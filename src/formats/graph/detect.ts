import { InputError } from '../../support/errors.js';
import { asciiStart } from '../input/decode.js';
import { extensionOf } from '../input/file-name.js';
import { Lines, MAX_TITLE_LINES } from '../input/lines.js';
import { quote } from '../input/messages.js';
import { markedModelFormat } from '../model/detect.js';
import type { ReadContext, TextFormat } from '../options.js';
import { detectDelimiter } from './delimiter.js';
import { detectNumberList } from './detect-numbers.js';
import { refuseForeignList, refuseForeignOpening } from './foreign-formats.js';

const HEAD_LENGTH = 1 << 16;

const XML_ROOTS = new Map<string, TextFormat>([
  ['graphml', 'graphml'],
  ['gexf', 'gexf'],
  ['network', 'gaslib'],
]);

/** What the first lines of a format look like, comments aside. */
const OPENINGS: readonly (readonly [RegExp, TextFormat])[] = [
  [/^>>(di)?graph6<</, 'graph6'],
  [/^(>>sparse6<<|:[?-~]+$)/, 'sparse6'],
  [/^(33D32945 |SECTION (Graph|Comment)$)/i, 'steinlib'],
  [/^p qubo /i, 'qubo'],
  [/^\*(vertices \d+|network\b)/i, 'pajek'],
  [/^p (tw|td|ds|cep|tww) \d+ \d+$/i, 'pace'],
  [/^p [a-z_-]+ \S+ \d\S*$/i, 'dimacs'],
  [/^(function (\w+|\[.*\]) ?= ?\w+|mpc\.\w+ ?=)/i, 'matpower'],
  [/^graph ?\[/i, 'gml'],
  [/^(DIMENSION ?: ?\d+|TYPE ?: ?(A?TSP|HCP|CVRP|SOP))$/i, 'tsplib'],
];

/** Only for files whose content says nothing, so that the fitting reader words the complaint. */
const BY_EXTENSION = new Map<string, TextFormat>([
  ['col', 'dimacs'],
  ['clq', 'dimacs'],
  ['coo', 'coo'],
  ['dimacs', 'dimacs'],
  ['dot', 'dot'],
  ['g6', 'graph6'],
  ['gexf', 'gexf'],
  ['gml', 'gml'],
  ['gr', 'pace'],
  ['graphml', 'graphml'],
  ['gv', 'dot'],
  ['json', 'graphology'],
  ['m', 'matpower'],
  ['metis', 'metis'],
  ['mtx', 'matrix-market'],
  ['ncol', 'edge-list'],
  ['opb', 'opb'],
  ['paj', 'pajek'],
  ['qubo', 'qubo'],
  ['s6', 'sparse6'],
  ['sif', 'edge-list'],
  ['sparse', 'qubo'],
  ['stp', 'steinlib'],
]);

/** XML that is a graph, but in a format without a reader. */
const FOREIGN_XML_ROOTS = new Map([
  ['graph', 'XGMML'],
  ['gxl', 'GXL'],
  ['directedgraph', 'DGML'],
  ['rdf', 'RDF'],
  ['osm', 'OpenStreetMap'],
  ['dynamicnetwork', 'DyNetML'],
]);

const LEADING_COMMENTS = /^(?:\s+|[#%].*|\/\/.*|\/\*[\s\S]*?\*\/)*/;
const DOT_OPENING = /^(strict\s+)?(di)?graph\b\s*([^\s{"]+\s*|"[^"]*"\s*)?(\/\/.*\s+|\/\*.*\*\/\s*)?\{/i;
const OPB_OPENING = /^\* *#variable= *\d|^(\*.*\n\s*)*m(in|ax) ?:[^;]*\d +~?x\d/;

export function isBinaryDimacs(bytes: Uint8Array): boolean {
  const start = asciiStart(bytes);
  return /^\d+[ \r]*\n(c\s|p [a-z]+ )/.test(start) && !/^\d+\s+(c.*\n)*p .*\ne /.test(start);
}

/** A table that is said to be CSV or TSV may hold a matrix as well as edges. */
export async function formatOf(
  text: string,
  stated: TextFormat | undefined,
  context: ReadContext,
): Promise<TextFormat> {
  if (stated === undefined) return detectFormat(text, context);
  return (stated === 'csv' || stated === 'tsv') && (await isMatrix(text, context)) ? 'adjacency-matrix' : stated;
}

/** The content decides where it can, and the file's name where it cannot. */
async function detectFormat(text: string, context: ReadContext): Promise<TextFormat> {
  const extension = extensionOf(context.fileName);
  const format = markedFormat(text);
  if (format) return format;
  if (markedModelFormat(text) || extension === 'dat-s') {
    throw new InputError('this is a model, not a graph; "cutwork solve" reads it');
  }
  if (namesColumns(context)) return tableFormat(text);
  const byExtension = BY_EXTENSION.get(extension);
  // dimod saves its COO as .qubo too, where Biq Mac has a first line of two numbers.
  if (byExtension === 'qubo' && new Lines(text, /^#/).next()?.length === 3) return 'coo';
  if (byExtension) return byExtension;
  refuseForeignList(text, extension);
  if (isGraph6(text)) return 'graph6';
  if (await isMatrix(text, context)) return 'adjacency-matrix';
  return (await detectNumberList(text, extension, context)) ?? tableFormat(text);
}

function namesColumns({ source, target }: ReadContext): boolean {
  return source !== undefined || target !== undefined;
}

async function isMatrix(text: string, context: ReadContext): Promise<boolean> {
  return !namesColumns(context) && (await import('./adjacency-matrix.js')).holdsMatrix(text);
}

function markedFormat(text: string): TextFormat | undefined {
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  const body = head.replace(LEADING_COMMENTS, '');
  refuseForeignOpening(body);
  if (DOT_OPENING.test(body)) return 'dot';
  if (OPB_OPENING.test(head)) return 'opb';
  if (/^[ \t]*#.{0,200}?vartype[ \t]*[:=]/im.test(head)) return 'coo';
  if (/^<([?!]|[\w:]+[\s>])/.test(head)) return xmlFormat(head);
  if (/^(\[\s*)?\{\s*"/.test(head)) return 'graphology';
  if (/^%%?MatrixMarket/i.test(head)) return 'matrix-market';
  if (/^# *Nodes: *\d+\s+Edges: *\d+/im.test(head)) return 'snap';
  if (/^[ \t]*graph\s*\[\s/im.test(head)) return 'gml';
  const lines = new Lines(text, /^([#%]|c\s|c$)/i);
  for (let seen = 0; seen <= MAX_TITLE_LINES; seen++) {
    const line = lines.next()?.slice(0, 20).join(' ') ?? '';
    const known = OPENINGS.find(([opening]) => opening.test(line));
    if (known) return known[1];
  }
  return undefined;
}

function xmlFormat(head: string): TextFormat {
  const root = /<(?:\w+:)?(\w+)/.exec(head.replace(/<!--[\s\S]*?(-->|$)/g, ''))?.[1];
  const format = XML_ROOTS.get(root?.toLowerCase() ?? '');
  const foreign = FOREIGN_XML_ROOTS.get(root?.toLowerCase() ?? '');
  if (foreign) throw new InputError(`${foreign} files are not supported; export the graph as GraphML or CSV`);
  if (!format) throw new InputError(`expected GraphML, GEXF or GasLib, but the root element is ${quote(root)}`);
  return format;
}

/** One word a line is no edge list. */
function isGraph6(text: string): boolean {
  return /^&?[?-~]/.test(text.trimStart()) && !/[^?-~&\n]/.test(text.trim()) && !/^\w+\|\w+$/m.test(text.slice(0, 200));
}

function tableFormat(text: string): TextFormat {
  const delimiter = detectDelimiter(text);
  if (delimiter === undefined) return 'edge-list';
  return delimiter === '\t' ? 'tsv' : 'csv';
}
