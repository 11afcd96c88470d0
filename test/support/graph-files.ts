import { readFile } from 'node:fs/promises';
import { readNamedGraph } from '../../src/formats/read-graph.js';
import { readModelFile } from '../../src/formats/read-model.js';
import type { NamedGraph } from '../../src/graph/compact-graph.js';
import type { Model } from '../../src/model/model.js';
import { instancePath } from './instances.js';

/** A public graph instance, such as `power/case118.m`. */
export async function loadInstance(file: string, { unweighted = false, instance = 1 } = {}): Promise<NamedGraph> {
  const options = { fileName: file, weight: unweighted ? null : undefined, instance };
  return (await readNamedGraph(await readFile(instancePath(file)), options)).graph;
}

/** A public model instance, such as `sdplib/theta1.dat-s`. */
export async function loadModelInstance(file: string): Promise<Model> {
  return (await readModelFile(await readFile(instancePath(file)), { fileName: file })).model;
}
