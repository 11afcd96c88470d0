/** The stable sets made of all `chosen` vertices and some `candidates`, none of which has a chosen neighbour. */
export interface Subproblem {
  readonly chosen: readonly number[];
  readonly candidates: Int32Array;
}

/** The subproblem that fixes nothing. */
export function wholeGraph(vertexCount: number): Subproblem {
  return { chosen: [], candidates: Int32Array.from({ length: vertexCount }, (_, vertex) => vertex) };
}
