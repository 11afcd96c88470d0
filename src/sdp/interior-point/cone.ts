/** The iterate and its direction, by column. Of a matrix, `z` holds the entries off the diagonal doubled. */
export interface Vectors {
  readonly x: Float64Array;
  readonly z: Float64Array;
  readonly dx: Float64Array;
  readonly dz: Float64Array;
}

/** A group of columns with its own barrier. It reads and writes its part of the `Vectors`. */
export interface Cone {
  /** The number of complementary pairs. */
  readonly degree: number;
  /** Prepares for a step from the present point, whose mean complementarity is `mu`. False if it is not interior. */
  factor(mu: number): boolean;
  /** Adds its share of the normal equations to a lower triangle. */
  addToSchur(schur: Float64Array): void;
  /** Starts a new dx that aims at complementarity 0. */
  predict(): void;
  /** Starts a new dx that aims at complementarity `mu`, allowing for the curvature along the last direction. */
  correct(mu: number): void;
  /** Moves dx as the linearised complementarity condition demands when dz changes. */
  respond(change: Float64Array): void;
  /** The longest steps that stay in the cone, possibly infinite. */
  primalReach(): number;
  dualReach(): number;
  /** The sum of the complementary products after steps of these lengths. */
  complementarity(primalStep: number, dualStep: number): number;
  move(primalStep: number, dualStep: number): void;
}
