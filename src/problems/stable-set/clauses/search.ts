import type { CompactGraph } from '../../../graph/compact-graph.js';
import { type Assumptions, expandByLearning } from '../../../search/clauses/expand.js';
import { Learner } from '../../../search/clauses/learner.js';
import type { TreeProblem } from '../../../search/tree/index.js';
import type { Cliques } from '../bounds/clique-partition.js';
import type { Vertices } from '../task.js';
import { Choices } from './choices.js';

export interface TransversalInstance {
  readonly graph: CompactGraph;
  readonly cliques: Cliques;
  /** Of a stable set that meets them all. */
  readonly value: number;
  readonly isShared: boolean;
}

/** Looks for a stable set with a vertex in each clique of a partition, by clause learning. */
export const transversalSearch: TreeProblem<TransversalInstance, Assumptions, Vertices> = {
  name: 'stable-set-clauses',
  prepare(instance) {
    const choices = new Choices(instance.graph, instance.cliques, true);
    const learner = new Learner(choices.variableCount);
    for (const clause of [...choices.edgeClauses(), ...choices.cliqueClauses()]) learner.impose(clause);
    return expandByLearning({
      learner,
      instance,
      offerTo: (context) =>
        context.offer(
          instance.value,
          choices.chosen((literal) => learner.holds(literal)),
        ),
    });
  },
};
