export function multiply(order: number, left: Float64Array, right: Float64Array, product: Float64Array): void {
  product.fill(0);
  for (let row = 0; row < order * order; row += order) {
    for (let k = 0; k < order; k++) {
      const factor = left[row + k];
      if (factor === 0) continue;
      for (let j = 0; j < order; j++) product[row + j] += factor * right[k * order + j];
    }
  }
}

export function cholesky(order: number, matrix: Float64Array, factor: Float64Array): boolean {
  factor.fill(0);
  for (let i = 0; i < order; i++) for (let at = i * order; at <= i * order + i; at++) factor[at] = matrix[at];
  return factorColumns(order, factor, 0, 0, order);
}

/** Overwrites the columns from `first` up to `end` with those of the Cholesky factor, ignoring those before `skipped`. */
export function factorColumns(
  order: number,
  matrix: Float64Array,
  skipped: number,
  first: number,
  end: number,
): boolean {
  for (let i = first; i < order; i++) {
    for (let j = first; j <= i && j < end; j++) {
      let rest = matrix[i * order + j];
      for (let k = skipped; k < j; k++) rest -= matrix[i * order + k] * matrix[j * order + k];
      if (j < i) matrix[i * order + j] = rest / matrix[j * order + j];
      else if (rest > 0) matrix[i * order + i] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}
