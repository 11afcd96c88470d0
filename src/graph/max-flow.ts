/** Room in an arc that is only the rounding of an LP solution, whose values are near 1. */
const NEGLIGIBLE = 1e-9;

export interface MaximumFlow {
  readonly value: number;
  /** The flow on the arc that was added at this position, less that on its reverse. */
  readonly onArc: (position: number) => number;
  /** Tests for the smallest source side of a minimum cut, and for the smallest sink side. */
  readonly sourceSide: () => (node: number) => boolean;
  readonly sinkSide: () => (node: number) => boolean;
}

/** A directed network for repeated minimum cuts, by Dinic's method. */
export class FlowNetwork {
  /** Arc a and its reverse a ^ 1 are neighbours in these lists. */
  private readonly target: number[] = [];
  private readonly capacity: number[] = [];
  private readonly arcsAt: number[][];

  constructor(
    readonly nodeCount: number,
    private readonly negligible = NEGLIGIBLE,
  ) {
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
    return this.maximumFlow(source, sink, limit)?.sourceSide();
  }

  /** `undefined` if its value reaches `limit`. */
  maximumFlow(source: number, sink: number, limit = Infinity): MaximumFlow | undefined {
    const residual = new Float64Array(this.capacity);
    // The residual of an infinite arc does not show its flow.
    const flow = new Float64Array(residual.length / 2);
    for (let value = 0; value < limit; ) {
      const level = this.levels(source, sink, residual, 0);
      if (level[sink] < 0) {
        const side = (levels: Int32Array) => (node: number) => levels[node] >= 0;
        return {
          value,
          onArc: (position) => flow[position],
          sourceSide: () => side(level),
          sinkSide: () => side(this.levels(sink, source, residual, 1)),
        };
      }
      value += this.blockingFlow(source, sink, level, residual, flow);
    }
    return undefined;
  }

  /** By node: the fewest arcs with room from `first`, or -1, as far as `last`. With `reversal` 1, they lead to `first`. */
  private levels(first: number, last: number, residual: Float64Array, reversal: 0 | 1): Int32Array {
    const { target, arcsAt, negligible } = this;
    const level = new Int32Array(this.nodeCount).fill(-1);
    level[first] = 0;
    const queue = [first];
    for (let done = 0; done < queue.length && level[last] < 0; done++) {
      const node = queue[done];
      for (const arc of arcsAt[node]) {
        const next = target[arc];
        if (level[next] >= 0 || residual[arc ^ reversal] <= negligible) continue;
        level[next] = level[node] + 1;
        queue.push(next);
      }
    }
    return level;
  }

  /** Fills the paths that descend one level with each arc, going back from the sink, and returns their total. */
  private blockingFlow(
    source: number,
    sink: number,
    level: Int32Array,
    residual: Float64Array,
    flow: Float64Array,
  ): number {
    const { target, arcsAt, negligible } = this;
    const tried = new Int32Array(this.nodeCount);
    /** Arcs, from the one that enters the sink. */
    const path: number[] = [];
    let total = 0;
    for (let node = sink; ; ) {
      if (node === source) {
        const amount = path.reduce((least, arc) => Math.min(least, residual[arc]), Infinity);
        if (amount === Infinity) return amount;
        for (const arc of path) {
          residual[arc] -= amount;
          residual[arc ^ 1] += amount;
          flow[arc >> 1] += arc & 1 ? -amount : amount;
        }
        total += amount;
        const full = path.findIndex((arc) => residual[arc] <= negligible);
        node = target[path[full]];
        path.length = full;
      } else if (tried[node] < arcsAt[node].length) {
        const back = arcsAt[node][tried[node]];
        if (level[target[back]] === level[node] - 1 && residual[back ^ 1] > negligible) {
          path.push(back ^ 1);
          node = target[back];
        } else tried[node]++;
      } else {
        const arc = path.pop();
        if (arc === undefined) return total;
        node = target[arc];
        tried[node]++;
      }
    }
  }
}
