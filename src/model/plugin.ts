import { InputError } from '../support/errors.js';
import type { Assignment, Constraint, Expression, Variable } from './expression.js';

/** A point, in the model's own variables. Valid only during the call that receives it. */
export interface PointView {
  /** The value of a variable or expression at the point. */
  readonly value: (expression: Expression) => number;
  /** A row violated by no more than this counts as satisfied. */
  readonly tolerance: number;
}

/** A node of the search tree. Valid only during the call that receives it. */
export interface NodeView {
  /** A variable's lower bound in the node. */
  readonly lower: (variable: Variable) => number;
  /** A variable's upper bound in the node. */
  readonly upper: (variable: Variable) => number;
  /** 0 at the root. */
  readonly depth: number;
}

/** What lazy constraints see. */
export interface CandidateView extends PointView {
  /** When true, the integer variables are exact integers. False only for a plug-in that set `fractional`. */
  readonly integral: boolean;
}

/** What separators and branching rules see: a node and its LP solution. */
export interface RelaxationView extends PointView, NodeView {}

/** What heuristics see. */
export interface HeuristicView extends RelaxationView {
  /** The best solution so far, if there is one. */
  readonly incumbent: (PointView & { readonly objective: number }) | undefined;
}

/** Rows that are part of the model but too many to state. No back end may skip them. */
export interface LazyConstraints {
  /** Tells the plug-in kinds apart. */
  readonly kind: 'lazy';
  /** Its key in the statistics. */
  readonly name: string;
  /** Also ask about fractional LP points, so that one function serves as separator too. Default false. */
  readonly fractional?: boolean;
  /** Globally valid rows. An integral point is feasible exactly when it violates none of those returned. */
  separate(candidate: CandidateView): Iterable<Constraint>;
}

/** Rows that tighten the relaxation; the model is exact without them. */
export interface CutSeparator {
  /** Tells the plug-in kinds apart. */
  readonly kind: 'cuts';
  /** Its key in the statistics. */
  readonly name: string;
  /** `local` rows hold only within the node's bounds, and leave with its subtree. */
  readonly scope: 'global' | 'local';
  /** Rows that the point violates; satisfied ones are ignored. */
  separate(relaxation: RelaxationView): Iterable<Constraint>;
}

/** Infers bounds from bounds. */
export interface Propagator {
  /** Tells the plug-in kinds apart. */
  readonly kind: 'propagator';
  /** Its key in the statistics. */
  readonly name: string;
  /** Constraints on single variables, such as `x.atMost(0)`, that hold in the node's subtree. */
  propagate(node: NodeView): Iterable<Constraint> | 'infeasible';
}

/** Splits a node whose LP solution is fractional. Rules are asked in the order they were added. */
export interface BranchingRule {
  /** Tells the plug-in kinds apart. */
  readonly kind: 'branching';
  /** Its key in the statistics. */
  readonly name: string;
  /** Two or more children, each a list of constraints, that together keep every solution; `undefined` to pass. */
  branch(relaxation: RelaxationView): readonly (readonly Constraint[])[] | undefined;
}

/** Proposes solutions. */
export interface Heuristic {
  /** Tells the plug-in kinds apart. */
  readonly kind: 'heuristic';
  /** Its key in the statistics. */
  readonly name: string;
  /** A candidate, which counts only if it passes all rows and lazy constraints; `undefined` to pass. */
  suggest(relaxation: HeuristicView): Assignment | undefined;
}

/** A plug-in that answers at once. */
export type Plugin = LazyConstraints | CutSeparator | Propagator | BranchingRule | Heuristic;

/** A plug-in whose function may be async, or an async generator where it returns rows. Its view lasts until it has answered. */
export type AsyncPlugin<Base extends Plugin = Plugin> = {
  readonly [Name in keyof Base]: Base[Name] extends (view: infer View) => infer Answer
    ? (
        view: View,
      ) => Answer | PromiseLike<Answer> | (Iterable<Constraint> extends Answer ? AsyncIterable<Constraint> : never)
    : Base[Name];
};

/** The five kinds of plug-in. */
export type PluginKind = Plugin['kind'];

/** The one function of each kind. */
export const PLUGIN_METHODS: Readonly<Record<PluginKind, string>> = {
  lazy: 'separate',
  cuts: 'separate',
  propagator: 'propagate',
  branching: 'branch',
  heuristic: 'suggest',
};

/** Another function may return a promise too, which shows only when it is called. */
export function isDeclaredAsync(plugin: AsyncPlugin): boolean {
  return /^Async/.test(Reflect.get(plugin, PLUGIN_METHODS[plugin.kind])[Symbol.toStringTag]);
}

export function checkPlugin(plugin: AsyncPlugin): void {
  if (typeof plugin?.name !== 'string') throw new InputError('a plug-in needs a name');
  if (!Object.hasOwn(PLUGIN_METHODS, plugin.kind)) {
    throw new InputError(`plug-in "${plugin.name}" needs a kind: ${Object.keys(PLUGIN_METHODS).join(', ')}`);
  }
  const method = PLUGIN_METHODS[plugin.kind];
  if (typeof Reflect.get(plugin, method) !== 'function') {
    throw new InputError(`plug-in "${plugin.name}" needs a function ${method}()`);
  }
  if (plugin.kind === 'cuts' && plugin.scope !== 'global' && plugin.scope !== 'local') {
    throw new InputError(`plug-in "${plugin.name}" needs a scope: global or local`);
  }
}
