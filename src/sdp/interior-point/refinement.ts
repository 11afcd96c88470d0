import { addScaled, dot, norm } from '../../linalg/vector.js';
import type { NormalEquations } from './normal-equations.js';

/**
 * Near the optimum the factored normal equations are wrong in a few directions, and solving again for the residual makes
 * no headway there. This keeps what each correction really achieved, and reuses it (generalised conjugate residuals).
 */
export class Refinement {
  /** The effects on the residual are orthonormal. */
  private readonly history: { correction: Float64Array; effect: Float64Array }[] = [];

  /** The next correction of the multipliers. */
  propose(residual: Float64Array, equations: NormalEquations): Float64Array {
    const correction = residual.slice();
    const shares = this.history.map(({ effect }) => {
      const share = dot(effect, correction);
      addScaled(correction, -share, effect);
      return share;
    });
    equations.solve(correction);
    for (let i = 0; i < shares.length; i++) addScaled(correction, shares[i], this.history[i].correction);
    return correction;
  }

  /** Notes that a correction took the residual from `before` to `after`. It keeps and changes the first two. */
  record(correction: Float64Array, before: Float64Array, after: Float64Array): void {
    const effect = before;
    addScaled(effect, -1, after);
    for (const earlier of this.history) {
      const share = dot(earlier.effect, effect);
      addScaled(effect, -share, earlier.effect);
      addScaled(correction, -share, earlier.correction);
    }
    const length = norm(effect);
    if (length > 0)
      this.history.push({ correction: correction.map((v) => v / length), effect: effect.map((v) => v / length) });
  }
}
