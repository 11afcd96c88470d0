import type { NamedGraph } from '../../graph/compact-graph.js';
import { type Simplified, simpleGraph } from '../../graph/simple-graph.js';
import { AttributeColumns, type AttributeValue, numberOf } from '../../graph/vertex-attributes.js';
import { absoluteSum } from '../../linalg/vector.js';
import { InputError } from '../../support/errors.js';
import { counted, quote, type Warn } from '../input/messages.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import type { Qubo } from './qubo-answer.js';

/** A graph as a file lists it, before the rules that all formats share. */
export class GraphDraft {
  names: string[] = [];
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  /** 1 where the file gives none. */
  readonly weights: number[] = [];
  /** By vertex; one that is missing counts as 1. */
  vertexWeights = new Map<number, number>();
  readonly attributes = new AttributeColumns();
  /** The file calls its edges directed, or undirected; neither where the format cannot say. */
  direction: 'directed' | 'undirected' | undefined;
  /** Listing an edge from both ends is the format's way, and worth no warning. */
  expectsMirrors = false;
  /** Set when the graph stands for a QUBO. */
  qubo: Qubo | undefined;
  private weightCount = 0;

  addEdge(tail: number, head: number, weight?: number): void {
    checkLimit('edges', this.tails.length + 1);
    this.tails.push(tail);
    this.heads.push(head);
    this.weights.push(weight ?? 1);
    if (weight !== undefined) this.weightCount++;
  }

  /** Gives a value to the vertices that lack an attribute which others have. */
  fillAttribute(name: string, value: AttributeValue): void {
    const column = this.attributes.get(name);
    if (column) for (let vertex = 0; vertex < this.names.length; vertex++) column[vertex] ??= value;
  }

  /** Takes the weights of the vertices from one of their attributes. */
  weighVerticesBy(attribute: string): void {
    this.vertexWeights.clear();
    this.attributes.get(attribute)?.forEach((value, vertex) => {
      if (Number.isNaN(numberOf(value))) {
        const subject = `the ${attribute} ${quote(String(value))} of vertex ${quote(this.names[vertex])}`;
        throw new InputError(`${subject} is not a number; see --weight and --unweighted`);
      }
      this.vertexWeights.set(vertex, numberOf(value));
    });
  }

  /** Applies the rules for loops, repeats, directions and missing weights, and says what they changed. */
  finish({ weight, warn }: ReadContext): NamedGraph {
    const { names, tails, heads, weightCount } = this;
    const weights = weight !== null && weightCount > 0 ? this.weights : undefined;
    const simplified = simpleGraph(names.length, {
      tails,
      heads,
      weights,
      undirected: this.direction === 'undirected',
    });
    if (this.direction === 'directed') warn('the graph is directed; the directions were dropped');
    this.reportMerging(simplified, weights !== undefined, warn);
    if (weights && weightCount < tails.length) {
      warn(`${counted(tails.length - weightCount, 'edge')} without a weight got weight 1`);
    }
    const magnitude = absoluteSum(simplified.graph.weight);
    if (!Number.isFinite(magnitude)) throw new InputError('the edge weights overflow when added up');
    if (weight === null || this.vertexWeights.size === 0) {
      return { ...simplified.graph, names, ...this.attributes.asField() };
    }
    const vertexWeight = this.weighVertices(warn);
    this.attributes.set('weight', [...vertexWeight]);
    return { ...simplified.graph, names, vertexWeight, ...this.attributes.asField() };
  }

  private reportMerging({ loops, repeats, mirrored }: Simplified, weighted: boolean, warn: Warn): void {
    if (loops > 0) warn(`dropped ${counted(loops, 'loop')}`);
    if (mirrored) {
      if (!this.expectsMirrors) warn('every edge is listed in both directions, and counts once');
    } else if (repeats > 0) {
      warn(`merged ${counted(repeats, 'repeated or opposite edge')}${weighted ? ', adding up the weights' : ''}`);
    }
  }

  private weighVertices(warn: Warn): Float64Array {
    const missing = this.names.length - this.vertexWeights.size;
    if (missing > 0) warn(`${counted(missing, 'vertex', 'vertices')} without a weight got weight 1`);
    return Float64Array.from(this.names, (_, vertex) => this.vertexWeights.get(vertex) ?? 1);
  }
}

/** The position of the instance that the caller picked, among `count` in the file. */
export function pickInstance(count: number, { instance }: ReadContext, kind = 'graph'): number {
  if (count === 0) throw new InputError(`the file holds no ${kind}`);
  if (instance === undefined ? count > 1 : instance > count) {
    throw new InputError(`the file holds ${counted(count, kind)}; pick one with --instance, from 1 to ${count}`);
  }
  return (instance ?? 1) - 1;
}

/** The names `first`, `first + 1` and so on. */
export function numberNames(count: number, first: number): string[] {
  return Array.from({ length: count }, (_, vertex) => String(vertex + first));
}
