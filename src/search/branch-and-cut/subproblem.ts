import type { BoundChange, NodeState } from '../../backend/callbacks.js';
import type { Columns, SparseRow } from '../../model/formulation.js';
import { Domain } from './domain.js';
import { Inequalities } from './inequalities.js';
import { createNode, type SearchNode } from './node.js';
import type { Work } from './work.js';

/** The node being processed, with its bounds and those that hold everywhere. */
export class Subproblem implements NodeState {
  /** Holds every solution that beats the incumbent. */
  readonly global: Domain;
  readonly local: Domain;
  /** True once the global bounds are known to hold no such solution. */
  exhausted = false;
  node = createNode(undefined, -Infinity);
  /** The nodes from the root down, so that each stands at its depth. */
  readonly path: SearchNode[] = [];
  /** By depth: the state of `local` before that node was entered. */
  private readonly marks: number[] = [];
  /** How much of the global trail `local` has taken over. */
  private adopted = 0;
  /** The state of `local` in which it equals the global bounds as they were then. */
  private base = 0;

  constructor(columns: Columns, work: Work) {
    const box = { ...columns, integer: columns.integer.slice() };
    this.global = new Domain(box, work);
    this.local = new Domain(box, work);
  }

  get lower(): Float64Array {
    return this.local.lower;
  }

  get upper(): Float64Array {
    return this.local.upper;
  }

  get depth(): number {
    return this.node.depth;
  }

  get branchingRows(): readonly SparseRow[] {
    return this.node.branchingRows;
  }

  /** Propagates these global rows from now on. They reach the local bounds with the next node. */
  useRows(rows: readonly SparseRow[]): void {
    this.global.useRows(new Inequalities(rows, this.lower.length));
    this.exhausted ||= !this.global.propagate();
  }

  /** Moves to a node, by way of the last ancestor that it shares with the current one. False if it holds no point. */
  enter(node: SearchNode): boolean {
    const { global, local, path } = this;
    this.node = node;
    const isOutdated = this.adopted < global.mark || local.inequalities !== global.inequalities;
    if (this.exhausted || (isOutdated && !this.adoptGlobal())) return false;
    const descent: SearchNode[] = [];
    for (let step: SearchNode | undefined = node; step && path[step.depth] !== step; step = step.parent) {
      descent.push(step);
    }
    this.leave(node.depth + 1 - descent.length);
    for (const step of descent.reverse()) {
      this.marks.push(local.mark);
      path.push(step);
      if (step.changes.every(({ column, lower, upper }) => local.tighten(column, lower, upper)) && local.propagate()) {
        continue;
      }
      this.leave(step.depth);
      return false;
    }
    return true;
  }

  /** Tightens columns in the current subtree, and propagates. False if that leaves it no point. */
  tighten(changes: readonly BoundChange[]): boolean {
    if (changes.length === 0) return true;
    if (this.depth === 0) return this.tightenGlobally(changes) && this.enter(this.node);
    const { local, node } = this;
    for (const change of changes) node.changes.push(change);
    return changes.every(({ column, lower, upper }) => local.tighten(column, lower, upper)) && local.propagate();
  }

  /** Takes effect with the next `enter`. */
  tightenGlobally(changes: readonly BoundChange[]): boolean {
    const { global } = this;
    const fits = changes.every(({ column, lower, upper }) => global.tighten(column, lower, upper));
    this.exhausted ||= !fits || !global.propagate();
    return !this.exhausted;
  }

  /** Takes the local bounds back to where they were before the node at this depth was entered. */
  leave(depth: number): void {
    if (depth >= this.path.length && depth > 0) return;
    this.local.undo(depth === 0 ? this.base : this.marks[depth]);
    this.marks.length = depth;
    this.path.length = depth;
  }

  private adoptGlobal(): boolean {
    const { global, local } = this;
    this.leave(0);
    for (; this.adopted < global.mark; this.adopted++) {
      const column = global.trail[this.adopted] >> 1;
      this.exhausted ||= !local.tighten(column, global.lower[column], global.upper[column]);
    }
    if (local.inequalities !== global.inequalities) local.useRows(global.inequalities);
    // The global bounds are propagated already, so nothing is left to infer.
    this.base = local.mark;
    local.undo(this.base);
    return !this.exhausted;
  }
}
