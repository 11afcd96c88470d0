/** Maximises a quadratic with Hessian -gram / proximity, moving weight from the worst point to the best. */
export function climbSimplex(
  weights: Float64Array,
  gradient: Float64Array,
  gram: Float64Array,
  proximity: number,
): void {
  const count = weights.length;
  for (let move = 0; move < 50 * count; move++) {
    let to = 0;
    let from = -1;
    for (let j = 0; j < count; j++) {
      if (gradient[j] > gradient[to]) to = j;
      if (weights[j] > 0 && (from < 0 || gradient[j] < gradient[from])) from = j;
    }
    const slope = gradient[to] - gradient[from];
    if (!(slope > 0)) return;
    const curvature = (gram[to * count + to] + gram[from * count + from] - 2 * gram[to * count + from]) / proximity;
    const amount = curvature > 0 ? Math.min(weights[from], slope / curvature) : weights[from];
    weights[from] -= amount;
    weights[to] += amount;
    for (let j = 0; j < count; j++)
      gradient[j] -= (amount * (gram[j * count + to] - gram[j * count + from])) / proximity;
  }
}
