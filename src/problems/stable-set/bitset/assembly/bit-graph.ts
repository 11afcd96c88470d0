import { bit, everyVertex, Integers, integers, lowest, Words, words } from '../../../../support/assembly/bits';

/** A weighted graph as rows of bits. */
export class BitGraph {
  /** Words in a row. */
  readonly width: i32;
  readonly rows: Words;
  readonly weights: StaticArray<f64>;
  /** The caller's number for each vertex. */
  readonly original: Integers;

  constructor(readonly order: i32) {
    const width = (order + 63) >> 6;
    this.width = width;
    this.rows = words(order * width);
    this.weights = new StaticArray<f64>(order);
    this.original = integers(order);
  }

  complement(): void {
    const rows = this.rows;
    const width = this.width;
    for (let vertex = 0; vertex < this.order; vertex++) {
      for (let word = 0; word < width; word++) rows[vertex * width + word] ^= everyVertex(this.order, word);
      rows[vertex * width + (vertex >> 6)] ^= bit(vertex);
    }
  }

  hasEqualWeights(): bool {
    for (let vertex = 1; vertex < this.order; vertex++) if (this.weights[vertex] !== this.weights[0]) return false;
    return true;
  }

  /** The share of all pairs that are edges. */
  density(): f64 {
    let ends: i64 = 0;
    for (let word = 0; word < this.order * this.width; word++) ends += popcnt(this.rows[word]);
    return <f64>ends / (<f64>this.order * this.order);
  }

  /** The same graph, numbered so that the vertices best branched on come last. */
  renumbered(): BitGraph {
    const width = this.width;
    const place = this.crowdedLast();
    const graph = new BitGraph(this.order);
    for (let vertex = 0; vertex < this.order; vertex++) {
      const row = place[vertex] * width;
      graph.weights[place[vertex]] = this.weights[vertex];
      graph.original[place[vertex]] = this.original[vertex];
      for (let word = 0; word < width; word++) {
        for (let bits = this.rows[vertex * width + word]; bits !== 0; bits &= bits - 1) {
          const neighbor = place[lowest(word, bits)];
          graph.rows[row + (neighbor >> 6)] |= bit(neighbor);
        }
      }
    }
    return graph;
  }

  /**
   * Again and again, the vertex whose remaining neighbours weigh most goes to the back: choosing it leaves least. Its
   * own weight counts too, less so, as a heavy vertex is dear to cover.
   */
  private crowdedLast(): Integers {
    const order = this.order;
    const crowding = new StaticArray<f64>(order);
    for (let vertex = 0; vertex < order; vertex++) this.spread(crowding, vertex, this.weights[vertex]);
    const emphasis = new StaticArray<f64>(order);
    for (let vertex = 0; vertex < order; vertex++) emphasis[vertex] = sqrt(this.weights[vertex]);
    const place = integers(order);
    for (let next = order - 1; next >= 0; next--) {
      let most = 0;
      let highest = -Infinity;
      for (let vertex = 0; vertex < order; vertex++) {
        const score = crowding[vertex] * emphasis[vertex];
        if (score >= highest) {
          highest = score;
          most = vertex;
        }
      }
      place[most] = next;
      crowding[most] = -Infinity;
      this.spread(crowding, most, -this.weights[most]);
    }
    return place;
  }

  private spread(crowding: StaticArray<f64>, vertex: i32, amount: f64): void {
    const width = this.width;
    for (let word = 0; word < width; word++) {
      for (let bits = this.rows[vertex * width + word]; bits !== 0; bits &= bits - 1) {
        crowding[lowest(word, bits)] += amount;
      }
    }
  }
}
