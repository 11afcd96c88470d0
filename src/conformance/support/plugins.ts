import type { Constraint, Variable } from '../../model/expression.js';
import type {
  BranchingRule,
  CutSeparator,
  LazyConstraints,
  Plugin,
  Propagator,
  RelaxationView,
} from '../../model/plugin.js';
import type { SmallSplit } from './market-split.js';

/** Lazy constraints that return the same rows, whatever the point. */
export function always(...rows: Constraint[]): LazyConstraints {
  return { kind: 'lazy', name: 'always', separate: () => rows };
}

export function fractionalAmong(variables: readonly Variable[], { value }: RelaxationView): Variable | undefined {
  return variables.find((variable) => Math.abs(value(variable) - Math.round(value(variable))) > 1e-4);
}

/** Branches on the first fractional item, and shows `observe` every node that it is asked about. */
export function firstFractional({ items }: SmallSplit, observe?: (node: RelaxationView) => void): BranchingRule {
  return {
    kind: 'branching',
    name: 'first-fractional',
    branch(node) {
      observe?.(node);
      const item = fractionalAmong(items, node);
      return item && [[item.atMost(0)], [item.atLeast(1)]];
    },
  };
}

/** Below the root, lifts the loss to the best within the node. Anywhere else that row may cut off the optimum. */
export function localOptimumCuts(split: SmallSplit): CutSeparator {
  return {
    kind: 'cuts',
    name: 'local-optimum',
    scope: 'local',
    separate: (node) => (node.depth > 0 ? [split.loss.atLeast(split.lossOf(split.bestIn(node)))] : []),
  };
}

/** From `depth` on, fixes the items to the best choice within the node. Anywhere else that may lose the optimum. */
export function localOptimumFixing(split: SmallSplit, depth: number): Propagator {
  return {
    kind: 'propagator',
    name: 'local-fixing',
    propagate: (node) =>
      node.depth >= depth ? split.bestIn(node).map((value, item) => split.items[item].equals(value)) : [],
  };
}

/** Together they keep the split's best choice. */
export function oneOfEachKind(split: SmallSplit): Plugin[] {
  return [
    always(split.items[0].equals(split.ranking[0][0])),
    localOptimumCuts(split),
    localOptimumFixing(split, 3),
    firstFractional(split),
    {
      kind: 'heuristic',
      name: 'rounding',
      suggest: ({ value }) => split.assignment(split.items.map((item) => Math.round(value(item)))),
    },
  ];
}
