/**
 * Implied bounds. If a literal p forces y <= v, where otherwise y <= u, then
 *
 *     y + (u - v) p <= u,
 *
 * since that reads y <= v when p is 1 and y <= u when it is 0. Lower bounds are the mirror image.
 */
import type { Cut } from '../../../backend/callbacks.js';
import { TOLERANCE } from '../../../model/feasibility.js';
import { truthOf } from './implications.js';
import { finishCut } from './safeguards.js';
import type { CutFamily } from './separator.js';

export const impliedBoundCuts: CutFamily = (relaxation) => ({
  separate(point): Cut[] {
    const { implications, lower, upper, cut, work } = relaxation;
    const cuts: Cut[] = [];
    const consider = (literal: number, column: number, sign: number, forced: number, otherwise: number): void => {
      const drop = otherwise - forced;
      if (!(drop > 0 && drop < Infinity)) return;
      if (sign * point[column] + drop * truthOf(literal, point) <= otherwise + TOLERANCE * (1 + drop)) return;
      cut.add(column, sign);
      cut.add(literal >> 1, literal & 1 ? drop : -drop);
      cuts.push(...finishCut(relaxation, literal & 1 ? otherwise : forced, drop));
    };
    for (const literal of relaxation.fractionalLiterals()) {
      if (relaxation.isOutOfWork) break;
      const changes = implications.of(literal);
      for (const change of changes) {
        consider(literal, change.column, 1, change.upper, upper[change.column]);
        consider(literal, change.column, -1, -change.lower, -lower[change.column]);
      }
      work.done += changes.length / 2;
    }
    return cuts;
  },
});
