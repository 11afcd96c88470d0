const NEGLIGIBLE = 1e-9;

/** A directed network for repeated minimum cuts, by shortest augmenting paths. */
export class FlowNetwork {
  /** Arc a and its reverse a ^ 1 are neighbours in these lists. */
  private readonly target: number[] = [];
  private readonly capacity: number[] = [];
  private readonly arcsAt: number[][];

  constructor(readonly nodeCount: number) {
    this.arcsAt = Array.from({ length: nodeCount }, () => []);
  }

  addArc(from: number, to: number, capacity: number, reverseCapacity = 0): void {
    this.arcsAt[from].push(this.target.length);
    this.arcsAt[to].push(this.target.length + 1);
    this.target.push(to, from);
    this.capacity.push(capacity, reverseCapacity);
  }

  /** The smallest source side of a minimum cut, as a test on nodes; `undefined` if no cut is below `limit`. */
  minimumCut(source: number, sink: number, limit = Infinity): ((node: number) => boolean) | undefined {
    const { target } = this;
    const residual = Float64Array.from(this.capacity);
    const arcInto = new Int32Array(this.nodeCount);
    for (let flow = 0; flow < limit; ) {
      this.search(source, sink, residual, arcInto);
      if (arcInto[sink] < 0) return (node) => arcInto[node] >= 0;
      let amount = limit;
      for (let node = sink; node !== source; node = target[arcInto[node] ^ 1])
        amount = Math.min(amount, residual[arcInto[node]]);
      for (let node = sink; node !== source; node = target[arcInto[node] ^ 1]) {
        residual[arcInto[node]] -= amount;
        residual[arcInto[node] ^ 1] += amount;
      }
      flow += amount;
    }
    return undefined;
  }

  private search(source: number, sink: number, residual: Float64Array, arcInto: Int32Array): void {
    arcInto.fill(-1);
    arcInto[source] = 0;
    const queue = [source];
    for (let done = 0; done < queue.length && arcInto[sink] < 0; done++) {
      for (const arc of this.arcsAt[queue[done]]) {
        const next = this.target[arc];
        if (arcInto[next] >= 0 || residual[arc] <= NEGLIGIBLE) continue;
        arcInto[next] = arc;
        queue.push(next);
      }
    }
  }
}
