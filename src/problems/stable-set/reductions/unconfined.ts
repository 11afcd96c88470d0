// Xiao and Nagamochi's test. Suppose that every optimal set holds a vertex, and so all of a growing set of forced ones.
// A rival, which is a neighbour of that set, could replace its own neighbours in any optimal set. Those are its forced
// neighbours, and at most its outlets: the ones that are neither forced nor rivals. If it outweighs them all, there is
// an optimal set without a forced vertex, and the supposition is false. If it outweighs the forced ones and has a
// single outlet, every optimal set must hold that outlet, which is forced too.

import type { ShrinkingGraph } from './shrinking-graph.js';

const MAX_FORCED = 30;
const NONE = -1;
const SEVERAL = -2;

export class ConfinementTest {
  /** By rival: the weight of its forced neighbours. */
  private blockedWeight = new Float64Array();

  constructor(private readonly graph: ShrinkingGraph) {}

  removeIfUnconfined(vertex: number): boolean {
    const { graph } = this;
    const { weights, stamps } = graph;
    if (this.blockedWeight.length < weights.length) this.blockedWeight = new Float64Array(weights.length);
    const { blockedWeight } = this;
    const stamp = graph.newStamp();
    const rivals: number[] = [];
    for (let forced: number | undefined = vertex, size = 0; forced !== undefined && size < MAX_FORCED; size++) {
      stamps[forced] = stamp;
      const around = graph.neighbors(forced);
      for (let i = 0; i < around.length; i++) {
        const other = around[i];
        if (stamps[other] !== stamp) {
          stamps[other] = stamp;
          blockedWeight[other] = 0;
          rivals.push(other);
        }
        blockedWeight[other] += weights[forced];
      }
      forced = undefined;
      graph.work += rivals.length;
      for (let i = 0; i < rivals.length; i++) {
        const spare = weights[rivals[i]] - blockedWeight[rivals[i]];
        if (spare < 0) continue;
        const outlet = this.soleOutlet(rivals[i], spare, stamp);
        if (outlet === NONE) {
          graph.remove(vertex);
          return true;
        }
        if (outlet !== SEVERAL) forced ??= outlet;
      }
    }
    return false;
  }

  /** `NONE` too if the outlets together weigh no more than `spare`. */
  private soleOutlet(rival: number, spare: number, stamp: number): number {
    const { graph } = this;
    const { stamps, removed, weights } = graph;
    const around = graph.adjacent[rival];
    let found = NONE;
    let left = spare;
    let i = 0;
    for (; i < around.length && (left >= 0 || found !== SEVERAL); i++) {
      const other = around[i];
      if (stamps[other] === stamp || removed[other]) continue;
      found = found === NONE ? other : SEVERAL;
      left -= weights[other];
    }
    graph.work += i;
    return left >= 0 ? NONE : found;
  }
}
