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
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * order + j];
      for (let k = 0; k < j; k++) rest -= factor[i * order + k] * factor[j * order + k];
      if (j < i) factor[i * order + j] = rest / factor[j * order + j];
      else if (rest > 0) factor[i * order + i] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}
