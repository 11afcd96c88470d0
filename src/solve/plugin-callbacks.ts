import type { BoundChange, Callbacks, Child, Cut, NodeState } from '../backend/callbacks.js';
import type { Constraint } from '../model/expression.js';
import {
  excess,
  isIntegral,
  isViolated,
  measureViolations,
  roundIntegers,
  rowKey,
  STRICT,
  SUMMATION,
  TOLERANCE,
} from '../model/feasibility.js';
import { type Formulation, objectiveAt, type SparseRow, senseSign } from '../model/formulation.js';
import type { Model } from '../model/model.js';
import type { LazyConstraints, NodeView, Plugin, PluginKind, PointView, RelaxationView } from '../model/plugin.js';
import { PluginError } from '../support/errors.js';
import { KnownSolution } from './known-solution.js';
import type { PluginRecords } from './plugin-records.js';
import { pointOf, viewOf } from './points.js';
import type { Scaling } from './scaling/scaling.js';
import { Tightening } from './tightening.js';

/** How a solve differs from that of the plain model. */
export interface CallbackHooks {
  /** Extends a point of the model by the columns that were added for the engine. */
  readonly lift?: (point: Float64Array) => Float64Array;
  /** Hears of new lazy rows, in the engine's terms, before the engine does. */
  readonly onLazyRows?: (rows: readonly SparseRow[]) => void;
}

/**
 * Runs a model's plug-ins for any back end: translates, filters and checks what they return. Plug-ins see the model's
 * own terms, and everything else here is in the engine's.
 */
export class PluginCallbacks implements Callbacks {
  readonly kinds = new Set<PluginKind>();
  /** Engines forget rows. Remembering them spares a plug-in any candidate that it has already refused. */
  readonly lazyRows: SparseRow[];
  readonly separateLazy: Callbacks['separateLazy'];
  private readonly model: Model;
  private readonly formulation: Formulation;
  private readonly plugins: PluginRecords['byKind'];
  private readonly known: KnownSolution | undefined;

  constructor(
    private readonly records: PluginRecords,
    private readonly scaling: Scaling,
    private readonly hooks: CallbackHooks = {},
  ) {
    const { model, byKind, knownSolution, lazyRows } = records;
    this.model = model;
    this.formulation = scaling.formulation;
    this.plugins = byKind;
    this.known = knownSolution && new KnownSolution(model, this.toEngine(knownSolution));
    this.lazyRows = lazyRows.map((row) => scaling.row(row));
    for (const plugin of Object.values<Plugin[]>(byKind).flat()) {
      this.kinds.add(plugin.kind);
    }
    const fractional = byKind.lazy.filter((plugin) => plugin.fractional);
    if (fractional.length === 0) return;
    this.kinds.add('cuts');
    this.separateLazy = (point) =>
      isIntegral(this.formulation.columns, point)
        ? []
        : fractional.flatMap((plugin) => this.askLazy(plugin, point, false));
  }

  lazy(point: Float64Array): readonly SparseRow[] {
    if (this.plugins.lazy.length === 0) return [];
    const candidate = roundIntegers(this.formulation.columns, point);
    const remembered = this.lazyRows.filter((row) => isViolated(row, candidate));
    if (remembered.length > 0) return remembered;
    return this.plugins.lazy.flatMap((plugin) => this.askLazy(plugin, candidate, true));
  }

  separate(point: Float64Array, node: NodeState): readonly Cut[] {
    const cuts: Cut[] = this.separateLazy?.(point).map((row) => ({ ...row, local: false })) ?? [];
    const view = this.relaxationView(point, node);
    for (const plugin of this.plugins.cuts) {
      const local = plugin.scope === 'local';
      const rows = this.violatedRows(plugin, () => plugin.separate(view), point, local ? node : undefined);
      for (const row of rows) cuts.push({ ...row, local });
    }
    return cuts;
  }

  propagate(node: NodeState): readonly BoundChange[] | 'infeasible' {
    const view = this.nodeView(node);
    const tightening = new Tightening(node, this.formulation.columns.integer);
    for (const plugin of this.plugins.propagator) {
      const infeasible = this.records.call(plugin, (record) => {
        const answer = plugin.propagate(view);
        if (answer === 'infeasible') {
          this.known?.checkParts(plugin.name, [], node);
          record.results++;
          return true;
        }
        for (const stated of this.compile(plugin, answer)) {
          const row = this.scaling.row(stated);
          if (row.index.length > 1) throw new PluginError(plugin.name, 'may only return bounds on single variables');
          this.known?.checkRow(plugin.name, row, stated, node);
          if (tightening.add(row)) record.results++;
        }
        return tightening.empty;
      });
      if (infeasible) return 'infeasible';
    }
    return tightening.changes;
  }

  branch(point: Float64Array, node: NodeState): readonly Child[] | undefined {
    const view = this.relaxationView(point, node);
    for (const plugin of this.plugins.branching) {
      const children = this.records.call(plugin, (record) => {
        const answer = plugin.branch(view);
        if (!answer) return undefined;
        const expected = 'a list of children, each a list of constraints';
        const parts = Array.from(listFrom(plugin, answer, expected), (child) =>
          this.compile(plugin, child, expected).map((row) => this.scaling.row(row)),
        );
        if (parts.length < 2) throw new PluginError(plugin.name, 'must return two or more children, or undefined');
        this.known?.checkParts(plugin.name, parts, node);
        const split = parts.flatMap((rows) => this.childOf(node, rows) ?? []);
        // A child equal to its parent would be split the same way for ever.
        if (split.some(({ bounds, rows }) => bounds.length + rows.length === 0)) return undefined;
        record.results++;
        return split;
      });
      if (children) return children;
    }
    return undefined;
  }

  suggest(point: Float64Array, node: NodeState, incumbent: Float64Array | undefined): Float64Array | undefined {
    const { model, formulation, scaling } = this;
    const view = this.relaxationView(point, node);
    const sign = senseSign(formulation);
    let best = incumbent;
    for (const plugin of this.plugins.heuristic) {
      const held = best && { ...this.pointView(best), objective: objectiveAt(formulation, best) };
      const proposal = this.records.call(plugin, () => {
        const assignment = plugin.suggest({ ...view, incumbent: held });
        const pairs = assignment && listFrom(plugin, assignment, 'pairs of a variable and a value');
        return pairs && this.toEngine(pointOf(model, scaling.original.columns, pairs));
      });
      if (!proposal || (held && sign * (objectiveAt(formulation, proposal) - held.objective) >= 0)) continue;
      const solution = this.accept(proposal);
      if (!solution) continue;
      this.records.of(plugin).results++;
      best = solution;
    }
    return best === incumbent ? undefined : best;
  }

  /** The point with exact integers, if it is feasible. */
  accept(point: Float64Array): Float64Array | undefined {
    if (!isIntegral(this.formulation.columns, point)) return undefined;
    const rounded = roundIntegers(this.formulation.columns, point);
    const feasible = !measureViolations(this.formulation, rounded, STRICT).broken && this.lazy(rounded).length === 0;
    return feasible ? rounded : undefined;
  }

  private askLazy(plugin: LazyConstraints, point: Float64Array, integral: boolean): SparseRow[] {
    const rows = this.violatedRows(plugin, () => plugin.separate({ ...this.pointView(point), integral }), point);
    for (const row of rows) this.lazyRows.push(row);
    this.hooks.onLazyRows?.(rows);
    return rows;
  }

  private violatedRows(
    plugin: Plugin,
    separate: () => Iterable<Constraint>,
    point: Float64Array,
    scope?: NodeState,
  ): SparseRow[] {
    return this.records.call(plugin, (record) => {
      const violated: SparseRow[] = [];
      for (const stated of this.compile(plugin, separate())) {
        const row = this.scaling.row(stated);
        this.known?.checkRow(plugin.name, row, stated, scope);
        const form = isViolated(row, point)
          ? row
          : plugin.kind === 'lazy' && this.violatedAtFullSize(stated, row, point);
        if (!form) continue;
        violated.push(form);
        if (plugin.kind === 'lazy') this.records.lazyRows.push(stated);
      }
      record.results += violated.length;
      return violated;
    });
  }

  /** Scaling a lazy row down must not hide a violation that is more than rounding. */
  private violatedAtFullSize(stated: SparseRow, scaled: SparseRow, point: Float64Array): SparseRow | undefined {
    if (scaled === stated || !(excess(scaled, point) > 0)) return undefined;
    const row = this.scaling.row(stated, false);
    const { integer } = this.formulation.columns;
    const excused = row.index.reduce((total, column, term) => {
      const size = Math.abs(row.value[term]);
      return (
        total +
        (integer[column]
          ? SUMMATION * size * Math.abs(point[column])
          : TOLERANCE * size * (1 + Math.abs(point[column])))
      );
    }, TOLERANCE);
    return excess(row, point) > excused ? row : undefined;
  }

  private childOf(node: NodeState, constraints: readonly SparseRow[]): Child | undefined {
    const tightening = new Tightening(node, this.formulation.columns.integer);
    const rows: SparseRow[] = [];
    for (const row of constraints) {
      if (row.index.length <= 1) tightening.add(row);
      else if (!node.branchingRows.map(rowKey).includes(rowKey(row))) rows.push(row);
    }
    return tightening.empty ? undefined : { bounds: tightening.changes, rows };
  }

  private compile(
    plugin: Plugin,
    constraints: Iterable<Constraint>,
    expected = 'a list of constraints, or yield them',
  ): SparseRow[] {
    const rows = Array.from(listFrom(plugin, constraints, expected), (constraint) => this.model.compile(constraint));
    if (rows.some(({ index }) => index.some((column) => column >= this.records.columnCount))) {
      throw new PluginError(plugin.name, 'uses a variable that was made after the solve began');
    }
    return rows;
  }

  private toEngine(point: Float64Array): Float64Array {
    return this.scaling.toEngine(this.hooks.lift?.(point) ?? point);
  }

  private pointView(point: Float64Array): PointView {
    return viewOf(this.model, this.scaling.toModel(point));
  }

  private nodeView(node: NodeState): NodeView {
    const read = (side: 'lower' | 'upper', column: number): number =>
      this.scaling.valueInModel(column, node[side][column]);
    return {
      lower: (variable) => read('lower', this.model.columnOf(variable)),
      upper: (variable) => read('upper', this.model.columnOf(variable)),
      depth: node.depth,
    };
  }

  private relaxationView(point: Float64Array, node: NodeState): RelaxationView {
    return { ...this.pointView(point), ...this.nodeView(node) };
  }
}

/** A plug-in in plain JavaScript may return anything. */
function listFrom<Item>(plugin: Plugin, answer: Iterable<Item>, expected: string): Iterable<Item> {
  if (typeof answer?.[Symbol.iterator] === 'function') return answer;
  const isAsync = answer instanceof Promise || Symbol.asyncIterator in Object(answer);
  throw new PluginError(plugin.name, `must return ${expected}${isAsync ? '; it cannot be async' : ''}`);
}
