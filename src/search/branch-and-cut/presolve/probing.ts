// A binary column is 0 or 1 in every solution. If propagating one value leaves no point, it has the other, and a bound
// that follows from both values holds everywhere.
import type { BoundChange } from '../../../backend/callbacks.js';
import type { Box, Domain } from '../domain.js';

export function isBinary({ lower, upper, integer }: Box, column: number): boolean {
  return integer[column] !== 0 && lower[column] === 0 && upper[column] === 1;
}

/** The ranges of the other columns that change when one is given a value; `undefined` if no point has that value. */
export function consequences(domain: Domain, column: number, value: number): BoundChange[] | undefined {
  const { mark, trail, lower, upper } = domain;
  let changes: BoundChange[] | undefined;
  if (domain.restrict(column, value, value)) {
    changes = [];
    for (let step = mark; step < trail.length; step++) {
      const other = trail[step] >> 1;
      if (other !== column) changes.push({ column: other, lower: lower[other], upper: upper[other] });
    }
  }
  domain.undo(mark);
  return changes;
}

/** Probes one binary column and tightens the domain. False if neither value leaves a point. */
export function probe(domain: Domain, column: number): boolean {
  const atZero = consequences(domain, column, 0);
  if (!atZero) return domain.restrict(column, 1, 1);
  const { mark, lower, upper } = domain;
  const isPossible = domain.restrict(column, 1, 1);
  const either = atZero.map((change) => ({
    column: change.column,
    lower: Math.min(change.lower, lower[change.column]),
    upper: Math.max(change.upper, upper[change.column]),
  }));
  domain.undo(mark);
  if (!isPossible) return domain.restrict(column, 0, 0);
  return either.every((change) => domain.tighten(change.column, change.lower, change.upper)) && domain.propagate();
}
