import type { LpOptimum } from '../../backend/incremental-lp.js';
import type { CutFamily } from './cuts/separator.js';
import { type Bounding, CuttingLoop } from './cutting-loop.js';
import { GeneralCuts } from './general-cuts.js';
import type { SubMilpSolver } from './heuristics/neighbourhoods.js';
import { HeuristicSchedule } from './heuristics/schedule.js';
import { settleLeaf } from './leaf.js';
import { createNode, type SearchNode } from './node.js';
import { Root } from './root.js';
import type { SearchState } from './search-state.js';
import { VariableBranching } from './variable-branching.js';

/**
 * What became of a node: its children (none when it is settled), or why there are none.
 * `stuck`: numerical trouble keeps the node from being settled or split.
 */
export type NodeOutcome = readonly SearchNode[] | 'stopped' | 'unbounded' | 'stuck';

/** The general techniques that a search may use. */
export interface Techniques {
  readonly families: readonly CutFamily[];
  /** The most rounds of them in one pass at the root. */
  readonly generalRounds: number;
  /** Without it, no neighbourhoods are searched. */
  readonly solveSubMilp?: SubMilpSolver;
}

/** Processes one node at a time: propagate, solve, separate, branch, look for solutions. */
export class NodeProcessor {
  readonly root: Root;
  readonly generalCuts: GeneralCuts;
  private readonly cutting: CuttingLoop;
  readonly heuristics: HeuristicSchedule;
  private readonly branching: VariableBranching;

  constructor(
    private readonly state: SearchState,
    { families, generalRounds, solveSubMilp }: Techniques,
  ) {
    this.generalCuts = new GeneralCuts(state, families);
    this.cutting = new CuttingLoop(state, this.generalCuts);
    this.heuristics = new HeuristicSchedule(state, solveSubMilp);
    this.branching = new VariableBranching(state);
    this.root = new Root(state, this.generalCuts, this.cutting, this.heuristics, generalRounds);
  }

  async process(node: SearchNode): Promise<NodeOutcome> {
    const optimum = node.depth === 0 ? await this.root.process(node) : await this.bound(node);
    if (typeof optimum === 'string') return optimum === 'settled' ? [] : optimum;
    return this.branch(node, optimum);
  }

  async branch(node: SearchNode, optimum: LpOptimum): Promise<NodeOutcome> {
    const { state } = this;
    const { callbacks, subproblem, lp } = state;
    const isFractional = state.fractionalColumns(optimum.values).length > 0;
    const basis = lp.saveBasis();
    const ruled =
      isFractional && callbacks.kinds.has('branching') ? await callbacks.branch(optimum.values, subproblem) : undefined;
    const children =
      ruled?.map((child) => createNode(node, node.bound, child)) ?? (await this.branching.branch(optimum, basis));
    if (!children) return settleLeaf(state);
    // The root's passes have run the heuristics already, unless they made way for a branching rule.
    const mayNeedSolution = node.depth > 0 || callbacks.kinds.has('branching');
    if (isFractional && mayNeedSolution && !(await this.heuristics.run(optimum, basis, 'tree'))) return [];
    for (const child of children) {
      child.basis = basis;
      child.share = node.share / children.length;
    }
    return children;
  }

  private async bound(node: SearchNode): Promise<Bounding> {
    const { state, cutting, generalCuts } = this;
    generalCuts.beginNode(state.subproblem.node !== node.parent);
    state.propagateNewRows();
    if (!state.subproblem.enter(node) || !(await cutting.propagate())) return 'settled';
    await state.lp.enter();
    const outcome = await cutting.bound(node);
    generalCuts.endNode(outcome === 'settled' ? 0 : state.incumbent.value - node.bound);
    return outcome;
  }
}
