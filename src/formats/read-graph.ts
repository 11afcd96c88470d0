import type { NamedGraph } from '../graph/compact-graph.js';
import { detectFormat, isBinaryDimacs } from './graph/detect.js';
import type { GraphDraft } from './graph/draft.js';
import type { Qubo } from './graph/qubo-answer.js';
import { decodeText } from './input/decode.js';
import { inFile } from './input/messages.js';
import { unpack } from './input/unpack.js';
import type { FileContent, GraphFormat, ReadContext, ReadGraphOptions } from './options.js';

export interface GraphFile {
  readonly graph: NamedGraph;
  readonly format: GraphFormat;
  readonly warnings: readonly string[];
  readonly qubo?: Qubo;
}

const READERS: Record<string, () => Promise<{ read(text: string, context: ReadContext): GraphDraft }>> = {
  dimacs: () => import('./graph/dimacs.js'),
  gaslib: () => import('./graph/gaslib.js'),
  matpower: () => import('./graph/matpower.js'),
  qubo: () => import('./graph/qubo.js'),
  rudy: () => import('./graph/rudy.js'),
  steinlib: () => import('./graph/steinlib.js'),
};

export function readNamedGraph(content: FileContent, options: ReadGraphOptions = {}): Promise<GraphFile> {
  return inFile(options.fileName, async () => {
    const warnings: string[] = [];
    const context: ReadContext = { ...options, warn: (message) => warnings.push(message) };
    const unpacked = await unpack(content);
    let format: GraphFormat = 'dimacs-binary';
    let draft: GraphDraft;
    if (typeof unpacked !== 'string' && isBinaryDimacs(unpacked)) {
      draft = (await import('./graph/dimacs-binary.js')).readBytes(unpacked, context);
    } else {
      const text = decodeText(unpacked, options.encoding, context.warn);
      format = options.format ?? detectFormat(text, context);
      draft = (await READERS[format]()).read(text, context);
    }
    return { graph: draft.finish(context), format, warnings, qubo: draft.qubo };
  });
}
