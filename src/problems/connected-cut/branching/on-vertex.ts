import type { BranchingRule } from '../../../model/index.js';
import { type AssignmentVariables, fixedLabels } from '../formulations/variables.js';
import type { Labels } from '../partition.js';

/** Compared entry by entry; the vertex with the least is branched on. */
export type Rating = (vertex: number, fixed: Labels, choices: number) => readonly number[];

/** A rule that picks one of the candidates whose part is open, and makes a child for each part that it may join. */
export function vertexBranching(
  name: string,
  variables: AssignmentVariables,
  rate: Rating,
  candidates: readonly number[] = [...variables.x[0].keys()],
): BranchingRule {
  return {
    kind: 'branching',
    name,
    branch(node) {
      const fixed = fixedLabels(variables, node);
      const open = candidates.flatMap((vertex) => {
        const choices = variables.x.map((inPart) => inPart[vertex]).filter((variable) => node.upper(variable) > 0.5);
        return fixed[vertex] < 0 && choices.length > 1
          ? [{ choices, rating: rate(vertex, fixed, choices.length) }]
          : [];
      });
      if (open.length === 0) return undefined;
      const { choices } = open.reduce((best, next) => (precedes(next.rating, best.rating) ? next : best));
      return choices.sort((a, b) => node.value(b) - node.value(a)).map((variable) => [variable.atLeast(1)]);
    },
  };
}

function precedes(a: readonly number[], b: readonly number[]): boolean {
  const first = a.findIndex((entry, position) => entry !== b[position]);
  return first >= 0 && a[first] < b[first];
}
