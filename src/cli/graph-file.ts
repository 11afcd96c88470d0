import { loadFile } from '../formats/load-file.js';
import { type GraphFile, readNamedGraph } from '../formats/read-graph.js';
import type { NamedGraph } from '../graph/compact-graph.js';
import { WEIGHTED_ITEMS } from '../graph/graphology.js';
import type { GraphProblem, InputOptions } from '../output/result-document.js';
import { InputError } from '../support/errors.js';
import type { GraphFileFlags } from './flags.js';
import { printWarning } from './terminal.js';

/** The reading options among the flags, without those that were not given. */
export function inputOptions(flags: GraphFileFlags): InputOptions {
  const { format, encoding, source, target, label, decimal, instance, vertices } = flags;
  const all = {
    format,
    encoding,
    source,
    target,
    label,
    decimal,
    instance,
    vertices,
    weight: flags.unweighted ? null : flags.weight,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

export function displayName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export async function loadGraph(path: string, options: InputOptions, problem: GraphProblem): Promise<GraphFile> {
  const table = options.vertices;
  if (table === '-' && path === '-') throw new InputError('standard input cannot hold both the graph and --vertices');
  const content = await loadFile(path);
  const vertices = table === undefined ? undefined : await loadFile(table);
  const reading = { ...options, vertices, fileName: displayName(path) };
  const file = await readNamedGraph(content, reading, table && displayName(table));
  const idle = options.weight ? whyWeightIsIdle(problem, file.graph) : undefined;
  const warnings = idle ? [...file.warnings, `--weight has no effect: ${idle}`] : file.warnings;
  for (const warning of warnings) printWarning(warning);
  return { ...file, warnings };
}

function whyWeightIsIdle(problem: GraphProblem, { weight, vertexWeight }: NamedGraph): string | undefined {
  const items = WEIGHTED_ITEMS[problem];
  if (items === null) return 'colouring uses no weights';
  if (items === 'node') return vertexWeight ? undefined : `${problem} uses vertex weights, and the file gives none`;
  const onVerticesOnly = vertexWeight && weight.every((each) => each === 1);
  return onVerticesOnly ? `${problem} uses edge weights, and every edge weighs 1` : undefined;
}
