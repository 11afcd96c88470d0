/**
 * The symresacks of Hojny and Pfetsch: for each generator of the weight-preserving automorphisms, x read vertex by
 * vertex is lexicographically at least its image. The largest of any set of symmetric solutions passes them all.
 */
import { automorphismGenerators } from '../../../graph/automorphisms.js';
import {
  type Constraint,
  type CutSeparator,
  type Expression,
  type Plugin,
  type Propagator,
  sum,
  type Variable,
} from '../../../model/index.js';
import type { AssignmentVariables } from '../formulations/variables.js';

/** The variables that a generator moves, in order, each with its image. */
type Symresack = readonly (readonly [Variable, Variable])[];

export function symresacks({ graph, x }: AssignmentVariables): Plugin[] {
  const all = automorphismGenerators(graph).map((image) =>
    [...image.entries()].flatMap(([from, to]) =>
      from === to ? [] : x.map((inPart) => [inPart[from], inPart[to]] as const),
    ),
  );
  return [propagation(all), coverCuts(all)];
}

/** Up to the first pair that can still be (1, 0), each pair has to be equal. */
function propagation(all: readonly Symresack[]): Propagator {
  return {
    kind: 'propagator',
    name: 'symresack-propagation',
    propagate({ lower, upper }) {
      const fixings: Constraint[] = [];
      for (const pairs of all) {
        for (const [own, image] of pairs) {
          if (upper(own) > lower(image)) break;
          if (upper(own) < lower(image)) return 'infeasible';
          if (upper(image) > upper(own)) fixings.push(image.atMost(0));
          if (lower(own) < lower(image)) fixings.push(own.atLeast(1));
        }
      }
      return fixings;
    },
  };
}

/** A pair is (0, 1) only after a pair (1, 0), which both its own value and one less its image's bound from above. */
function coverCuts(all: readonly Symresack[]): CutSeparator {
  return {
    kind: 'cuts',
    name: 'symresack-cuts',
    scope: 'global',
    *separate({ value, tolerance }) {
      for (const pairs of all) {
        const excuses: Expression[] = [];
        let excused = 0;
        for (const [own, image] of pairs) {
          if (value(image) - value(own) > excused + tolerance) yield image.minus(own).atMost(sum(excuses));
          excuses.push(value(own) <= 1 - value(image) ? own : sum(1).minus(image));
          excused += Math.min(value(own), 1 - value(image));
          if (excused >= 1) break;
        }
      }
    },
  };
}
