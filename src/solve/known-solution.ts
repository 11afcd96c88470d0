import type { NodeState } from '../backend/callbacks.js';
import { isViolated, TOLERANCE } from '../model/feasibility.js';
import type { SparseRow } from '../model/formulation.js';
import type { Model } from '../model/model.js';
import { PluginError } from '../support/errors.js';

const TERMS_SHOWN = 8;

/** Blames the plug-in that removes a solution which the user knows to be feasible. */
export class KnownSolution {
  constructor(
    private readonly model: Model,
    private readonly point: Float64Array,
  ) {}

  /** With a node, the row need hold only if the node contains the solution. `stated` is the row as the plug-in gave it. */
  checkRow(plugin: string, row: SparseRow, stated: SparseRow, node?: NodeState): void {
    if (isViolated(row, this.point) && (!node || this.isIn(node))) {
      throw new PluginError(plugin, `removes the known solution with ${this.describe(stated)}`);
    }
  }

  /** The parts into which a plug-in splits a node, none if it discards it, must keep the solution. */
  checkParts(plugin: string, parts: readonly (readonly SparseRow[])[], node: NodeState): void {
    if (!this.isIn(node) || parts.some((rows) => this.meets(rows))) return;
    const how = parts.length === 0 ? 'by calling its node infeasible' : 'by leaving it out of every child';
    throw new PluginError(plugin, `removes the known solution ${how}`);
  }

  private meets(rows: readonly SparseRow[]): boolean {
    return !rows.some((row) => isViolated(row, this.point));
  }

  private isIn({ lower, upper, branchingRows }: NodeState): boolean {
    const inRange = (value: number, column: number): boolean =>
      value >= lower[column] - TOLERANCE && value <= upper[column] + TOLERANCE;
    return this.point.every(inRange) && this.meets(branchingRows);
  }

  private describe({ index, value, lower, upper }: SparseRow): string {
    const names = new Map(this.model.variables.map(({ column, name }) => [column, name]));
    const terms = index.slice(0, TERMS_SHOWN).map((column, term) => `${value[term]} ${names.get(column) ?? column}`);
    if (index.length > TERMS_SHOWN) terms.push('...');
    return `${lower > -Infinity ? `${lower} <= ` : ''}${terms.join(' + ') || 0}${upper < Infinity ? ` <= ${upper}` : ''}`;
  }
}
