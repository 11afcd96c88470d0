import type { SparseRow } from '../../../src/backend/index.js';
import type { NodePath } from '../protocol.js';
import type { Pointer } from './api.js';
import type { Instance } from './instance.js';

/** Keeps track of where SCIP is in its tree. */
export class Nodes {
  private transformed: Pointer[] | undefined;
  /** The rows of each child made by a branching rule, by node number. Numbers start afresh at a restart. */
  private readonly rowsByNode = new Map<number, readonly SparseRow[]>();
  private restarts = 0;

  constructor(private readonly instance: Instance) {}

  /** The variable of each column during the search: the one that carries local bounds. */
  get variables(): readonly Pointer[] {
    if (!this.transformed) {
      const { api, scip, variables } = this.instance;
      const transformed = new BigUint64Array(variables.length);
      api.getTransformedVars(scip, variables.length, variables, transformed);
      this.transformed = [...transformed];
    }
    return this.transformed;
  }

  current(): NodePath {
    return { depth: this.instance.api.getDepth(this.instance.scip), branchingRows: this.branchingRows() };
  }

  remember(child: Pointer, rows: readonly SparseRow[]): void {
    if (rows.length > 0) this.rowsByNode.set(this.instance.api.nodeGetNumber(child), rows);
  }

  private branchingRows(): SparseRow[] {
    const { api, scip } = this.instance;
    const restarts = api.getNRuns(scip);
    if (restarts !== this.restarts) this.rowsByNode.clear();
    this.restarts = restarts;
    const rows: SparseRow[] = [];
    if (this.rowsByNode.size === 0) return rows;
    for (let node = api.getCurrentNode(scip); node; node = api.nodeGetParent(node)) {
      rows.push(...(this.rowsByNode.get(api.nodeGetNumber(node)) ?? []));
    }
    return rows;
  }
}
