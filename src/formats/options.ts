import type { Warn } from './input/messages.js';

export const GRAPH_FORMATS = [
  'adjacency-matrix',
  'coo',
  'csv',
  'dimacs',
  'dimacs-binary',
  'dot',
  'edge-list',
  'gaslib',
  'gexf',
  'gml',
  'graph6',
  'graphml',
  'graphology',
  'matpower',
  'matrix-market',
  'metis',
  'opb',
  'pace',
  'pajek',
  'qubo',
  'rudy',
  'snap',
  'sparse6',
  'steinlib',
  'tsplib',
  'tsv',
] as const;

export const MODEL_FORMATS = ['lp', 'mps', 'sdpa'] as const;

/** The name of a graph format. */
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

/** A graph format that is read from text. */
export type TextFormat = Exclude<GraphFormat, 'dimacs-binary'>;

/** The name of a model format. */
export type ModelFormat = (typeof MODEL_FORMATS)[number];

/** What a file holds: its text, or its bytes, which may be packed with gzip. */
export type FileContent = string | Uint8Array | ArrayBuffer;

/** What every reader accepts. */
export interface ReadOptions<Format extends string> {
  /** Default: detected from the content and `fileName`. */
  readonly format?: Format;
  /** A hint for detection, and the prefix of error messages. No file is opened. */
  readonly fileName?: string;
  /** A `TextDecoder` label, for bytes without a byte-order mark. Default: UTF-8 or UTF-16, else Windows-1252. */
  readonly encoding?: string;
  /** Hears of everything that was merged, dropped or assumed. */
  readonly onWarning?: (message: string) => void;
}

/** What `readModel` accepts. */
export type ReadModelOptions = ReadOptions<ModelFormat>;

/** What `readGraph` accepts. */
export interface ReadGraphOptions extends ReadOptions<GraphFormat> {
  /** The table column with one end of each edge: its heading, or its number from 1. */
  readonly source?: string;
  /** The table column with the other end. */
  readonly target?: string;
  /** The column or attribute with the weights. Default `weight`; `null` ignores all weights. */
  readonly weight?: string | null;
  /** The node attribute that names the vertices in a format with attributes. Default `id`; in GML and Pajek, `label`. */
  readonly label?: string;
  /** The decimal mark of a table's weights, where their spelling leaves it open, as in `1,234`. */
  readonly decimal?: 'point' | 'comma';
  /** Which graph or problem to read, counted from 1, of a file that holds several. */
  readonly instance?: number;
  /** The content of a table with headings and one vertex a row. Its other columns become attributes of the nodes. */
  readonly vertices?: FileContent;
}

/** The options as a format's reader gets them. */
export interface ReadContext extends ReadGraphOptions {
  readonly warn: Warn;
  /** The table of vertices has the column that `weight` names, so the graph's own file need not. */
  readonly weighsVertices?: boolean;
}
