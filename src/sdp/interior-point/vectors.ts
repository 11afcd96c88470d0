/** The iterate and its direction, by column of the standard form. Of a matrix, `z` holds the entries off the diagonal doubled. */
export interface Vectors {
  readonly x: Float64Array;
  readonly z: Float64Array;
  readonly dx: Float64Array;
  readonly dz: Float64Array;
}
