import { Words } from '../../../../support/assembly/bits';

/**
 * A stable set has at most one vertex in each clique, so a cover by cliques bounds it. The search covers as many
 * candidates as it can afford to, and branches on the rest.
 */
export abstract class Cover {
  /** Elementary steps so far. */
  work: i64 = 0;

  /**
   * Splits the set at `sets[from]`. It writes to `sets[to]` a subset that every stable set of weight `needed` or more
   * must meet, and says whether that has any vertex.
   */
  abstract split(sets: Words, from: i32, to: i32, needed: f64): bool;
}
