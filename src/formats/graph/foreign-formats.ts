// Known formats without a reader. Most would pass for a list of edges, so they are refused by name.
import { InputError } from '../../support/errors.js';
import { Lines } from '../input/lines.js';
import { isReal } from '../input/numbers.js';

interface ForeignFormat {
  readonly name: string;
  readonly extensions: readonly string[];
  /** How the file starts, after its comments. */
  readonly opening?: RegExp;
  /** For a format without an opening. */
  readonly fits?: (text: string) => boolean;
}

const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  { name: 'UCINET DL', extensions: ['dl'], opening: /^dl[\s,]+((n[rcm]?|format)\s*(=|\s\d)|labels\b|data\s*:)/i },
  { name: 'GDF', extensions: ['gdf'], opening: /^nodedef>/i },
  { name: 'Netdraw VNA', extensions: ['vna'], opening: /^\*(node|tie) (data|properties)/i },
  { name: 'Tulip TLP', extensions: ['tlp'], opening: /^\(tlp\s/ },
  { name: 'LEDA', extensions: ['gw', 'leda', 'lgr'], opening: /^LEDA\.GRAPH\s/ },
  { name: 'LEMON LGF', extensions: ['lgf'], opening: /^@(nodes|arcs|edges)\s/ },
  { name: 'Mermaid', extensions: ['mmd'], opening: /^(graph|flowchart) +(TD|TB|BT|LR|RL);?[ \t]*\n/ },
  { name: 'PlantUML', extensions: ['puml'], opening: /^@startuml\s/ },
  { name: 'YAML', extensions: ['yaml', 'yml'], opening: /^(---\s+\w+:|!!python\/|(nodes|edges):\s+[-[])/ },
  { name: 'RDF', extensions: ['ttl', 'nt', 'n3'], opening: /^(@prefix \w*: |<\w+:\/\/\S+> <\w+:\/\/)/ },
  { name: 'Stanford GraphBase', extensions: ['gb'], opening: /^\* GraphBase graph/ },
  { name: 'AMPL or GMPL data', extensions: [], opening: /^(data;|(set|param) \w+ ?:=)/ },
  {
    name: 'Harwell-Boeing',
    extensions: ['rb', 'hb', 'rua', 'rsa', 'psa'],
    opening: /^.*\n[ \d]+\n[rcpi][suhzr][ae] +\d/i,
  },
  { name: 'hMETIS hypergraph', extensions: ['hgr'] },
  { name: 'Scotch', extensions: ['grf'], opening: /^0[ \t]*\n\d+[ \t]+\d+[ \t]*\n[01][ \t]+[01]{3}[ \t]*\n/ },
  { name: 'NetworkX adjacency list', extensions: ['adjlist', 'multiline_adjlist'], fits: isAdjacencyList },
  { name: 'TGF', extensions: ['tgf'], fits: isTgf },
  { name: 'LGL', extensions: ['lgl'], fits: isLgl },
];

/** `head` is the start of the file without its comments. */
export function refuseForeignOpening(head: string): void {
  refuse(FOREIGN_FORMATS.find(({ opening }) => opening?.test(head)));
}

/** For a file that no reader's marks fit. */
export function refuseForeignList(text: string, extension: string): void {
  refuse(FOREIGN_FORMATS.find(({ extensions, fits }) => extensions.includes(extension) || fits?.(text)));
}

function refuse(format: ForeignFormat | undefined): void {
  if (!format) return;
  const advice = 'export the graph as GraphML or CSV, or give --format if this is something else';
  throw new InputError(`${format.name} files are not supported; ${advice}`);
}

/** NetworkX opens these, and no list of edges, with the command and the time. */
function isAdjacencyList(text: string): boolean {
  return /^#.*\n# GMT \w{3} \w{3} /.test(text);
}

/** Lines `# vertex`, each above its neighbours with or without a weight. In an edge list, they would be comments. */
function isLgl(text: string): boolean {
  if (!/^\s*# *\S+[ \t]*\n/.test(text)) return false;
  const headings = new Set<string>();
  const neighbours = new Set<string>();
  let heading = '';
  let hasLoneName = false;
  let hasOtherName = false;
  for (const [first, second, third] of new Lines(text)) {
    if (first === '#' && second !== undefined && third === undefined) {
      heading = second;
      headings.add(heading);
      continue;
    }
    if (first.startsWith('#') || third !== undefined || (second !== undefined && !isReal(second))) return false;
    neighbours.add(first);
    hasLoneName ||= second === undefined && !/[,;|]/.test(first);
    hasOtherName ||= first !== heading;
  }
  const isLinked = hasOtherName && headings.size > 1 && [...headings].some((name) => neighbours.has(name));
  return isLinked || (hasLoneName && headings.size > 1);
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
