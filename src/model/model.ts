// biome-ignore-all lint/complexity/noArguments: a rest parameter would show in the public signatures.
import { InputError, PluginError } from '../support/errors.js';
import { ColumnData } from './column-data.js';
import {
  type Constraint,
  checkArity,
  checkRange,
  Expression,
  expandQuadratic,
  isList,
  type Operand,
  type QuadraticForm,
  sum,
  Variable,
} from './expression.js';
import { type Axis, buildFamily, type Family, type Key, type Keys } from './family.js';
import { entryColumn, type Formulation, type Sense, type SparseRow } from './formulation.js';
import {
  formatDomain,
  formatIndicator,
  formatObjective,
  formatRow,
  formatSet,
  type NameOf,
  section,
} from './listing.js';
import { MatrixVariable } from './matrix-variable.js';
import { printsAs } from './notation.js';
import { type AsyncPlugin, checkPlugin, type Plugin } from './plugin.js';
import { Handle, type Row } from './row.js';
import { type OwnRow, RowData } from './row-data.js';
import { beyondLinear, type Indicator, isBinary, type OrderedSet, type Statement } from './statement.js';

/** The range of a variable. */
export interface Bounds {
  /** Default 0; `-Infinity` for none. */
  readonly lower?: number;
  /** Default `Infinity`. */
  readonly upper?: number;
}

/** The sides of a row, with its constants moved there, as it prints. One that is left out stays as it is. */
export interface Sides {
  /** `-Infinity` for none. */
  readonly lower?: number;
  /** `Infinity` for none. */
  readonly upper?: number;
}

/** The bounds of a family's variables: the same for all, or by their keys. */
export type FamilyBounds<Axes extends readonly Axis[]> = Bounds | ((...keys: Keys<Axes>) => Bounds);

/** A linear, mixed-integer, quadratic or semidefinite programme with its plug-ins. It may be changed and solved again. */
export class Model {
  /** The plug-in that a solve of this model is calling. @internal */
  runningPlugin: AsyncPlugin | undefined;
  private readonly scalars: Variable[] = [];
  private readonly blocks: MatrixVariable[] = [];
  private readonly byName = new Map<string, Variable | MatrixVariable>();
  private readonly columns = new ColumnData();
  private readonly constraints = new RowData();
  private readonly indicators = new Map<Row, Indicator>();
  private readonly sets = new Map<Row, OrderedSet>();
  private readonly attached: Plugin[] = [];
  /** The scalar variables by column. */
  private readonly byColumn: Variable[] = [];
  private rowsEverAdded = 0;
  private sense: Sense = 'minimize';
  /** Without its linear terms, which the columns hold. */
  private objective: Pick<QuadraticForm, 'constant' | 'products'> = { constant: 0, products: [] };

  /** The scalar variables, in the order they were made. */
  get variables(): readonly Variable[] {
    return this.scalars;
  }

  /** The matrix variables, in the order they were made. */
  get matrices(): readonly MatrixVariable[] {
    return this.blocks;
  }

  /** The linear rows, in the order of the formulation. */
  get rows(): readonly Row[] {
    return [...this.constraints.keys()];
  }

  /** The plug-ins, in the order they were added. An async one is typed like the others of its kind. */
  get plugins(): readonly Plugin[] {
    return this.attached;
  }

  /** Plug-ins that were attached, but that a subclass has found not to apply any more. @internal */
  get withdrawnPlugins(): readonly Plugin[] {
    const active = this.plugins;
    return this.attached.filter((plugin) => !active.includes(plugin));
  }

  /** Whether it has indicator constraints or sets. @internal */
  get hasConditions(): boolean {
    return this.indicators.size + this.sets.size > 0;
  }

  /** A new variable that is 0 or 1. */
  binary(name?: string): Variable {
    checkArity('binary', arguments.length, 1);
    return this.addVariable(name, { upper: 1 }, true);
  }

  /** A new integer variable, non-negative unless `bounds` says otherwise. */
  integer(name?: string, bounds: Bounds = {}): Variable {
    checkArity('integer', arguments.length, 2);
    return this.addVariable(name, bounds, true);
  }

  /** A new real variable, non-negative unless `bounds` says otherwise. */
  continuous(name?: string, bounds: Bounds = {}): Variable {
    checkArity('continuous', arguments.length, 2);
    return this.addVariable(name, bounds, false);
  }

  /** A family of binary variables: `binaries('x', 3, ['a', 'b'])` has `x[0].a` up to `x[2].b`. */
  binaries<const Axes extends readonly Axis[]>(name: string, ...axes: Axes): Family<Axes> {
    return buildFamily(name, axes, (member) => this.binary(member)) as Family<Axes>;
  }

  /** A family of integer variables. Bounds may follow the axes. */
  integers<const Axes extends readonly Axis[]>(name: string, ...axes: Axes): Family<Axes>;
  /** The same with bounds. */
  integers<const Axes extends readonly Axis[]>(name: string, ...rest: [...Axes, FamilyBounds<Axes>]): Family<Axes>;
  integers(name: string, ...rest: unknown[]): unknown {
    return this.addFamily('integer', name, rest);
  }

  /** A family of real variables. Bounds may follow the axes. */
  reals<const Axes extends readonly Axis[]>(name: string, ...axes: Axes): Family<Axes>;
  /** The same with bounds. */
  reals<const Axes extends readonly Axis[]>(name: string, ...rest: [...Axes, FamilyBounds<Axes>]): Family<Axes>;
  reals(name: string, ...rest: unknown[]): unknown {
    return this.addFamily('continuous', name, rest);
  }

  /** A new symmetric positive semidefinite matrix. */
  psdMatrix(name: string, order: number): MatrixVariable {
    checkArity('psdMatrix', arguments.length, 2);
    if (!Number.isInteger(order) || order < 1) {
      throw new InputError(`the order of matrix "${name}" must be a positive integer, not ${order}`);
    }
    const matrix = new MatrixVariable(this, this.freshName(name), order, this.columns.count);
    this.byName.set(matrix.name, matrix);
    this.blocks.push(matrix);
    this.columns.count += (order * (order + 1)) / 2;
    return matrix;
  }

  /** The scalar variable of that name. */
  variable(name: string): Variable {
    const found = this.byName.get(name);
    if (!(found instanceof Variable)) throw new InputError(`the model has no variable "${name}"`);
    return found;
  }

  /** Changes the given sides of a scalar variable's range. */
  setBounds(variable: Variable, bounds: Bounds): void {
    checkArity('setBounds', arguments.length, 2);
    this.refuseInPlugin('setBounds', 'return the bound as a constraint');
    const column = this.scalarColumn(variable);
    const { lower, upper } = readRange(`variable "${variable.name}"`, bounds, this.columns.rangeOf(column));
    this.columns.setRange(column, lower, upper);
  }

  /** Changes the given sides of a linear row. */
  setSides(row: Row, sides: Sides): void {
    checkArity('setSides', arguments.length, 2);
    this.refuseInPlugin('setSides');
    const own = this.ownRow(row);
    Object.assign(own, readRange(`row "${row.name}"`, sides, own));
  }

  /** Changes a variable's linear coefficient in the objective. */
  setCost(variable: Variable, cost: number): void {
    checkArity('setCost', arguments.length, 2);
    this.refuseInPlugin('setCost');
    this.columns.setCost(this.columnOf(variable), checkCoefficient(variable, cost));
  }

  /** Changes a variable's coefficient in a linear row. This is how a new variable enters the rows that are there. */
  setCoefficient(row: Row, variable: Variable, coefficient: number): void {
    checkArity('setCoefficient', arguments.length, 3);
    this.refuseInPlugin('setCoefficient');
    const own = this.ownRow(row);
    const { index, value } = own;
    const column = this.columnOf(variable);
    const entry = checkCoefficient(variable, coefficient) === 0 ? [] : [coefficient];
    const term = index.indexOf(column);
    const [from, count] = term < 0 ? [index.length, 0] : [term, 1];
    index.splice(from, count, ...entry.map(() => column));
    value.splice(from, count, ...entry);
    this.constraints.entriesChanged(own);
  }

  /** Adds a constraint. */
  add(constraint: Constraint, name?: string): Row;
  /** Adds each constraint of a list, or none if one is at fault. With a `name`, they are `name[0]`, `name[1]` and so on. */
  add(constraints: Iterable<Constraint>, name?: string): Row[];
  add(given: Constraint | Iterable<Constraint>, name?: string): Row | Row[] {
    checkArity('add', arguments.length, 2);
    const keep = (row: OwnRow, own = `r${this.rowsEverAdded}`): Row =>
      this.keep('add', this.constraints, own, row, formatRow);
    if (!isList(given)) return keep(this.compile(given) as OwnRow, name);
    const rows = Array.from(given, (constraint) => this.compile(constraint) as OwnRow);
    return rows.map((row, position) => keep(row, typeof name === 'string' ? `${name}[${position}]` : name));
  }

  /** Adds a constraint that has to hold only where a binary variable has the given value. */
  addIndicator(variable: Variable, value: 0 | 1, constraint: Constraint, name = `r${this.rowsEverAdded}`): Row {
    checkArity('addIndicator', arguments.length, 4);
    const column = this.scalarColumn(variable);
    if (!this.columns.isInteger(column)) throw new InputError(`"${variable.name}" must be binary to switch "${name}"`);
    if (value !== 0 && value !== 1)
      throw new InputError('addIndicator() takes a binary variable, 0 or 1, and a constraint');
    return this.keep(
      'addIndicator',
      this.indicators,
      name,
      { name, column, value, row: this.compile(constraint) },
      formatIndicator,
    );
  }

  /** Lets at most one of the variables be other than 0. */
  addSos1(variables: Iterable<Variable>, name?: string): Row {
    checkArity('addSos1', arguments.length, 2);
    return this.addSet(1, variables, name);
  }

  /** Lets at most two of the variables be other than 0, and those must be neighbours in the list. */
  addSos2(variables: Iterable<Variable>, name?: string): Row {
    checkArity('addSos2', arguments.length, 2);
    return this.addSet(2, variables, name);
  }

  /** Takes a row, an indicator constraint, a set or a plug-in out again. */
  remove(item: Row | AsyncPlugin): void {
    checkArity('remove', arguments.length, 1);
    this.refuseInPlugin('remove');
    const position = this.attached.indexOf(item as Plugin);
    if (position >= 0) this.attached.splice(position, 1);
    else if (![this.constraints, this.indicators, this.sets].some((rows) => rows.delete(item))) {
      throw new InputError(`"${item?.name}" is not in this model`);
    }
  }

  /** Sets the objective, replacing any earlier one. */
  minimize(objective: Operand): void {
    checkArity('minimize', arguments.length, 1);
    this.setObjective('minimize', objective);
  }

  /** Sets the objective, replacing any earlier one. */
  maximize(objective: Operand): void {
    checkArity('maximize', arguments.length, 1);
    this.setObjective('maximize', objective);
  }

  /** Attaches plug-ins: any number of each kind, under different names. */
  use(...plugins: readonly AsyncPlugin[]): void {
    this.refuseInPlugin('use');
    for (const plugin of plugins) {
      checkPlugin(plugin);
      if (this.attached.some(({ name }) => name === plugin.name)) {
        throw new InputError(`the model already has a plug-in named "${plugin.name}"`);
      }
      this.attached.push(plugin as Plugin);
    }
  }

  /** The model as it stands, in plain arrays that later changes leave alone. It must be linear or semidefinite. */
  formulate(): Formulation {
    const statement = this.statement();
    const part = beyondLinear(statement);
    if (part) throw new InputError(`the model has ${part}, which a formulation cannot hold`);
    return statement.formulation;
  }

  /** As mathematics, on several lines. */
  toString(): string {
    return this.listing(Infinity);
  }

  /** The text, with at most `most` terms in a sum and lines in a section. @internal */
  listing(most: number): string {
    const statement = this.statement();
    const rows = [...this.constraints.keys(), ...this.indicators.keys(), ...this.sets.keys()] as Handle[];
    const domain = (each: Variable | MatrixVariable): string =>
      each instanceof Variable ? formatDomain(statement, each.column, each.name) : each.toString();
    return [
      formatObjective(statement, this.nameOf, most),
      ...section('subject to', rows, (row) => row.toString(most), most),
      ...section('with', [...this.scalars, ...this.blocks], domain, most),
      ...section('and plug-ins', this.plugins, ({ name, kind }) => `${name} (${kind})`, most),
    ].join('\n');
  }

  /** The name of a column. @internal */
  readonly nameOf: NameOf = (column) => {
    if (this.byColumn[column]) return this.byColumn[column].name;
    const block = this.blocks.findLast(({ firstColumn }) => firstColumn <= column) as MatrixVariable;
    const row = Math.floor((Math.sqrt(8 * (column - block.firstColumn) + 1) - 1) / 2);
    return row < block.order ? block.at(row, column - entryColumn(block, row, 0)).name : String(column);
  };

  /** The whole model as it stands, in plain data that later changes leave alone. @internal */
  statement(sharesEntries = false): Statement {
    const formulation = {
      sense: this.sense,
      offset: this.objective.constant,
      columns: this.columns.pack(sharesEntries),
      rows: this.constraints.pack(sharesEntries),
      matrices: this.blocks.map(({ order, firstColumn }) => ({ order, firstColumn })),
    };
    const indicators = [...this.indicators.values()];
    const misused = indicators.find(({ column }) => !isBinary(formulation, column));
    if (misused) throw new InputError(`"${this.nameOf(misused.column)}" must be binary to switch "${misused.name}"`);
    const products = this.objective.products.map(([coefficient, first, second]) => ({
      first: first.column,
      second: second.column,
      coefficient,
    }));
    return { formulation, products, indicators, sets: [...this.sets.values()] };
  }

  /** A constraint over this model's columns. @internal */
  compile(constraint: Constraint): SparseRow {
    if (!(constraint?.expression instanceof Expression)) {
      throw new InputError('expected a constraint, such as x.plus(y).atMost(1)');
    }
    const { variables, coefficients, constant } = constraint.expression.expand();
    return {
      index: variables.map((variable) => this.columnOf(variable)),
      value: coefficients,
      lower: constraint.lower - constant,
      upper: constraint.upper - constant,
    };
  }

  /** The column of a variable, which must be this model's. @internal */
  columnOf(variable: Variable): number {
    if (variable?.owner !== this)
      throw new InputError(`"${variable?.name ?? variable}" is not a variable of this model`);
    return variable.column;
  }

  private refuseInPlugin(method: string, remedy = 'change the model between solves'): void {
    if (!this.runningPlugin) return;
    const fault = `calls model.${method}(), which the running solve would not see; ${remedy} instead`;
    throw new PluginError(this.runningPlugin.name, fault);
  }

  private setObjective(sense: Sense, objective: Operand): void {
    this.refuseInPlugin(sense);
    const { variables, coefficients, constant, products } = expandQuadratic(sum(objective));
    const columns = variables.map((variable) => this.columnOf(variable));
    for (const [, ...pair] of products) for (const variable of pair) this.columnOf(variable);
    this.columns.replaceCosts(columns, coefficients);
    this.objective = { constant, products };
    this.sense = sense;
  }

  private addFamily(type: 'integer' | 'continuous', name: string, rest: unknown[]): unknown {
    const last = rest.at(-1);
    const hasBounds = typeof last === 'function' || (typeof last === 'object' && !isList(last));
    const bounds = (hasBounds ? rest.pop() : {}) as Bounds | ((...keys: Key[]) => Bounds);
    return buildFamily(name, rest as Axis[], (member, keys) =>
      this[type](member, typeof bounds === 'function' ? bounds(...keys) : bounds),
    );
  }

  private addSet(type: 1 | 2, variables: Iterable<Variable>, name = `r${this.rowsEverAdded}`): Row {
    if (!isList(variables)) throw new InputError(`addSos${type}() takes a list of variables`);
    const set = { name, type, columns: Array.from(variables, (variable) => this.scalarColumn(variable)) };
    if (new Set(set.columns).size < set.columns.length) throw new InputError(`set "${name}" holds a variable twice`);
    return this.keep(`addSos${type}`, this.sets, name, set, formatSet);
  }

  private keep<Part>(
    method: string,
    parts: Map<Row, Part>,
    name: string,
    part: Part,
    format: (part: Part, nameOf: NameOf, most: number) => string,
  ): Row {
    this.refuseInPlugin(method, 'return the row from a lazy plug-in');
    if (typeof name !== 'string')
      throw new InputError(`${method}() takes one constraint or a list, and then a string as its name`);
    const row = new Handle(name, this.rowsEverAdded++, (most) => format(part, this.nameOf, most));
    parts.set(row, part);
    return row;
  }

  private ownRow(row: Row): OwnRow {
    const own = this.constraints.get(row);
    if (!own) throw new InputError(`"${row?.name ?? row}" is not a linear row of this model`);
    return own;
  }

  private scalarColumn(variable: Variable): number {
    if (variable?.owner !== this || !this.columns.rangeOf(variable.column))
      throw new InputError(`"${variable?.name ?? variable}" is not a scalar variable of this model`);
    return variable.column;
  }

  private addVariable(name: string | undefined, bounds: Bounds, integer: boolean): Variable {
    const variable = new Variable(this, this.columns.count, this.freshName(name));
    const { lower, upper } = readRange(`variable "${variable.name}"`, bounds);
    this.columns.addScalar(lower, upper, integer);
    this.byName.set(variable.name, variable);
    this.scalars.push(variable);
    this.byColumn[variable.column] = variable;
    return variable;
  }

  private freshName(name: string | undefined): string {
    if (name === undefined) {
      let generated = `_${this.columns.count}`;
      while (this.byName.has(generated)) generated = `_${generated}`;
      return generated;
    }
    if (typeof name !== 'string') throw new InputError("a variable's name comes first and must be a string");
    if (this.byName.has(name)) throw new InputError(`the model already has a variable "${name}"`);
    return name;
  }
}

printsAs(Model, (model, most) => model.listing(most));

function checkCoefficient({ name }: Variable, coefficient: number): number {
  if (Number.isFinite(coefficient)) return coefficient;
  throw new InputError(`the coefficient of "${name}" must be a finite number, not ${coefficient}`);
}

function readRange(subject: string, bounds: Bounds, defaults = { lower: 0, upper: Infinity }): Required<Bounds> {
  if (typeof bounds !== 'object' || !bounds) {
    throw new InputError(`the bounds of ${subject} must be given as { lower, upper }`);
  }
  for (const key in bounds) {
    if (key !== 'lower' && key !== 'upper') throw new InputError(`unknown option "${key}" for ${subject}`);
  }
  const { lower = defaults.lower, upper = defaults.upper } = bounds;
  checkRange(subject, lower, upper);
  return { lower, upper };
}
