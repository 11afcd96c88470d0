import type { LimitedInstance } from '../task.js';
import { INSIDE, OUTSIDE } from './boundary-flow.js';

/** A set of vertices that could be one part. Plain data. */
export interface Column {
  /** Bit v is set for a member v. */
  readonly members: Int32Array;
  /** What cutting all edges that leave it costs. */
  readonly boundary: number;
  readonly size: number;
}

export function columnOf({ graph, limits }: LimitedInstance, side: ArrayLike<number>): Column {
  const { vertexCount, start, neighbor, incidentEdge, weight } = graph;
  const members = new Int32Array((vertexCount + 31) >> 5);
  let boundary = 0;
  let size = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (side[vertex] !== INSIDE) continue;
    members[vertex >> 5] |= 1 << vertex;
    size += limits.size[vertex];
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++)
      if (side[neighbor[slot]] !== INSIDE) boundary -= weight[incidentEdge[slot]];
  }
  return { members, boundary, size };
}

export function contains({ members }: Column, vertex: number): boolean {
  return (members[vertex >> 5] & (1 << vertex)) !== 0;
}

export function sidesOf(column: Column, vertexCount: number): Uint8Array {
  const side = new Uint8Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) side[vertex] = contains(column, vertex) ? INSIDE : OUTSIDE;
  return side;
}

/** Its boundary less the prices of its members. */
export function reducedCost({ members, boundary }: Column, prices: Float64Array): number {
  let cost = boundary;
  for (let word = 0; word < members.length; word++)
    for (let bits = members[word]; bits !== 0; bits &= bits - 1)
      cost -= prices[32 * word + 31 - Math.clz32(bits & -bits)];
  return cost;
}

export function addToMembers({ members }: Column, totals: Float64Array, amount: number): void {
  for (let word = 0; word < members.length; word++)
    for (let bits = members[word]; bits !== 0; bits &= bits - 1)
      totals[32 * word + 31 - Math.clz32(bits & -bits)] += amount;
}

export function overlap({ members: a }: Column, { members: b }: Column): number {
  let count = 0;
  for (let word = 0; word < a.length; word++) {
    let bits = a[word] & b[word];
    bits -= (bits >>> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    count += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

export function areDisjoint({ members: a }: Column, { members: b }: Column): boolean {
  for (let word = 0; word < a.length; word++) if ((a[word] & b[word]) !== 0) return false;
  return true;
}
