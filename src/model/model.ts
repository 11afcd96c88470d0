// biome-ignore-all lint/complexity/noArguments: a rest parameter would show in the public signatures.
import { InputError, PluginError } from '../support/errors.js';
import { type Constraint, checkArity, checkRange, Expression, type Operand, sum, Variable } from './expression.js';
import { type Formulation, packRows, type Sense, type SparseRow } from './formulation.js';
import { MatrixVariable } from './matrix-variable.js';
import { PLUGIN_METHODS, type Plugin } from './plugin.js';

/** The range of a variable. */
export interface Bounds {
  /** Default 0; `-Infinity` for none. */
  readonly lower?: number;
  /** Default `Infinity`. */
  readonly upper?: number;
}

/** A constraint that has been added to a model: the handle for its dual value and its removal. */
export interface Row {
  /** Its name in messages and files. */
  readonly name: string;
}

/** A linear, mixed-integer or semidefinite programme with its plug-ins. It may be changed and solved again. */
export class Model {
  /** The plug-in that a solve of this model is calling. @internal */
  runningPlugin: Plugin | undefined;
  private readonly scalars: Variable[] = [];
  private readonly blocks: MatrixVariable[] = [];
  private readonly byName = new Map<string, Variable | MatrixVariable>();
  private readonly domains = new Map<Variable, { lower: number; upper: number; integer: boolean }>();
  private readonly constraints = new Map<Row, SparseRow>();
  private readonly attached: Plugin[] = [];
  private columnCount = 0;
  private rowsEverAdded = 0;
  private sense: Sense = 'minimize';
  private objective = sum().expand();

  /** The scalar variables, in the order they were made. */
  get variables(): readonly Variable[] {
    return this.scalars;
  }

  /** The matrix variables, in the order they were made. */
  get matrices(): readonly MatrixVariable[] {
    return this.blocks;
  }

  /** The rows, in the order of the formulation. */
  get rows(): readonly Row[] {
    return [...this.constraints.keys()];
  }

  /** The plug-ins, in the order they were added. */
  get plugins(): readonly Plugin[] {
    return this.attached;
  }

  /** Plug-ins that were attached, but that a subclass has found not to apply any more. @internal */
  get withdrawnPlugins(): readonly Plugin[] {
    const active = this.plugins;
    return this.attached.filter((plugin) => !active.includes(plugin));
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

  /** A new symmetric positive semidefinite matrix. */
  psdMatrix(name: string, order: number): MatrixVariable {
    checkArity('psdMatrix', arguments.length, 2);
    if (!Number.isInteger(order) || order < 1) {
      throw new InputError(`the order of matrix "${name}" must be a positive integer, not ${order}`);
    }
    const matrix = new MatrixVariable(this, this.freshName(name), order, this.columnCount);
    this.byName.set(matrix.name, matrix);
    this.blocks.push(matrix);
    this.columnCount += (order * (order + 1)) / 2;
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
    const domain = this.domains.get(variable);
    if (!domain) throw new InputError(`"${variable?.name}" is not a scalar variable of this model`);
    Object.assign(domain, readBounds(variable.name, bounds, domain));
  }

  /** Adds a constraint. */
  add(constraint: Constraint, name = `r${this.rowsEverAdded}`): Row {
    checkArity('add', arguments.length, 2);
    this.refuseInPlugin('add', 'return the row from a lazy plug-in');
    if (typeof name !== 'string') throw new InputError('add() takes one constraint, and then a string as its name');
    const row: Row = { name };
    this.constraints.set(row, this.compile(constraint));
    this.rowsEverAdded++;
    return row;
  }

  /** Takes a row or a plug-in out again. */
  remove(item: Row | Plugin): void {
    checkArity('remove', arguments.length, 1);
    this.refuseInPlugin('remove');
    const position = this.attached.indexOf(item as Plugin);
    if (position >= 0) this.attached.splice(position, 1);
    else if (!this.constraints.delete(item)) throw new InputError(`"${item?.name}" is not in this model`);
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
  use(...plugins: readonly Plugin[]): void {
    this.refuseInPlugin('use');
    for (const plugin of plugins) {
      checkPlugin(plugin);
      if (this.attached.some(({ name }) => name === plugin.name)) {
        throw new InputError(`the model already has a plug-in named "${plugin.name}"`);
      }
      this.attached.push(plugin);
    }
  }

  /** The model as it stands, in plain arrays that later changes leave alone. */
  formulate(): Formulation {
    const count = this.columnCount;
    const cost = new Float64Array(count);
    const lower = new Float64Array(count).fill(-Infinity);
    const upper = new Float64Array(count).fill(Infinity);
    const integer = new Uint8Array(count);
    for (const [{ column }, domain] of this.domains) {
      integer[column] = Number(domain.integer);
      lower[column] = domain.integer ? Math.ceil(domain.lower - 1e-9) + 0 : domain.lower;
      upper[column] = domain.integer ? Math.floor(domain.upper + 1e-9) : domain.upper;
    }
    const { variables, coefficients, constant } = this.objective;
    variables.forEach(({ column }, term) => {
      cost[column] = coefficients[term];
    });
    return {
      sense: this.sense,
      offset: constant,
      columns: { count, cost, lower, upper, integer },
      rows: packRows([...this.constraints.values()]),
      matrices: this.blocks.map(({ order, firstColumn }) => ({ order, firstColumn })),
    };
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
    const form = sum(objective).expand();
    for (const variable of form.variables) this.columnOf(variable);
    this.objective = form;
    this.sense = sense;
  }

  private addVariable(name: string | undefined, bounds: Bounds, integer: boolean): Variable {
    const variable = new Variable(this, this.columnCount, this.freshName(name));
    const { lower, upper } = readBounds(variable.name, bounds, { lower: 0, upper: Infinity });
    this.domains.set(variable, { lower, upper, integer });
    this.byName.set(variable.name, variable);
    this.scalars.push(variable);
    this.columnCount++;
    return variable;
  }

  private freshName(name: string | undefined): string {
    if (name === undefined) {
      let generated = `_${this.columnCount}`;
      while (this.byName.has(generated)) generated = `_${generated}`;
      return generated;
    }
    if (typeof name !== 'string') throw new InputError("a variable's name comes first and must be a string");
    if (this.byName.has(name)) throw new InputError(`the model already has a variable "${name}"`);
    return name;
  }
}

function readBounds(name: string, bounds: Bounds, defaults: Required<Bounds>): Required<Bounds> {
  if (typeof bounds !== 'object') throw new InputError(`the bounds of "${name}" must be given as { lower, upper }`);
  for (const key in bounds) {
    if (key !== 'lower' && key !== 'upper') throw new InputError(`unknown option "${key}" for variable "${name}"`);
  }
  const { lower = defaults.lower, upper = defaults.upper } = bounds;
  checkRange(`variable "${name}"`, lower, upper);
  return { lower, upper };
}

function checkPlugin(plugin: Plugin): void {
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
