/** Overwrites `vector` with the solution of `L L' x = vector`. */
export function solveCholesky(order: number, factor: Float64Array, vector: Float64Array): void {
  solveLower(order, factor, vector);
  solveUpper(order, factor, vector);
}

/** Overwrites `vector` with `L^-1 vector`. */
export function solveLower(order: number, factor: Float64Array, vector: Float64Array): void {
  for (let i = 0; i < order; i++) {
    let rest = vector[i];
    for (let j = 0; j < i; j++) rest -= factor[i * order + j] * vector[j];
    vector[i] = rest / factor[i * order + i];
  }
}

/** Overwrites `vector` with `L'^-1 vector`. */
export function solveUpper(order: number, factor: Float64Array, vector: Float64Array): void {
  for (let i = order - 1; i >= 0; i--) {
    const solved = vector[i] / factor[i * order + i];
    vector[i] = solved;
    for (let j = 0; j < i; j++) vector[j] -= factor[i * order + j] * solved;
  }
}

/** Inverts a lower triangular matrix. */
export function invertLower(order: number, lower: Float64Array, inverse: Float64Array): void {
  inverse.fill(0);
  for (let i = 0; i < order; i++) {
    const row = i * order;
    const reciprocal = 1 / lower[row + i];
    for (let k = 0; k < i; k++) {
      const factor = lower[row + k] * reciprocal;
      if (factor === 0) continue;
      for (let j = 0; j <= k; j++) inverse[row + j] -= factor * inverse[k * order + j];
    }
    inverse[row + i] = reciprocal;
  }
}

export function transpose(order: number, matrix: Float64Array, transposed: Float64Array): void {
  for (let i = 0; i < order; i++) {
    for (let j = 0; j < order; j++) transposed[j * order + i] = matrix[i * order + j];
  }
}
