// The formats of nauty, one graph a line: graph6, sparse6 (after `:`) and digraph6 (after `&`). Each character holds
// six bits, plus 63.
import { Lines } from '../input/lines.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { GraphDraft, numberNames, pickInstance } from './draft.js';

const HEADER = /^>>(graph6|sparse6|digraph6)<</;

export function read(text: string, context: ReadContext): GraphDraft {
  const graphLines = (): Lines => new Lines(text, /^(#|$|>>\w+<<\s*$)/);
  let count = 0;
  for (const lines = graphLines(); lines.nextLine() !== undefined; ) count++;
  const lines = graphLines();
  for (let skipped = pickInstance(count, context); skipped > 0; skipped--) lines.nextLine();
  const line = (lines.nextLine() as string).trim().replace(HEADER, '');
  if (!/^[:&]?[?-~]/.test(line) || /[^?-~]/.test(line.slice(1))) throw lines.error('this is not graph6 or sparse6');

  const bits = new Bits(line.replace(/^[:&]/, ''));
  const order = readOrder(bits);
  if (bits.left < 0) throw lines.error('the graph is cut short');
  checkLimit('vertices', order);
  const draft = new GraphDraft();
  if (line.startsWith(':')) readSparse(bits, order, draft);
  else readDense(bits, order, line.startsWith('&'), draft, lines);
  draft.names = numberNames(order, 0);
  return draft;
}

function readOrder(bits: Bits): number {
  const small = bits.take(6);
  if (small < 63) return small;
  const high = bits.take(6);
  return high < 63 ? high * 4096 + bits.take(12) : bits.take(36);
}

function readDense(bits: Bits, order: number, directed: boolean, draft: GraphDraft, lines: Lines): void {
  const needed = 6 * Math.ceil((directed ? order * order : (order * (order - 1)) / 2) / 6);
  if (bits.left !== needed) {
    throw lines.error(`the graph is ${bits.left < needed ? 'cut short' : 'too long'} for its ${order} vertices`);
  }
  for (let u = 0; u < order; u++) {
    for (let v = 0; v < (directed ? order : u); v++) if (bits.take(1)) draft.addEdge(u, v);
  }
  if (directed) draft.direction = 'directed';
}

/** Pairs of a bit that advances the current vertex and a number that is either a later vertex or a neighbour. */
function readSparse(bits: Bits, order: number, draft: GraphDraft): void {
  const width = 32 - Math.clz32(Math.max(order - 1, 0));
  let current = 0;
  while (bits.left > width) {
    current += bits.take(1);
    const other = bits.take(width);
    if (other > current) current = other;
    else if (current < order) draft.addEdge(other, current);
  }
}

class Bits {
  private position = 0;

  constructor(private readonly text: string) {}

  get left(): number {
    return 6 * this.text.length - this.position;
  }

  take(count: number): number {
    let value = 0;
    for (const end = this.position + count; this.position < end; this.position++) {
      const group = this.text.charCodeAt(Math.floor(this.position / 6)) - 63;
      value = 2 * value + ((group >> (5 - (this.position % 6))) & 1);
    }
    return value;
  }
}
