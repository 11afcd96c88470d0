import type { FileContent, ReadGraphOptions } from '../../src/formats/options.js';
import { readNamedGraph } from '../../src/formats/read-graph.js';
import type { NamedGraph } from '../../src/graph/compact-graph.js';
import { InputError } from '../../src/support/errors.js';

/** `a-b:weight`, sorted. */
export function edgesOf({ names, tail, head, weight }: NamedGraph): string[] {
  return Array.from(
    weight,
    (value, edge) => `${[names[tail[edge]], names[head[edge]]].sort().join('-')}:${value}`,
  ).sort();
}

export async function read(content: FileContent, options?: ReadGraphOptions) {
  const { graph, format, warnings } = await readNamedGraph(content, options);
  return { graph, format, names: graph.names, edges: edgesOf(graph).join(' '), warnings: warnings.join('\n') };
}

/** The message of the `InputError` with which the work must fail. */
export async function refusal(work: Promise<unknown>): Promise<string> {
  const error = await work.then(
    () => new Error('the input was accepted'),
    (cause) => cause,
  );
  if (error instanceof InputError) return error.message;
  throw error;
}
