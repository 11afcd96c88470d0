/**
 * A stable set has at most one vertex in each clique, so a cover by cliques bounds it. The search covers as many
 * candidates as it can afford to, and branches on the rest.
 */
export interface Cover {
  /** Elementary steps so far. */
  readonly work: number;
  /**
   * Splits the set at `sets[from]`. It writes to `sets[to]` a subset that every stable set of weight `needed` or more
   * must meet, and says whether that has any vertex.
   */
  split(sets: Int32Array, from: number, to: number, needed: number): boolean;
}
