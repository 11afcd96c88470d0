import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { compileBase64 } from '../../../support/web-assembly.js';
import { base64 } from './assembly.generated.js';

/** On larger graphs clause learning is the better search. */
export const MAX_BACKTRACKING_ORDER = 500;

/** Vertices and their colours, in the order they were given. New colours come in rising order. */
export type PartialColoring = readonly (readonly [vertex: number, color: number])[];

/**
 * Brélaz's exact DSATUR search, in slices whose unfinished branches go back to the tree. It learns nothing, but its
 * nodes are so cheap that it beats clause learning on small dense graphs. Values are negated numbers of colours.
 */
export const backtrackingSearch: TreeProblem<CompactGraph, PartialColoring, Int32Array> = {
  name: 'coloring-backtracking',
  prepare(graph) {
    let backtracker: Backtracker | undefined;
    return async ({ subproblem }, context) => {
      // The incumbent only improves, so the first one bounds the colours for good.
      backtracker ??= await Backtracker.load(graph, -context.toBeat);
      return backtracker.runSlice(subproblem, context);
    };
  },
};

/** Those of assembly/index.ts. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  /** Starts on a graph without edges, for at most `colors` colours. */
  open(order: number, colors: number): void;
  addEdge(u: number, v: number): void;
  /** Colours a vertex for the next slice. */
  push(vertex: number, color: number): void;
  /** Runs a slice that extends the `used` colours so far to at most `colors`, and returns its nodes. */
  search(used: number, colors: number, nodeAllowance: number): number;
  /** That of the last slice. */
  work(): number;
}

let compiling: Promise<WebAssembly.Module> | undefined;

class Backtracker {
  private wasm!: Exports;
  private context!: NodeContext<Int32Array>;
  private children: OpenNode<PartialColoring>[] = [];

  static async load(graph: CompactGraph, colors: number): Promise<Backtracker> {
    const backtracker = new Backtracker();
    const host = { offer: backtracker.offer.bind(backtracker), postpone: backtracker.postpone.bind(backtracker) };
    compiling ??= compileBase64(base64);
    const wasm = (await WebAssembly.instantiate(await compiling, { host })).exports as unknown as Exports;
    wasm.open(graph.vertexCount, Math.min(graph.vertexCount, colors));
    for (let edge = 0; edge < graph.edgeCount; edge++) wasm.addEdge(graph.tail[edge], graph.head[edge]);
    backtracker.wasm = wasm;
    return backtracker;
  }

  runSlice(given: PartialColoring, context: NodeContext<Int32Array>): Expansion<PartialColoring> {
    const { wasm } = this;
    const used = given.reduce((count, [, color]) => Math.max(count, color + 1), 0);
    const allowed = -context.toBeat - 1;
    if (used > allowed) return { children: [] };
    this.context = context;
    this.children = [];
    for (const [vertex, color] of given) wasm.push(vertex, color);
    const nodes = wasm.search(used, allowed, context.nodeAllowance);
    return { children: this.children.reverse(), nodes, work: wasm.work() };
  }

  private offer(used: number, address: number, depth: number): void {
    const colors = new Int32Array(depth);
    for (const [vertex, color] of this.steps(address, depth)) colors[vertex] = color;
    this.context.offer(-used, colors);
  }

  private postpone(used: number, address: number, depth: number): void {
    this.children.push({ bound: -used, subproblem: this.steps(address, depth) });
  }

  private steps(address: number, depth: number): PartialColoring {
    const pairs = new Int32Array(this.wasm.memory.buffer, address, 2 * depth);
    return Array.from({ length: depth }, (_, step) => [pairs[2 * step], pairs[2 * step + 1]]);
  }
}
