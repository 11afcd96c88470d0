import { loadFile } from '../formats/load-file.js';
import { type GraphFile, readNamedGraph } from '../formats/read-graph.js';
import type { InputOptions } from '../output/result-document.js';
import type { GraphFileFlags } from './flags.js';
import { printWarning } from './terminal.js';

/** The reading options among the flags, without those that were not given. */
export function inputOptions(flags: GraphFileFlags): InputOptions {
  const { format, encoding, source, target, label, decimal, instance } = flags;
  const all = {
    format,
    encoding,
    source,
    target,
    label,
    decimal,
    instance,
    weight: flags.unweighted ? null : flags.weight,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

export function displayName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export async function loadGraph(path: string, options: InputOptions): Promise<GraphFile> {
  const file = await readNamedGraph(await loadFile(path), { ...options, fileName: displayName(path) });
  for (const warning of file.warnings) printWarning(warning);
  return file;
}
