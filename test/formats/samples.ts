import type { GraphFormat } from '../../src/formats/options.js';

/** A simple graph on 1, ..., n. */
export interface Sample {
  n: number;
  edges: (readonly [u: number, v: number, weight: number])[];
}

export interface SampleWriter {
  extension: string;
  write(sample: Sample): string | Uint8Array;
  /** The format holds edge weights. */
  weighted: boolean;
  /** Default true: an edge may weigh 0. */
  holdsZero?: boolean;
  /** The name of vertex 1; default 1. */
  first?: number;
  /** Counts or an end marker show that a file is cut short. */
  noticesTruncation: boolean;
}

const lines = (...parts: (string | string[])[]) => `${parts.flat().join('\n')}\n`;
const vertices = ({ n }: Sample) => Array.from({ length: n }, (_, v) => v + 1);
const rows = ({ edges }: Sample, before = '', separator = ' ') => edges.map((edge) => before + edge.join(separator));
const pairs = ({ edges }: Sample, separator = ' ') => edges.map(([u, v]) => `${u}${separator}${v}`);
const counts = ({ n, edges }: Sample) => `${n} ${edges.length}`;
const full = { weighted: true, noticesTruncation: true };
const table = { weighted: true, noticesTruncation: false };
const pattern = { weighted: false, noticesTruncation: true };

function metis(sample: Sample) {
  const adjacent = vertices(sample).map((): number[] => []);
  for (const [u, v, weight] of sample.edges) {
    adjacent[u - 1].push(v, weight);
    adjacent[v - 1].push(u, weight);
  }
  return lines(
    `${counts(sample)} 1`,
    adjacent.map((list) => list.join(' ')),
  );
}

function matrix(sample: Sample) {
  const entries = vertices(sample).map((v) => [v, ...vertices(sample).fill(0)]);
  for (const [u, v, weight] of sample.edges) entries[u - 1][v] = entries[v - 1][u] = weight;
  return lines([['', ...vertices(sample)], ...entries].map((row) => row.join()));
}

function binaryDimacs(sample: Sample) {
  const preamble = `c made for a test\np edge ${counts(sample)}\n`;
  const triangle = vertices(sample).map((v) => new Uint8Array(((v - 1) >> 3) + 1));
  for (const [u, v] of sample.edges) {
    const column = Math.min(u, v) - 1;
    triangle[Math.max(u, v) - 1][column >> 3] |= 0x80 >> (column & 7);
  }
  return Buffer.concat([Buffer.from(`${preamble.length}\n${preamble}`), ...triangle]);
}

function sixBits(n: number, bits: string, padding: string) {
  const order = n < 63 ? n.toString(2).padStart(6, '0') : `111111${n.toString(2).padStart(18, '0')}`;
  const groups = (order + bits).match(/.{1,6}/g) ?? [];
  return lines(groups.map((group) => String.fromCharCode(63 + Number.parseInt(group.padEnd(6, padding), 2))).join(''));
}

function graph6({ n, edges }: Sample) {
  const bits = new Uint8Array((n * (n - 1)) / 2);
  for (const [u, v] of edges) bits[((Math.max(u, v) - 1) * (Math.max(u, v) - 2)) / 2 + Math.min(u, v) - 1] = 1;
  return sixBits(n, bits.join(''), '0');
}

function sparse6({ n, edges }: Sample) {
  const word = (v: number) => `0${(v - 1).toString(2).padStart(Math.ceil(Math.log2(n)), '0')}`;
  const sorted = edges.map(([u, v]) => [Math.min(u, v), Math.max(u, v)]).sort((a, b) => a[1] - b[1]);
  const words = sorted.map(([low, high], i) => (high === sorted[i - 1]?.[1] ? '' : word(high)) + word(low));
  return `:${sixBits(n, words.join(''), '1')}`;
}

/** A writer for each format, made from the format's description rather than from our reader. */
export const WRITERS: Record<Exclude<GraphFormat, 'qubo' | 'coo' | 'opb' | 'tsplib'>, SampleWriter> = {
  'adjacency-matrix': { ...table, extension: 'csv', holdsZero: false, write: matrix },
  dot: {
    ...full,
    extension: 'gv',
    write: (s) =>
      lines(
        'graph sample {',
        vertices(s).map((v) => `  ${v};`),
        s.edges.map(([u, v, weight]) => `  ${u} -- ${v} [weight="${weight}"];`),
        '}',
      ),
  },
  pajek: {
    ...table,
    extension: 'net',
    write: (s) =>
      lines(
        `*Vertices ${s.n}`,
        vertices(s).map((v) => `${v} "${v}" 0.5 0.5`),
        '*Edges',
        rows(s),
      ),
  },
  csv: { ...table, extension: 'csv', write: (s) => lines('source,target,weight', rows(s, '', ',')) },
  tsv: { ...table, extension: 'tsv', write: (s) => lines('from\tto\tweight', rows(s, '', '\t')) },
  'edge-list': { ...table, extension: 'txt', write: (s) => lines('source target weight', rows(s)) },
  snap: {
    ...pattern,
    extension: 'txt',
    write: (s) => lines(`# Nodes: ${s.n} Edges: ${s.edges.length}`, '# FromNodeId\tToNodeId', pairs(s, '\t')),
  },
  dimacs: { ...full, extension: 'col', write: (s) => lines('c a sample', `p edge ${counts(s)}`, rows(s, 'e ')) },
  'dimacs-binary': { ...pattern, extension: 'clq.b', write: binaryDimacs },
  pace: { ...pattern, extension: 'gr', write: (s) => lines(`p tw ${counts(s)}`, pairs(s)) },
  rudy: { ...full, extension: 'mc', write: (s) => lines(counts(s), rows(s)) },
  metis: { ...full, extension: 'graph', write: metis },
  graph6: { ...pattern, extension: 'g6', first: 0, write: graph6 },
  sparse6: { ...pattern, noticesTruncation: false, extension: 's6', first: 0, write: sparse6 },
  'matrix-market': {
    ...full,
    extension: 'mtx',
    write: (s) => lines('%%MatrixMarket matrix coordinate real symmetric', `${s.n} ${counts(s)}`, rows(s)),
  },
  steinlib: {
    ...full,
    extension: 'stp',
    write: (s) =>
      lines(
        '33D32945 STP File',
        'SECTION Graph',
        `Nodes ${s.n}`,
        `Edges ${s.edges.length}`,
        rows(s, 'E '),
        'END',
        'EOF',
      ),
  },
  matpower: {
    ...pattern,
    extension: 'm',
    write: (s) =>
      lines(
        'function mpc = sample',
        ['mpc.bus = [', ...vertices(s).map((v) => `\t${v}\t1\t0;`), '];'],
        ['mpc.branch = [', ...pairs(s, '\t').map((ends) => `\t${ends}\t0 0 0 0 0 0 0 0 1 -360 360;`), '];'],
      ),
  },
  gaslib: {
    ...pattern,
    extension: 'net',
    write: (s) =>
      lines(
        '<network xmlns:framework="urn:framework">',
        ['<framework:nodes>', ...vertices(s).map((v) => `<innode id="${v}"/>`), '</framework:nodes>'],
        '<framework:connections>',
        s.edges.map(([u, v]) => `<pipe from="${u}" to="${v}"><length value="1"/></pipe>`),
        '</framework:connections></network>',
      ),
  },
  gml: {
    ...full,
    extension: 'gml',
    write: (s) =>
      lines(
        'graph [',
        vertices(s).map((v) => `  node [ id ${v - 1} label "${v}" ]`),
        s.edges.map(([u, v, weight]) => `  edge [ source ${u - 1} target ${v - 1} weight ${weight} ]`),
        ']',
      ),
  },
  graphml: {
    ...full,
    extension: 'graphml',
    write: (s) =>
      lines(
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml><key id="d0" for="edge" attr.name="weight" attr.type="double"/><graph edgedefault="undirected">',
        vertices(s).map((v) => `<node id="${v}"/>`),
        s.edges.map(([u, v, weight]) => `<edge source="${u}" target="${v}"><data key="d0">${weight}</data></edge>`),
        '</graph></graphml>',
      ),
  },
  gexf: {
    ...full,
    extension: 'gexf',
    write: (s) =>
      lines(
        '<gexf version="1.3"><graph defaultedgetype="undirected">',
        ['<nodes>', ...vertices(s).map((v) => `<node id="${v}" label="vertex ${v}"/>`), '</nodes>'],
        ['<edges>', ...s.edges.map(([u, v, w]) => `<edge source="${u}" target="${v}" weight="${w}"/>`), '</edges>'],
        '</graph></gexf>',
      ),
  },
  graphology: {
    ...full,
    extension: 'json',
    write: (s) =>
      JSON.stringify({
        options: { type: 'undirected' },
        nodes: vertices(s).map((v) => ({ key: String(v) })),
        edges: s.edges.map(([u, v, weight]) => ({ source: String(u), target: String(v), attributes: { weight } })),
      }),
  },
};

/** A ring with chords. */
export function ring(n: number): Sample {
  const edges = Array.from({ length: n }, (_, v) =>
    [1, 3].map((step) => [v + 1, ((v + step) % n) + 1, (v % 7) + step / 4] as const),
  );
  return { n, edges: edges.flat() };
}
