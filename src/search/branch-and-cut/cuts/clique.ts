/**
 * Clique inequalities. If no two literals of a set Q can be true together, then
 *
 *     sum of the literals in Q <= 1.
 *
 * Two literals conflict when propagating one makes the other false.
 */
import type { Cut } from '../../../backend/callbacks.js';
import { isBinary } from '../presolve/probing.js';
import { type Literal, truthOf } from './implications.js';
import type { Relaxation } from './relaxation.js';
import { finishCut } from './safeguards.js';
import type { CutFamily } from './separator.js';

const LEAST_VIOLATION = 0.02;
/** Literals that are false at the point make a clique stronger, but each costs a propagation. */
const MOST_EXTENSIONS = 20;

export const cliqueCuts: CutFamily = (relaxation) => ({
  separate(point): Cut[] {
    const { cut, work } = relaxation;
    const literals = relaxation.fractionalLiterals().sort((a, b) => truthOf(b, point) - truthOf(a, point));
    const neighbors = conflictGraph(relaxation, literals);
    const isCovered = new Set<Literal>();
    const cuts: Cut[] = [];
    for (const seed of literals) {
      if (isCovered.has(seed) || relaxation.isOutOfWork) continue;
      const adjacent = neighbors.get(seed) as Set<Literal>;
      const clique = [seed];
      for (const next of [...adjacent].sort((a, b) => truthOf(b, point) - truthOf(a, point))) {
        if (clique.every((member) => neighbors.get(next)?.has(member))) clique.push(next);
      }
      work.done += 8 * adjacent.size;
      if (clique.reduce((total, member) => total + truthOf(member, point), 0) < 1 + LEAST_VIOLATION) continue;
      for (const member of clique) isCovered.add(member);
      let limit = 1;
      for (const member of extended(relaxation, clique)) {
        cut.add(member >> 1, member & 1 ? 1 : -1);
        if (!(member & 1)) limit--;
      }
      cuts.push(...finishCut(relaxation, limit));
    }
    return cuts;
  },
});

/** The literals of other columns that cannot be true together with this one. */
function conflictsOf(relaxation: Relaxation, literal: Literal): Literal[] {
  const conflicts: Literal[] = [];
  const changes = relaxation.implications.of(literal);
  for (const { column, upper } of changes) {
    if (column !== literal >> 1 && isBinary(relaxation, column)) conflicts.push(2 * column + Number(upper === 0));
  }
  relaxation.work.done += changes.length;
  return conflicts;
}

function conflictGraph(relaxation: Relaxation, literals: readonly Literal[]): Map<Literal, Set<Literal>> {
  const neighbors = new Map(literals.map((literal) => [literal, new Set<Literal>()]));
  for (const [literal, own] of neighbors) {
    if (relaxation.isOutOfWork) break;
    for (const other of conflictsOf(relaxation, literal)) {
      if (neighbors.get(other)?.add(literal)) own.add(other);
    }
  }
  return neighbors;
}

function extended(relaxation: Relaxation, clique: readonly Literal[]): Literal[] {
  const members = [...clique];
  let common = conflictsOf(relaxation, members[0]);
  for (let next = 1; next < members.length && common.length > 0; next++) {
    const conflicts = new Set(conflictsOf(relaxation, members[next]));
    common = common.filter((literal) => conflicts.has(literal));
    relaxation.work.done += 3 * conflicts.size;
    const mayGrow = next === members.length - 1 && members.length < clique.length + MOST_EXTENSIONS;
    if (mayGrow && common.length > 0) members.push(common[0]);
  }
  return members;
}
