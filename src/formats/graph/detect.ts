import { InputError } from '../../support/errors.js';
import { asciiStart } from '../input/decode.js';
import { extensionOf } from '../input/file-name.js';
import { Lines, MAX_TITLE_LINES } from '../input/lines.js';
import { quote } from '../input/messages.js';
import { markedModelFormat } from '../model/detect.js';
import type { ReadContext, TextFormat } from '../options.js';
import { detectDelimiter } from './delimiter.js';
import { detectNumberList } from './detect-numbers.js';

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
  [/^p (tw|td|ds|cep|tww) \d+ \d+$/i, 'pace'],
  [/^p [a-z_-]+ \S+ \d\S*$/i, 'dimacs'],
  [/^(function (\w+|\[.*\]) ?= ?\w+|mpc\.\w+ ?=)/i, 'matpower'],
  [/^graph ?\[/i, 'gml'],
  [/^DIMENSION ?: ?\d+$/i, 'tsplib'],
];

/** Only for files whose content says nothing, so that the fitting reader words the complaint. */
const BY_EXTENSION = new Map<string, TextFormat>([
  ['col', 'dimacs'],
  ['clq', 'dimacs'],
  ['dimacs', 'dimacs'],
  ['g6', 'graph6'],
  ['gexf', 'gexf'],
  ['gml', 'gml'],
  ['gr', 'pace'],
  ['graphml', 'graphml'],
  ['json', 'graphology'],
  ['m', 'matpower'],
  ['metis', 'metis'],
  ['mtx', 'matrix-market'],
  ['qubo', 'qubo'],
  ['s6', 'sparse6'],
  ['sif', 'edge-list'],
  ['sparse', 'qubo'],
  ['stp', 'steinlib'],
]);

/** Formats that would otherwise pass for an edge list. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^\*vertices \d+/i, 'Pajek'],
  [/^(strict )?(di)?graph( \S+| ".*")? ?\{/i, 'DOT'],
  [/^nodedef>/i, 'GDF'],
];

export function isBinaryDimacs(bytes: Uint8Array): boolean {
  const start = asciiStart(bytes);
  return /^\d+[ \r]*\n(c\s|p [a-z]+ )/.test(start) && !/^\d+\s+(c.*\n)*p .*\ne /.test(start);
}

/** The content decides where it can, and the file's name where it cannot. */
export async function detectFormat(text: string, context: ReadContext): Promise<TextFormat> {
  const extension = extensionOf(context.fileName);
  const format = markedFormat(text);
  if (format) return format;
  if (markedModelFormat(text) || extension === 'dat-s') {
    throw new InputError('this is a model, not a graph; "cutwork solve" reads it');
  }
  if (context.source !== undefined || context.target !== undefined) return tableFormat(text);
  if (extension === 'tgf' || (!BY_EXTENSION.has(extension) && isTgf(text))) throw unsupported('TGF');
  return (
    BY_EXTENSION.get(extension) ??
    (isGraph6(text) ? 'graph6' : undefined) ??
    (await detectNumberList(text, extension, context)) ??
    tableFormat(text)
  );
}

function markedFormat(text: string): TextFormat | undefined {
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  if (/^<([?!]|[\w:]+[\s>])/.test(head)) return xmlFormat(head);
  if (/^(\[\s*)?\{\s*"/.test(head)) return 'graphology';
  if (/^%%?MatrixMarket/i.test(head)) return 'matrix-market';
  if (/^# *Nodes: *\d+\s+Edges: *\d+/im.test(head)) return 'snap';
  if (/^[ \t]*graph\s*\[\s/im.test(head)) return 'gml';
  const lines = new Lines(text, /^([#%]|c\s|c$)/i);
  for (let seen = 0; seen <= MAX_TITLE_LINES; seen++) {
    const line = lines.next()?.slice(0, 20).join(' ') ?? '';
    const foreign = FOREIGN.find(([opening]) => opening.test(line));
    if (foreign) throw unsupported(foreign[1]);
    const known = OPENINGS.find(([opening]) => opening.test(line));
    if (known) return known[1];
  }
  return undefined;
}

function unsupported(format: string): InputError {
  return new InputError(`${format} files are not supported; export the graph as GraphML or CSV`);
}

/** Distinct vertices, a lone `#`, then edges among them. In an edge list, that `#` would be a comment. */
function isTgf(text: string): boolean {
  if (!/\n#[ \t]*\n/.test(text)) return false;
  const lines = new Lines(text);
  const vertices = new Set<string>();
  for (const [first, second] of lines) {
    if (first === '#' && second === undefined) break;
    if (first.startsWith('#') || vertices.has(first)) return false;
    vertices.add(first);
  }
  let edges = 0;
  for (const [source, target] of lines) {
    if (!vertices.has(source) || !vertices.has(target)) return false;
    edges++;
  }
  return edges > 0;
}

function xmlFormat(head: string): TextFormat {
  const root = /<(?:\w+:)?(\w+)/.exec(head.replace(/<!--[\s\S]*?(-->|$)/g, ''))?.[1];
  const format = XML_ROOTS.get(root?.toLowerCase() ?? '');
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
