import type { BoundChange, Callbacks, Child, Cut, NodeState } from '../backend/callbacks.js';
import type { Constraint } from '../model/expression.js';
import { isIntegral, isViolated, measureViolations, roundIntegers, rowKey, STRICT } from '../model/feasibility.js';
import { type Formulation, objectiveAt, type SparseRow, senseSign } from '../model/formulation.js';
import type { Model } from '../model/model.js';
import type { PluginStatistics } from '../model/outcome.js';
import type { LazyConstraints, NodeView, Plugin, PluginKind, RelaxationView } from '../model/plugin.js';
import { PluginError } from '../support/errors.js';
import type { KnownSolution } from './known-solution.js';
import { pointOf, viewOf } from './points.js';
import { Tightening } from './tightening.js';

type PluginsByKind = { readonly [Kind in PluginKind]: Extract<Plugin, { kind: Kind }>[] };

/** Runs a model's plug-ins for any back end: translates, filters, counts and checks what they return. */
export class PluginCallbacks implements Callbacks {
  readonly kinds = new Set<PluginKind>();
  private readonly plugins: PluginsByKind = { lazy: [], cuts: [], propagator: [], branching: [], heuristic: [] };
  private readonly records = new Map<Plugin, PluginStatistics>();
  /** Engines forget rows. Remembering them spares a plug-in any candidate that it has already refused. */
  readonly lazyRows: SparseRow[] = [];

  constructor(
    private readonly model: Model,
    private readonly formulation: Formulation,
    private readonly known?: KnownSolution,
  ) {
    for (const plugin of model.plugins) {
      (this.plugins[plugin.kind] as Plugin[]).push(plugin);
      this.records.set(plugin, { calls: 0, results: 0, seconds: 0, skipped: false });
      this.kinds.add(plugin.kind);
      if (plugin.kind === 'lazy' && plugin.fractional) this.kinds.add('cuts');
    }
    for (const plugin of model.withdrawnPlugins) {
      this.records.set(plugin, { calls: 0, results: 0, seconds: 0, skipped: true });
    }
  }

  statistics(supported: readonly PluginKind[]): Record<string, PluginStatistics> {
    return Object.fromEntries(
      [...this.records].map(([{ name, kind }, record]) => {
        const skipped = record.skipped || (record.calls === 0 && !supported.includes(kind));
        return [name, { ...record, skipped }];
      }),
    );
  }

  lazy(point: Float64Array): readonly SparseRow[] {
    if (this.plugins.lazy.length === 0) return [];
    const candidate = roundIntegers(this.formulation.columns, point);
    const remembered = this.lazyRows.filter((row) => isViolated(row, candidate));
    if (remembered.length > 0) return remembered;
    return this.plugins.lazy.flatMap((plugin) => this.askLazy(plugin, candidate, true));
  }

  separate(point: Float64Array, node: NodeState): readonly Cut[] {
    const cuts: Cut[] = [];
    const fractional = this.plugins.lazy.filter((plugin) => plugin.fractional);
    if (fractional.length > 0 && !isIntegral(this.formulation.columns, point)) {
      for (const plugin of fractional) {
        for (const row of this.askLazy(plugin, point, false)) cuts.push({ ...row, local: false });
      }
    }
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
      const infeasible = this.call(plugin, (record) => {
        const answer = plugin.propagate(view);
        if (answer === 'infeasible') {
          this.known?.checkParts(plugin.name, [], node);
          record.results++;
          return true;
        }
        for (const row of this.compile(plugin, answer)) {
          if (row.index.length > 1) throw new PluginError(plugin.name, 'may only return bounds on single variables');
          this.known?.checkRow(plugin.name, row, node);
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
      const children = this.call(plugin, (record) => {
        const answer = plugin.branch(view);
        if (!answer) return undefined;
        const expected = 'a list of children, each a list of constraints';
        const parts = Array.from(listFrom(plugin, answer, expected), (child) => this.compile(plugin, child, expected));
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
    const { model, formulation } = this;
    const view = this.relaxationView(point, node);
    const sign = senseSign(formulation);
    let best = incumbent;
    for (const plugin of this.plugins.heuristic) {
      const held = best && { ...viewOf(model, best), objective: objectiveAt(formulation, best) };
      const proposal = this.call(plugin, () => {
        const assignment = plugin.suggest({ ...view, incumbent: held });
        return (
          assignment &&
          pointOf(model, formulation.columns, listFrom(plugin, assignment, 'pairs of a variable and a value'))
        );
      });
      if (!proposal || (held && sign * (objectiveAt(formulation, proposal) - held.objective) > -1e-9)) continue;
      const solution = this.accept(proposal);
      if (!solution) continue;
      this.recordOf(plugin).results++;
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
    const rows = this.violatedRows(plugin, () => plugin.separate({ ...viewOf(this.model, point), integral }), point);
    for (const row of rows) this.lazyRows.push(row);
    return rows;
  }

  private violatedRows(
    plugin: Plugin,
    separate: () => Iterable<Constraint>,
    point: Float64Array,
    scope?: NodeState,
  ): SparseRow[] {
    return this.call(plugin, (record) => {
      const rows = this.compile(plugin, separate());
      for (const row of rows) this.known?.checkRow(plugin.name, row, scope);
      const violated = rows.filter((row) => isViolated(row, point));
      record.results += violated.length;
      return violated;
    });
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
    const { count } = this.formulation.columns;
    if (rows.some(({ index }) => index.some((column) => column >= count))) {
      throw new PluginError(plugin.name, 'uses a variable that was made after the solve began');
    }
    return rows;
  }

  private call<Answer>(plugin: Plugin, body: (record: PluginStatistics) => Answer): Answer {
    const record = this.recordOf(plugin);
    const startedAt = performance.now();
    record.calls++;
    this.model.runningPlugin = plugin;
    try {
      return body(record);
    } finally {
      this.model.runningPlugin = undefined;
      record.seconds += (performance.now() - startedAt) / 1000;
    }
  }

  private recordOf(plugin: Plugin): PluginStatistics {
    return this.records.get(plugin) as PluginStatistics;
  }

  private nodeView(node: NodeState): NodeView {
    const { model } = this;
    return {
      lower: (variable) => node.lower[model.columnOf(variable)],
      upper: (variable) => node.upper[model.columnOf(variable)],
      depth: node.depth,
    };
  }

  private relaxationView(point: Float64Array, node: NodeState): RelaxationView {
    return { ...viewOf(this.model, point), ...this.nodeView(node) };
  }
}

/** A plug-in in plain JavaScript may return anything. */
function listFrom<Item>(plugin: Plugin, answer: Iterable<Item>, expected: string): Iterable<Item> {
  if (typeof answer?.[Symbol.iterator] === 'function') return answer;
  const isAsync = answer instanceof Promise || Symbol.asyncIterator in Object(answer);
  throw new PluginError(plugin.name, `must return ${expected}${isAsync ? '; it cannot be async' : ''}`);
}
