import type { BoundChange, Child, Cut, NodeState, SearchCallbacks } from '../backend/callbacks.js';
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
import type {
  CutSeparator,
  Heuristic,
  LazyConstraints,
  NodeView,
  Plugin,
  PluginKind,
  PointView,
  RelaxationView,
} from '../model/plugin.js';
import { type Awaitable, allAnswers, andThen, firstAnswer } from '../support/awaitable.js';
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
 * own terms, and everything else here is in the engine's. An answer is a promise only if a plug-in's was.
 */
export class PluginCallbacks implements SearchCallbacks {
  readonly kinds = new Set<PluginKind>();
  /** Engines forget rows. Remembering them spares a plug-in any candidate that it has already refused. */
  readonly lazyRows: SparseRow[];
  readonly separateLazy: SearchCallbacks['separateLazy'];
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
        : allAnswers(fractional, (plugin) => this.askLazy(plugin, point, false));
  }

  get isAsync(): boolean {
    return this.records.isAsync;
  }

  lazy(point: Float64Array): Awaitable<readonly SparseRow[]> {
    if (this.plugins.lazy.length === 0) return [];
    const candidate = roundIntegers(this.formulation.columns, point);
    const remembered = this.lazyRows.filter((row) => isViolated(row, candidate));
    if (remembered.length > 0) return remembered;
    return allAnswers(this.plugins.lazy, (plugin) => this.askLazy(plugin, candidate, true));
  }

  separate(point: Float64Array, node: NodeState): Awaitable<readonly Cut[]> {
    const view = this.relaxationView(point, node);
    const cutsOf = (plugin: CutSeparator): Awaitable<Cut[]> => {
      const local = plugin.scope === 'local';
      const found = this.violatedRows(plugin, () => plugin.separate(view), point, local ? node : undefined);
      return andThen(found, (rows) => rows.map((row) => ({ ...row, local })));
    };
    return andThen(this.separateLazy?.(point) ?? [], (lazy) =>
      andThen(allAnswers(this.plugins.cuts, cutsOf), (cuts) => [
        ...lazy.map((row) => ({ ...row, local: false })),
        ...cuts,
      ]),
    );
  }

  propagate(node: NodeState): Awaitable<readonly BoundChange[] | 'infeasible'> {
    const view = this.nodeView(node);
    const tightening = new Tightening(node, this.formulation.columns.integer);
    const refutation = firstAnswer(this.plugins.propagator, (plugin) =>
      this.records.call(
        plugin,
        () => plugin.propagate(view),
        (answer, record) => {
          if (answer === 'infeasible') {
            this.known?.checkParts(plugin.name, [], node);
            record.results++;
            return answer;
          }
          for (const stated of this.compile(plugin, answer)) {
            const row = this.scaling.row(stated);
            if (row.index.length > 1) throw new PluginError(plugin.name, 'may only return bounds on single variables');
            this.known?.checkRow(plugin.name, row, stated, node);
            if (tightening.add(row)) record.results++;
          }
          return tightening.empty ? 'infeasible' : undefined;
        },
      ),
    );
    return andThen(refutation, (isRefuted) => (isRefuted ? 'infeasible' : tightening.changes));
  }

  branch(point: Float64Array, node: NodeState): Awaitable<readonly Child[] | undefined> {
    const view = this.relaxationView(point, node);
    return firstAnswer(this.plugins.branching, (plugin) =>
      this.records.call(
        plugin,
        () => plugin.branch(view),
        (answer, record) => {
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
        },
      ),
    );
  }

  suggest(
    point: Float64Array,
    node: NodeState,
    incumbent: Float64Array | undefined,
  ): Awaitable<Float64Array | undefined> {
    const view = this.relaxationView(point, node);
    let best = incumbent;
    const asked = firstAnswer(this.plugins.heuristic, (plugin) =>
      andThen(this.improvementBy(plugin, view, best), (solution): undefined => {
        if (solution) this.records.of(plugin).results++;
        best = solution ?? best;
      }),
    );
    return andThen(asked, () => (best === incumbent ? undefined : best));
  }

  /** The point with exact integers, if it is feasible. */
  accept(point: Float64Array): Awaitable<Float64Array | undefined> {
    if (!isIntegral(this.formulation.columns, point)) return undefined;
    const rounded = roundIntegers(this.formulation.columns, point);
    if (measureViolations(this.formulation, rounded, STRICT).broken) return undefined;
    return andThen(this.lazy(rounded), (violated) => (violated.length === 0 ? rounded : undefined));
  }

  private improvementBy(
    plugin: Heuristic,
    view: RelaxationView,
    best: Float64Array | undefined,
  ): Awaitable<Float64Array | undefined> {
    const { model, formulation, scaling } = this;
    const held = best && { ...this.pointView(best), objective: objectiveAt(formulation, best) };
    const proposed = this.records.call(
      plugin,
      () => plugin.suggest({ ...view, incumbent: held }),
      (assignment) => {
        const pairs = assignment && listFrom(plugin, assignment, 'pairs of a variable and a value');
        return pairs && this.toEngine(pointOf(model, scaling.original.columns, pairs));
      },
    );
    const isNoBetter = (proposal: Float64Array): boolean =>
      held !== undefined && senseSign(formulation) * (objectiveAt(formulation, proposal) - held.objective) >= 0;
    return andThen(proposed, (proposal) => (!proposal || isNoBetter(proposal) ? undefined : this.accept(proposal)));
  }

  private askLazy(plugin: LazyConstraints, point: Float64Array, integral: boolean): Awaitable<SparseRow[]> {
    const found = this.violatedRows(plugin, () => plugin.separate({ ...this.pointView(point), integral }), point);
    return andThen(found, (rows) => {
      for (const row of rows) this.lazyRows.push(row);
      this.hooks.onLazyRows?.(rows);
      return rows;
    });
  }

  private violatedRows(
    plugin: Plugin,
    separate: () => Iterable<Constraint>,
    point: Float64Array,
    scope?: NodeState,
  ): Awaitable<SparseRow[]> {
    return this.records.call(plugin, separate, (constraints, record) => {
      const violated: SparseRow[] = [];
      for (const stated of this.compile(plugin, constraints)) {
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
  throw new PluginError(plugin.name, `must return ${expected}`);
}
