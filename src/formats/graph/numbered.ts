import type { AttributeValue } from '../../graph/vertex-attributes.js';
import type { Lines } from '../input/lines.js';
import { counted, type Warn } from '../input/messages.js';
import { checkLimit } from '../limits.js';
import { GraphDraft, numberNames } from './draft.js';

/** A graph whose header gives the counts, and whose vertices are numbered from 1, or from 0 if 0 occurs. */
export class NumberedGraph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  private readonly draft = new GraphDraft();
  private usesZero = false;
  private usesLast = false;

  constructor(
    private readonly lines: Lines,
    vertexCount: string | undefined,
    edgeCount: string | undefined,
  ) {
    this.vertexCount = lines.whole(vertexCount, 'the number of vertices');
    this.edgeCount = lines.whole(edgeCount, 'the number of edges');
    checkLimit('vertices', this.vertexCount);
    checkLimit('edges', this.edgeCount);
  }

  /** The number in a field, checked against the header. */
  vertex(field: string | undefined): number {
    const { vertexCount, lines } = this;
    const number = lines.whole(field, 'a vertex number');
    if (number > vertexCount) throw lines.error(`vertex ${number} is beyond the ${vertexCount} that the header gives`);
    this.usesZero ||= number === 0;
    this.usesLast ||= number === vertexCount;
    if (this.usesZero && this.usesLast) {
      throw lines.error(`the vertices run from 0 to ${vertexCount}, one more than the header gives`);
    }
    return number;
  }

  addEdge(tail: string | undefined, head: string | undefined, weight?: string): void {
    const value = weight === undefined ? undefined : this.lines.real(weight, 'an edge weight');
    this.draft.addEdge(this.vertex(tail), this.vertex(head), value);
  }

  weighVertex(field: string | undefined, text: string | undefined): void {
    const [vertex, weight] = [this.vertex(field), this.lines.real(text, 'a vertex weight')];
    const earlier = this.draft.vertexWeights.get(vertex) ?? weight;
    if (earlier !== weight) throw this.lines.error(`vertex ${vertex} was given the weight ${earlier} before`);
    this.draft.vertexWeights.set(vertex, weight);
  }

  describeVertex(field: string | undefined, attribute: string, value: AttributeValue): void {
    this.draft.attributes.put(this.vertex(field), attribute, value);
    checkLimit('attribute values', this.vertexCount * this.draft.attributes.size);
  }

  /** Keeps up to three coordinates, as `x`, `y` and `z`. */
  placeVertex(field: string | undefined, point: readonly string[]): void {
    for (const [axis, text] of point.slice(0, 3).entries()) {
      this.describeVertex(field, 'xyz'[axis], this.lines.real(text, 'a coordinate'));
    }
  }

  /** A body shorter than the header says is cut short; of a longer one, every edge counts. */
  checkEdgeCount(warn: Warn, found = this.draft.tails.length): void {
    const mismatch = `the header gives ${counted(this.edgeCount, 'edge')} but the file lists ${found}`;
    if (found < this.edgeCount) throw this.lines.error(`${mismatch}: it is cut short, or the header needs correcting`);
    if (found > this.edgeCount) warn(`${mismatch}; all were read`);
  }

  /** Edges listed so far. */
  get listed(): number {
    return this.draft.tails.length;
  }

  /** The number of the first vertex, once all have been read. */
  get firstNumber(): number {
    return this.usesZero ? 0 : 1;
  }

  finish(): GraphDraft {
    const { draft, firstNumber: first } = this;
    draft.names = numberNames(this.vertexCount, first);
    for (let edge = 0; edge < draft.tails.length; edge++) {
      draft.tails[edge] -= first;
      draft.heads[edge] -= first;
    }
    draft.vertexWeights = new Map([...draft.vertexWeights].map(([number, weight]) => [number - first, weight]));
    for (const column of draft.attributes.values()) column.splice(0, first);
    return draft;
  }
}
