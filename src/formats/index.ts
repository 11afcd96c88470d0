import type { AbstractGraph } from 'graphology-types';
import * as z from 'zod';
import type { Model } from '../model/model.js';
import { parseOptions } from '../solve/options.js';
import {
  type FileContent,
  GRAPH_FORMATS,
  MODEL_FORMATS,
  type ReadGraphOptions,
  type ReadModelOptions,
} from './options.js';
import { readNamedGraph } from './read-graph.js';
import { readModelFile } from './read-model.js';

export type {
  FileContent,
  GraphFormat,
  ModelFormat,
  ReadGraphOptions,
  ReadModelOptions,
  ReadOptions,
} from './options.js';
export { writeModel } from './write-model.js';

const readOptionsSchema = z.strictObject({
  fileName: z.string().optional(),
  encoding: z.string().optional(),
  onWarning: z
    .custom<(message: string) => void>((value) => typeof value === 'function', { error: 'expected a function' })
    .optional(),
});

const modelOptionsSchema = readOptionsSchema.extend({ format: z.enum(MODEL_FORMATS).optional() });

const graphOptionsSchema = readOptionsSchema.extend({
  format: z.enum(GRAPH_FORMATS).optional(),
  source: z.string().optional(),
  target: z.string().optional(),
  weight: z.string().nullable().optional(),
  label: z.string().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  instance: z.int().min(1).optional(),
  vertices: z.custom<FileContent>().optional(),
});

/**
 * Reads a file's content as a simple undirected graph, with the weights in the attribute `weight` and the file's other
 * attributes on the nodes. A QUBO becomes its Max-Cut graph, with its sense in the graph attribute `qubo`.
 * Rejects with an `InputError` that names the cause.
 */
export async function readGraph(content: FileContent, options: ReadGraphOptions = {}): Promise<AbstractGraph> {
  const { onWarning, ...settings } = parseOptions(graphOptionsSchema, options);
  const { graph: named, warnings, qubo } = await readNamedGraph(content, settings);
  for (const warning of warnings) onWarning?.(warning);
  const { toGraphology } = await import('../graph/to-graphology.js');
  const graph = toGraphology(named);
  if (qubo) graph.setAttribute('qubo', qubo);
  return graph;
}

/** Reads the content of an LP, MPS or SDPA file. Rejects with an `InputError` that names the cause. */
export async function readModel(content: FileContent, options: ReadModelOptions = {}): Promise<Model> {
  const { onWarning, ...settings } = parseOptions(modelOptionsSchema, options);
  const { model, warnings } = await readModelFile(content, settings);
  for (const warning of warnings) onWarning?.(warning);
  return model;
}
