// The bitset search runs in WebAssembly, which has 64-bit words and needs no warming up. This is its JavaScript side.

import type { CompactGraph } from '../../../graph/compact-graph.js';
import { weightOf } from '../../../graph/weights.js';
import type { Expansion, NodeContext, OpenNode } from '../../../search/tree/index.js';
import { compileBase64 } from '../../../support/web-assembly.js';
import type { Subproblem } from '../subproblem.js';
import { base64 } from './assembly.generated.js';

/** A weighted graph to search. Each edge needs to be listed at only one of its ends. */
export interface BitsetInstance extends Pick<CompactGraph, 'start' | 'neighbor'> {
  /** Positive. */
  readonly weights: Float64Array;
  /** Search the complement of the listed graph, which is never built whole. */
  readonly complemented: boolean;
}

/** Those of assembly/index.ts. Objects and arrays are passed by address. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  /** Frees all earlier objects, and makes a graph without edges. */
  newGraph(order: number): number;
  rowsOf(graph: number): number;
  weightsOf(graph: number): number;
  originalOf(graph: number): number;
  /** Runs a slice within the allowances, from a set that weighs `weight` so far, and returns it. */
  search(graph: number, complemented: boolean, weight: number, cutoff: number, nodes: number, work: number): number;
  nodesOf(slice: number): number;
  workOf(slice: number): number;
}

interface Task {
  readonly chosen: readonly number[];
  readonly context: NodeContext<readonly number[]>;
  readonly children: OpenNode<Subproblem>[];
}

let loading: Promise<Engine> | undefined;

/** One engine serves all searches of a thread, since a slice runs without a pause. */
export function loadEngine(): Promise<Engine> {
  loading ??= Engine.load();
  return loading;
}

class Engine {
  private wasm!: Exports;
  private task!: Task;
  /** Scratch: each vertex's place among the candidates, counted from 1; 0 between calls. */
  private place = new Int32Array();

  static async load(): Promise<Engine> {
    const engine = new Engine();
    const host = { offer: engine.offer.bind(engine), postpone: engine.postpone.bind(engine) };
    const { exports } = await WebAssembly.instantiate(await compileBase64(base64), { host });
    engine.wasm = exports as unknown as Exports;
    return engine;
  }

  runSlice(
    instance: BitsetInstance,
    { chosen, candidates }: Subproblem,
    context: Task['context'],
  ): Expansion<Subproblem> {
    const { wasm } = this;
    const children: OpenNode<Subproblem>[] = [];
    this.task = { chosen, context, children };
    const graph = this.send(instance, candidates);
    const weight = weightOf(chosen, instance.weights);
    const { cutoff, nodeAllowance, workAllowance } = context;
    const slice = wasm.search(graph, instance.complemented, weight, cutoff, nodeAllowance, workAllowance);
    return { children: children.reverse(), nodes: wasm.nodesOf(slice), work: wasm.workOf(slice) };
  }

  /** Writes the subgraph on `vertices`, in time independent of the instance's size. */
  private send({ start, neighbor, weights }: BitsetInstance, vertices: Int32Array): number {
    if (this.place.length < weights.length) this.place = new Int32Array(weights.length);
    const { wasm, place } = this;
    const order = vertices.length;
    const width = 2 * ((order + 63) >> 6);
    const graph = wasm.newGraph(order);
    const rows = this.integers(wasm.rowsOf(graph), order * width);
    const ownWeights = new Float64Array(wasm.memory.buffer, wasm.weightsOf(graph), order);
    this.integers(wasm.originalOf(graph), order).set(vertices);
    for (let u = 0; u < order; u++) place[vertices[u]] = u + 1;
    for (let u = 0; u < order; u++) {
      ownWeights[u] = weights[vertices[u]];
      for (let slot = start[vertices[u]], end = start[vertices[u] + 1]; slot < end; slot++) {
        const v = place[neighbor[slot]] - 1;
        if (v < 0) continue;
        rows[u * width + (v >> 5)] |= 1 << v;
        rows[v * width + (u >> 5)] |= 1 << u;
      }
    }
    for (let u = 0; u < order; u++) place[vertices[u]] = 0;
    return graph;
  }

  private offer(weight: number, path: number, depth: number): number {
    const { chosen, context } = this.task;
    context.offer(weight, [...chosen, ...this.integers(path, depth)]);
    return context.cutoff;
  }

  private postpone(bound: number, path: number, depth: number, listed: number, count: number): void {
    const chosen = [...this.task.chosen, ...this.integers(path, depth)];
    this.task.children.push({ bound, subproblem: { chosen, candidates: this.integers(listed, count).slice() } });
  }

  /** A view that lasts until the memory grows. */
  private integers(address: number, length: number): Int32Array<ArrayBuffer> {
    return new Int32Array(this.wasm.memory.buffer, address, length);
  }
}
