import { InputError } from '../support/errors.js';

/** Past this, sums and squares of weights overflow. */
const MAX_WEIGHT = 1e100;

export function checkWeightRange(weights: Float64Array): void {
  if (weights.some((weight) => Math.abs(weight) > MAX_WEIGHT)) {
    throw new InputError(`weights may be at most ${MAX_WEIGHT} in absolute value`);
  }
}
