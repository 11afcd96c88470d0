import type { AbstractGraph } from 'graphology-types';
import { InputError } from '../support/errors.js';
import { FlowNetwork } from './max-flow.js';
import { PathFinder } from './shortest-path.js';
import { UnionFind } from './union-find.js';

/** An LP solver's values may lie this far below 0, and up to `SUPPORT` above it they stand for 0. */
const NOISE = 1e-5;
const SUPPORT = 1e-6;

/** The name of an edge attribute, or a function of an edge's key and ends. */
export type EdgeWeight = string | ((edge: string, source: string, target: string) => number);

/** A maximum flow. */
export interface Flow {
  /** What reaches the sink. */
  readonly value: number;
  /** By edge, for those that carry any. On an undirected edge it is negative if it runs from the target to the source. */
  readonly edges: ReadonlyMap<string, number>;
}

/** A minimum cut. */
export interface MinimumCut {
  /** The weight of its edges. */
  readonly value: number;
  /** The nodes on the source's side. */
  readonly side: ReadonlySet<string>;
  /** All edges that leave those nodes, also those of weight 0: the terms of a cut inequality. */
  readonly edges: readonly string[];
}

/** A shortest path. */
export interface Path {
  /** The weight of its edges. */
  readonly length: number;
  /** From the source to the target. */
  readonly nodes: readonly string[];
  /** In the same order. */
  readonly edges: readonly string[];
}

/**
 * A graphology graph with a weight on each edge, which serves as its capacity or its length. Both are read once, so
 * that many questions about one LP point are quick. A directed edge goes one way, and an undirected one both.
 */
export class Network {
  private readonly nodes: readonly string[];
  private readonly positions: ReadonlyMap<string, number>;
  private readonly edges: { key: string; tail: number; head: number; weight: number; undirected: boolean }[] = [];
  private flows: { readonly network: FlowNetwork; readonly support: Network['edges'] } | undefined;
  private paths: PathFinder | undefined;

  /** No weight may be negative, beyond an LP's rounding. By default it is the attribute `weight`, or 1 without. */
  constructor(graph: AbstractGraph, weight?: EdgeWeight) {
    if (typeof graph?.forEachEdge !== 'function') throw new InputError('expected a graphology graph');
    this.nodes = graph.nodes();
    this.positions = new Map(this.nodes.map((node, position) => [node, position]));
    graph.forEachEdge((key, attributes, source, target, _, __, undirected) => {
      const given: unknown =
        typeof weight === 'function'
          ? weight(key, source, target)
          : weight === undefined
            ? (attributes.weight ?? 1)
            : attributes[weight];
      if (typeof given !== 'number' || !(given >= -NOISE)) {
        const shown = typeof given === 'string' ? `the text "${given}"` : String(given);
        throw new InputError(`the weight of edge "${source}" - "${target}" must be a number from 0 up, not ${shown}`);
      }
      const [tail, head] = [this.positionOf(source), this.positionOf(target)];
      this.edges.push({ key, tail, head, weight: Math.max(0, given), undirected });
    });
  }

  /** The largest flow from `source` to `sink`. */
  maximumFlow(source: string | number, sink: string | number): Flow {
    const { network, support } = this.flowNetwork();
    const flow = network.maximumFlow(...this.endsOf(source, sink)) ?? refuseInfinity();
    const amounts = support.map(({ key }, position) => [key, flow.onArc(position)] as const);
    return { value: flow.value, edges: new Map(amounts.filter(([, amount]) => amount !== 0)) };
  }

  /** The lightest cut between `source` and `sink`. Of several, it is the one nearest to the given end. */
  minimumCut(source: string | number, sink: string | number, nearest: 'source' | 'sink' = 'source'): MinimumCut {
    if (nearest !== 'source' && nearest !== 'sink') {
      throw new InputError(`minimumCut() takes "source" or "sink" after the two nodes, not ${String(nearest)}`);
    }
    const flow = this.flowNetwork().network.maximumFlow(...this.endsOf(source, sink)) ?? refuseInfinity();
    if (nearest === 'source') return this.cutAround(flow.sourceSide());
    const isWithSink = flow.sinkSide();
    return this.cutAround((node) => !isWithSink(node));
  }

  /** The lightest cut between any two nodes. It takes a flow for each node. */
  globalMinimumCut(): MinimumCut {
    if (this.nodes.length < 2) throw new InputError('a cut needs two nodes or more');
    const { network, support } = this.flowNetwork();
    const isDirected = support.some(({ undirected }) => !undirected);
    let best: ReturnType<FlowNetwork['maximumFlow']>;
    // Any cut parts two neighbours in the order. With the order closed to a circle, it does so in each direction.
    for (let node = isDirected ? 0 : 1; node < this.nodes.length; node++) {
      best = network.maximumFlow(node, (node || this.nodes.length) - 1, best?.value) ?? best;
    }
    return this.cutAround((best ?? refuseInfinity()).sourceSide());
  }

  /** The nodes of each component of the edges that weigh more than `threshold`, by default 1e-6, in either direction. */
  components(threshold = SUPPORT): string[][] {
    if (typeof threshold !== 'number' || Number.isNaN(threshold)) {
      throw new InputError(`the threshold must be a number, not ${String(threshold)}`);
    }
    const sets = new UnionFind(this.nodes.length);
    for (const { tail, head, weight } of this.edges) if (weight > threshold) sets.union(tail, head);
    const components = Array.from({ length: sets.count }, (): string[] => []);
    for (const [position, label] of sets.labels().entries()) components[label].push(this.nodes[position]);
    return components;
  }

  /** `undefined` if there is no path. */
  shortestPath(source: string | number, target: string | number): Path | undefined {
    const [first, last] = [this.positionOf(source), this.positionOf(target)];
    const found = this.pathFinder().find(first, (node) => node === last, Infinity);
    if (!found) return undefined;
    const edges = found.reverse().map((edge) => this.edges[edge]);
    const visited = [first];
    for (const { tail, head } of edges) visited.push(visited.at(-1) === tail ? head : tail);
    return {
      length: edges.reduce((total, { weight }) => total + weight, 0),
      nodes: visited.map((node) => this.nodes[node]),
      edges: edges.map(({ key }) => key),
    };
  }

  /** The length of a shortest path to each node that has one, nearest first. */
  distances(source: string | number): Map<string, number> {
    const distances = new Map<string, number>();
    const record = (node: number, distance: number): false => {
      distances.set(this.nodes[node], distance);
      return false;
    };
    this.pathFinder().find(this.positionOf(source), record, Infinity);
    return distances;
  }

  private positionOf(node: string | number): number {
    const position = this.positions.get(String(node));
    if (position === undefined) throw new InputError(`the graph has no node "${node}"`);
    return position;
  }

  private endsOf(source: string | number, sink: string | number): [number, number] {
    if (String(source) === String(sink)) throw new InputError(`"${sink}" cannot be both the source and the sink`);
    return [this.positionOf(source), this.positionOf(sink)];
  }

  private cutAround(isInside: (node: number) => boolean): MinimumCut {
    const inside = this.nodes.map((_, node) => isInside(node));
    const leaving = this.edges.filter(
      ({ tail, head, undirected }) => inside[tail] !== inside[head] && (inside[tail] || undirected),
    );
    return {
      value: leaving.reduce((total, { weight }) => total + weight, 0),
      side: new Set(this.nodes.filter((_, node) => inside[node])),
      edges: leaving.map(({ key }) => key),
    };
  }

  /** Most edges of an LP point are 0, so flows leave those out. */
  private flowNetwork(): NonNullable<Network['flows']> {
    if (this.flows) return this.flows;
    const network = new FlowNetwork(this.nodes.length, 0);
    const support = this.edges.filter(({ weight }) => weight > 0);
    for (const { tail, head, weight, undirected } of support)
      network.addArc(tail, head, weight, undirected ? weight : 0);
    this.flows = { network, support };
    return this.flows;
  }

  private pathFinder(): PathFinder {
    if (this.paths) return this.paths;
    const leaving = this.nodes.map((): number[] => []);
    for (const [edge, { tail, head, undirected }] of this.edges.entries()) {
      leaving[tail].push(edge);
      if (undirected) leaving[head].push(edge);
    }
    this.paths = new PathFinder(this.nodes.length, (node, visit) => {
      for (const edge of leaving[node]) {
        const { tail, head, weight } = this.edges[edge];
        visit(node === tail ? head : tail, weight, edge);
      }
    });
    return this.paths;
  }
}

function refuseInfinity(): never {
  throw new InputError('every cut holds an edge of infinite weight');
}
